package solve

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// The exact search proves one point after another from one corner, and one level after another. A run that is stopped
// needs the opposite: some answers all over the front, and good costs on every level. Scouts look for those, in errands
// that start from the finds so far (missions.go). They prove no optimum.
//
// The solvers of the exact search pay for them. Each of its ticks earns the scouts a share, which is large while they
// gain and small when they do not. So a search that ends soon loses little.

const stepScouts effort.Name = "scouts"

// The shares of a front's scouts, by how long ago their last gain is, and that of any other scouts while they gain.
const (
	gainingShare, waningShare, fruitlessShare = 4, 1.0 / 2, 1.0 / 16
	sideShare                                 = 1.0 / 8
)

// The exact search has so many turns to itself: fewer on a front, and more where scouts matter less.
// In a large program it also has several times as long as their first errands would take.
const frontDelay, sideDelay, delayInErrands = 25, 100, 4

// scouting shares the effort among the scouts of all components.
type scouting struct {
	search *search

	mutex  sync.Mutex // held while scouts work
	scouts []*scout
	delay  sat.Ticks // what is left of it
	credit float64
}

// A scout explores one component.
type scout struct {
	id              int
	random          *rand.Rand
	missions        []*mission // those under way, at most one for each thread
	sent            int
	budget          sat.Ticks // of the next mission
	spent, lastGain sat.Ticks
	tactics         [2]tally // of the missions that are free, and of those that are hemmed in
	lean, full      tally    // of the missions that only look for models, and of those with all techniques
	resting         bool     // it had nothing to do on its last turn
}

type tally struct {
	spent sat.Ticks
	gain  float64
	// So many missions are over, and so many of them have proved their model to be the best.
	missions, done int
}

// newScouting returns nil unless the exact search may leave something for scouts to do.
func (s *search) newScouting() *scouting {
	if s.best == nil || s.Mode != Enumerate || !s.control.Allows(stepScouts) {
		return nil
	}
	g := &scouting{search: s, delay: sideDelay * s.turn()}
	if s.best.front {
		g.delay = frontDelay * s.turn()
	}
	for id := range s.plan.Components {
		tree := s.plan.Components[id].Tree
		if len(tree.Leading) > 1 && s.mayTakeLong(id) || len(tree.Steps) > len(tree.Leading) && s.best.keepsArchive(id) {
			g.scouts = append(g.scouts, &scout{id: id, random: rand.New(rand.NewPCG(s.Seed, uint64(id))), budget: s.firstBudget(id)})
			g.delay = max(g.delay, delayInErrands*s.firstBudget(id))
		}
	}
	if len(g.scouts) == 0 {
		return nil
	}
	return g
}

// firstBudget lets a mission take several times as long as loading its solver.
func (p *prepared) firstBudget(id int) sat.Ticks {
	return 2*p.turn() + p.scaled(20*sat.Ticks(p.plan.Components[id].Theory.Words()))
}

// employ makes the solvers of a problem pay for the scouts. The nil scouting does nothing.
func (g *scouting) employ(id int, problem *dominance.Problem) {
	if g == nil || !g.search.mayTakeLong(id) {
		return
	}
	problem.NewSolver, problem.OnCharge = metered(problem.NewSolver, g.search.turn(), g.earn), g.earn
	if problem.Threads <= 1 { // the members of a team run at once, and the leader pays for all
		problem.NewHelper = metered(problem.NewHelper, g.search.turn(), g.earn)
	}
}

// earn lets the scouts work off their share of some effort of the exact search.
func (g *scouting) earn(spent sat.Ticks) {
	if !g.mutex.TryLock() {
		return // another component's thread is at it
	}
	defer g.mutex.Unlock()
	if g.delay -= spent; g.delay > 0 || g.search.best.hasPlenty() {
		return
	}
	var share float64
	for _, sc := range g.scouts {
		share, sc.resting = max(share, sc.share(g.search)), false
	}
	for g.credit += share * float64(spent); g.credit > 0; {
		next := g.next()
		if next == nil {
			g.credit = 0
			return
		}
		g.credit -= float64(g.takeTurn(next))
	}
}

