package lns

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Kind is the technique "lns". It applies to every sum.
var Kind = technique.Kind{Name: "lns", New: start, Seat: technique.Bounding, Entry: entryOf}

// An attempt gets passesPerAttempt times the ticks that it takes to assign all variables.
const passesPerAttempt = 32

// entryOf lets the techniques that prove go first. In a short search they mostly find the best model by themselves.
func entryOf(w *technique.Worker) sat.Ticks {
	return 12*w.Turn + w.Scaled(2*passesPerAttempt*sat.Ticks(w.Theory.Vars))
}

type improver struct {
	search          *technique.Search
	random          *rand.Rand
	kinds           []kind
	budget          sat.Ticks  // of one attempt; it grows with each that runs out
	guide           sat.Weight // the cost of the model that the solver's phases follow
	patience        sat.Ticks  // the first budget
	spent, lastGain sat.Ticks  // its effort so far, and when it last found a better model
	kept            []sat.Lit
}

// A neighbourhood says what an attempt holds on to.
type neighbourhood struct {
	kept []sat.Lit // these are assumed
	// tiers, if there are any, are decided first and in this order. Unlike assumptions, they give way in a conflict.
	tiers [][]sat.Lit
}

type kind struct {
	// draw returns a neighbourhood in which about this fraction of the best model is set free.
	draw     func(freed float64) neighbourhood
	freed    float64
	attempts int
	gains    int
	spent    sat.Ticks
}

func start(s *technique.Search) technique.Technique {
	n := &improver{search: s, random: rand.New(rand.NewPCG(uint64(s.Member), uint64(s.Upper()))), budget: s.Turn/2 + passesPerAttempt*sat.Ticks(s.Theory.Vars)}
	n.patience = n.budget
	if terms := s.Sum.Terms(); slices.ContainsFunc(terms, func(term sat.Term) bool { return term.Weight != terms[0].Weight }) {
		n.kinds = append(n.kinds, kind{draw: n.greedy, freed: 0.5})
	}
	for _, draw := range []func(float64) neighbourhood{n.scattered, n.windows, n.nearCost, n.otherCosts} {
		n.kinds = append(n.kinds, kind{draw: draw, freed: 0.2})
	}
	return n
}

// Run implements [technique.Technique].
func (n *improver) Run(deadline sat.Ticks) {
	s := n.search
	defer s.Guided.Prefer(nil)
	for n.guide = -1; s.IsOpen() && s.Spent() < deadline; {
		if n.guide != s.Upper() {
			n.followBest()
		}
		n.attempt(n.nextKind())
	}
}

// Progress implements [technique.Technique].
func (n *improver) Progress() technique.Progress {
	return technique.ByLastGain(n.spent, n.lastGain, n.patience)
}

// followBest makes the solver try the values of the best model first, except that it tries to avoid all costs.
func (n *improver) followBest() {
	s := n.search
	lits := s.Best().Lits()
	for _, term := range s.Sum.Terms() {
		lits = append(lits, term.Lit.Not())
	}
	s.Guided.Prefer(lits)
	s.Charge(sat.Ticks(len(lits) / 4))
	n.guide = s.Upper()
}

// nextKind returns the kind that has spent the least for each of its gains.
func (n *improver) nextKind() *kind {
	next := &n.kinds[0]
	for i := range n.kinds {
		if k := &n.kinds[i]; k.spent*sat.Ticks(next.gains+1) < next.spent*sat.Ticks(k.gains+1) {
			next = k
		}
	}
	return next
}

func (n *improver) attempt(k *kind) {
	s := n.search
	start, cheaper := s.Spent(), s.Cheaper()
	n.kept = append(n.kept[:0], cheaper)
	drawn := k.draw(k.freed)
	if drawn.tiers != nil {
		s.Guided.Force(drawn.tiers)
		defer s.Guided.Force(nil)
	}
	k.attempts++
	step := 1 + max(0.05, 1/math.Sqrt(float64(k.attempts+1))) // the steps get finer as the size settles
	odds := k.freed / (1 - k.freed)
	switch s.Try(n.budget, drawn.kept...) {
	case sat.Satisfiable:
		k.gains, n.lastGain = k.gains+1, n.spent+s.Spent()-start
	case sat.Unsatisfiable:
		if odds *= step; !slices.ContainsFunc(s.Core(), func(l sat.Lit) bool { return l != cheaper }) {
			s.Close()
		}
	case sat.Undecided:
		odds /= step * step
		n.budget += n.budget / 64
	}
	k.spent, n.spent = k.spent+s.Spent()-start+1, n.spent+s.Spent()-start+1
	k.freed = min(max(odds/(1+odds), 1e-4), 0.99)
}
