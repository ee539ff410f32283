package local

import (
	"math/rand/v2"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Kind is the technique "local". It applies to sums that are minimized without assumptions, of which it would know nothing.
var Kind = technique.Kind{Name: "local", New: start, Seat: technique.Bounding, Entry: entryOf}

const (
	// ticksPerWord is about what it takes to list the rows, and maxWords bounds their memory.
	ticksPerWord, maxWords = 6, 2_000_000
	// A walk that has just found an assignment goes on for streakPerVar ticks for each variable before the solver checks it.
	streakPerVar = 8
)

// entryOf lets a search that is soon over do without the technique.
func entryOf(w *technique.Worker) sat.Ticks { return 32*w.Turn + 4*patienceOf(w) }

// patienceOf is the effort in which the walk should find something, if it suits the theory.
func patienceOf(w *technique.Worker) sat.Ticks {
	return 2*w.Turn + w.Scaled(2*ticksPerWord*sat.Ticks(w.Theory.Words()))
}

type walker struct {
	search          *technique.Search
	walk            *walk
	upper           sat.Weight // the cost of the best model that the walk knows of, or -1
	spent, lastGain sat.Ticks  // its effort so far, and when it last found a better model
}

func start(s *technique.Search) technique.Technique {
	if len(s.Scope.Assumptions()) > 0 || s.Theory.Words() > maxWords {
		return nil
	}
	r := newRows(s.Theory, s.Limits)
	if s.Charge(s.Scaled(ticksPerWord * sat.Ticks(s.Theory.Words()))); r == nil {
		return nil
	}
	return &walker{search: s, walk: newWalk(r, s.Theory.Vars, s.Sum.Terms(), rand.New(rand.NewPCG(uint64(s.Member), uint64(s.Upper())))), upper: -1}
}

// Run implements [technique.Technique].
func (k *walker) Run(deadline sat.Ticks) {
	s, w := k.search, k.walk
	for s.GoesOn(deadline) {
		start := s.Spent()
		if k.upper != s.Upper() {
			w.restart(s.Best())
			k.upper = s.Upper()
		}
		var cheapest []sat.Lit
		for found := w.advance(k.upper, min(deadline-start, s.Turn)); found; {
			cheapest = w.values.Lits()
			w.work += sat.Ticks(len(cheapest) / 4)
			found = w.cost > s.Lower() && start+w.work < deadline && w.advance(w.cost, streakPerVar*sat.Ticks(s.Theory.Vars))
		}
		s.Charge(w.work)
		if w.work = 0; cheapest != nil {
			k.check(cheapest)
		}
		k.spent += s.Spent() - start
	}
}

// check has the solver confirm an assignment. If it is not stable, the solver looks for a cheaper model near it.
func (k *walker) check(lits []sat.Lit) {
	s := k.search
	budget := s.Turn/2 + 16*sat.Ticks(s.Theory.Vars)
	if k.upper = -1; s.Try(budget, append(lits, s.Cheaper())...) == sat.Satisfiable {
		k.upper, k.lastGain = s.Upper(), k.spent+1
		return
	}
	s.Guided.Prefer(lits)
	defer s.Guided.Prefer(nil)
	if s.Try(budget, s.Cheaper()) == sat.Satisfiable {
		k.lastGain = k.spent + 1
	}
}

// Progress implements [technique.Technique].
func (k *walker) Progress() technique.Progress {
	return technique.ByLastGain(k.spent, k.lastGain, patienceOf(k.search.Worker)/4)
}