func (sc *scout) share(s *search) float64 {
	fruitless, patience := sc.spent-sc.lastGain, 4*s.firstBudget(sc.id)
	switch front := s.best.front; {
	case fruitless > 2*sc.lastGain+2*patience:
		return fruitlessShare
	case !front || s.best.keepsPace(sc.id):
		return sideShare
	case fruitless > sc.lastGain/2+patience:
		return waningShare
	}
	return gainingShare
}

// keepsPace reports whether the exact search has proved a third of the known points. It may then well end.
func (t *bestTracker) keepsPace(id int) (keeps bool) {
	t.look(func(all []finds) { keeps = len(all[id].proven) > 2 && 2*len(all[id].proven) >= len(all[id].open) })
	return keeps
}

// hasPlenty reports whether the exact search has proved so many optimal sets that a stopped run needs no others.
func (t *bestTracker) hasPlenty() (plenty bool) {
	t.look(func([]finds) { plenty = t.overflowed && !t.front && t.unproven == 0 })
	return plenty
}

// next returns the scout that has had the least for its share and the size of its component.
func (g *scouting) next() (next *scout) {
	var least float64
	for _, sc := range g.scouts {
		if had := float64(sc.spent) / sc.share(g.search) / float64(g.search.firstBudget(sc.id)); !sc.resting && (next == nil || had < least) {
			next, least = sc, had
		}
	}
	return next
}

// takeTurn advances a scout's missions side by side. What they find is taken in their order afterwards,
// so that nothing depends on which thread is faster. It returns the effort of the longest.
func (g *scouting) takeTurn(sc *scout) (longest sat.Ticks) {
	s := g.search
	for len(sc.missions) < max(s.teamSize(sc.id), 1) {
		m := s.planMission(sc)
		if m == nil {
			break
		}
		sc.missions, sc.sent = append(sc.missions, m), sc.sent+1
	}
	if sc.resting = len(sc.missions) == 0; sc.resting {
		return 0
	}
	length := max(sc.budget/4, s.turn())
	if !s.keepsSolver(sc.id, len(g.scouts)) {
		length = sat.Unlimited
	}
	halt.InParallel(len(sc.missions), func(i int) { sc.missions[i].advance(s, length) })
	for _, m := range sc.missions {
		longest, sc.spent = max(longest, m.lately), sc.spent+m.lately
		s.debrief(sc, m)
	}
	sc.missions = slices.DeleteFunc(sc.missions, func(m *mission) bool { return m.over })
	return longest
}

// leastGain is the part of the front's spans by which a find must be better than all others to count as a gain.
const leastGain = 0.002

// debrief hands a mission's models to the tracker, and notes what they were worth.
func (s *search) debrief(sc *scout, m *mission) {
	row, means := effort.Row{Name: stepScouts, Ticks: m.lately}, &sc.full
	if m.lean {
		means = &sc.lean
	}
	means.spent += m.lately
	for _, model := range m.models {
		gain := s.best.gainOf(sc.id, model)
		if s.best.take(sc.id, model, true); gain > 0 {
			row.Models++
		}
		if sc.tactics[m.tactic].gain += gain; gain >= leastGain {
			sc.lastGain = sc.spent
		}
	}
	s.control.Book(row)
	m.models, sc.tactics[m.tactic].spent = nil, sc.tactics[m.tactic].spent+m.lately
	if m.floor != nil {
		s.best.noteFloor(sc.id, m.place, fromScouts, *m.floor)
	}
	if m.over {
		means.missions++
	}
	if m.over && m.done {
		means.done++
	} else if m.over {
		sc.budget += sc.budget/budgetGrowth + 1
	}
}

// Each mission that runs out of its budget adds one part in budgetGrowth to the next.
const budgetGrowth = 8

// gainOf returns by how much a model is better than all finds, as a part of their spans. Without a front that is all or nothing.
func (t *bestTracker) gainOf(id int, model sat.Assignment) (gain float64) {
	f := t.newFind(id, model)
	t.look(func(all []finds) {
		c := &all[id]
		known := slices.Concat(archive{c.best}, c.open, c.proven)
		if known.covers(f, t.covering(id)) {
			return
		}
		if gain = 1; !t.front {
			return
		}
		points := [][]sat.Weight{f.costs}
		for _, other := range known {
			points = append(points, other.costs)
		}
		spans, _ := spansOf(points)
		for _, other := range known {
			gain = min(gain, shortfall(other.costs, f.costs, spans))
		}
	})
	return gain
}
