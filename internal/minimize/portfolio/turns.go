package portfolio

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// The turns follow stride scheduling (Waldspurger and Weihl, 1995). Each technique has a clock, which advances by the
// ticks of its turn over its share. The technique whose clock is earliest runs next. So over time each gets effort in
// proportion to its share, and no share is zero.

// shares are by what a technique says of its own progress.
var shares = [...]float64{
	technique.Useless: 1, technique.Stalled: 1.0 / 32, technique.Slow: 1.0 / 6, technique.Working: 1, technique.Promising: 5, technique.Decisive: 10,
}

// A turn lasts a fraction of the effort so far, so that a long search is not interrupted all the time.
// It also lasts for some passes over the variables, since even a trivial call assigns them all.
const turnsPerDoubling, passesPerTurn = 16, 16

// accounts say what the techniques have spent on one sum.
type accounts struct {
	of        []account
	spent     sat.Ticks
	now       float64  // the clock of the last turn
	favourite *account // of the technique that closed the gap last, or nil
	decisive  *account // of the last one that has called itself that, or nil
}

type account struct {
	kind     *technique.Kind
	off      bool
	clock    float64
	spent    sat.Ticks
	progress technique.Progress
	gap      sat.Weight // between the bounds when it gave that verdict
	// outrun says that a decisive technique has closed the gap while this one was at work. A front minimizes its sum many times,
	// and what has lost once is likely to lose again. So it counts as slow at best, until it closes a gap itself.
	outrun bool

	// These belong to the run at hand.
	technique technique.Technique // nil until its first turn
	search    *technique.Search
	declined  bool
}

func (p *Portfolio) newAccounts() *accounts {
	a := &accounts{of: make([]account, len(p.Kinds))}
	for i := range p.Kinds {
		a.of[i] = account{kind: &p.Kinds[i], off: !p.Allows(p.Kinds[i].Name), progress: technique.Working}
		if i > 0 { // if the first is decisive, it has a few turns before any other starts
			a.of[i].clock = float64(p.Leader.Turn / 2)
		}
		if entry := p.Kinds[i].Entry; entry != nil {
			a.of[i].clock += float64(entry(p.Leader))
		}
	}
	return a
}

func (a *account) runs() bool { return !a.off && !a.declined && a.progress != technique.Useless }

// next returns the technique whose clock is earliest.
func (a *accounts) next() (next *account) {
	for i := range a.of {
		if own := &a.of[i]; own.runs() && (next == nil || own.clock < next.clock) {
			next = own
		}
	}
	return next
}

// shareOf goes by a technique's progress. A general one is held back only in favour of another that has a prospect.
func (a *accounts) shareOf(own *account) float64 {
	hasProspect := func(other account) bool {
		return other.kind.Proves && other.runs() && other.spent > 0 && other.progress >= technique.Working
	}
	if own.kind.General && !slices.ContainsFunc(a.of, hasProspect) {
		return shares[technique.Working]
	}
	if own.outrun && own.progress < technique.Decisive {
		return shares[min(own.progress, technique.Slow)]
	}
	return shares[own.progress]
}

// A verdict is out of date once the gap has shrunk to one part in outdatingPart.
const outdatingPart = 4

// recall ends the wait of each general technique whose poor verdict is out of date. What was hopeless may now be in reach.
func (a *accounts) recall(gap sat.Weight) {
	for i := range a.of {
		if own := &a.of[i]; own.kind.General && own.technique != nil && own.progress < technique.Working && gap <= own.gap/outdatingPart {
			own.clock = min(own.clock, a.now)
		}
	}
}

func turnLength(w *technique.Worker, spent sat.Ticks) sat.Ticks {
	return max(w.Turn, w.Scaled(passesPerTurn*sat.Ticks(w.Theory.Vars)), spent/turnsPerDoubling)
}

// take gives a technique a turn of about the given length on a search, and books it. Its share is multiplied by emphasis.
func (p *Portfolio) take(a *accounts, own *account, s *technique.Search, length sat.Ticks, emphasis float64) {
	start, before := s.Spent(), s.Gains()
	if own.technique == nil {
		if own.technique, own.search = own.kind.New(s), s; own.technique == nil {
			own.declined = true
			return
		}
	}
	// A technique with a small share takes short turns rather than rare ones, so that its verdict stays fresh.
	length = max(min(length, 2*own.spent), s.Turn)
	s.TakeTurn(own.kind, own.technique, s.Spent()+length)
	ticks, after := s.Spent()-start+1, s.Gains()
	own.progress, own.spent, a.spent = own.technique.Progress(), own.spent+ticks, a.spent+ticks
	a.now, own.clock = own.clock, max(own.clock, a.now)+float64(ticks)/(emphasis*a.shareOf(own))
	own.gap = s.Upper() - s.Lower()
	a.recall(own.gap)
	if own.progress == technique.Decisive && s.IsOpen() {
		a.decisive = own
	}
	if !s.IsOpen() {
		a.favourite, own.outrun = own, false
		for i := range a.of {
			if other := &a.of[i]; other != own && own == a.decisive && other.technique != nil {
				other.outrun = true
			}
		}
	}
	p.Book(effort.Row{Name: own.kind.Name, Ticks: ticks, Models: after.Models - before.Models, Bounds: after.Bounds - before.Bounds})
}
