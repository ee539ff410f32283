package minimize

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// neighbourhoods look for a cheaper model that keeps much of the best one (large neighbourhood search;
// Shaw, 1998). What is kept enters as assumptions. Each kind of neighbourhood has a size that adapts:
// it grows when the solver refutes one, and shrinks when the solver runs out of time (as in CP-SAT).
type neighbourhoods struct {
	search *sumSearch
	random *rand.Rand
	kinds  []neighbourhoodKind
	budget sat.Ticks // of one attempt; it grows while nothing is found
	kept   []sat.Lit
	guide  sat.Weight // the cost of the model that the solver's phases follow
}

type neighbourhoodKind struct {
	// keep appends to kept what stays of the best model, if about this fraction of it is set free.
	keep     func(freed float64)
	freed    float64
	attempts int
	gains    int
	spent    sat.Ticks
}

func newNeighbourhoods(s *sumSearch) *neighbourhoods {
	n := &neighbourhoods{search: s, random: rand.New(rand.NewPCG(uint64(s.member), 0)), budget: s.turn/2 + 32*sat.Ticks(s.theory.Vars)}
	if s.final && weightsDiffer(s.sum.Terms()) {
		n.kinds = append(n.kinds, neighbourhoodKind{keep: n.rebuildGreedily, freed: 0.5})
	}
	for _, keep := range []func(float64){n.keepRandom, n.keepOutsideWindow, n.keepDistant, n.keepSatisfied} {
		n.kinds = append(n.kinds, neighbourhoodKind{keep: keep, freed: 0.2})
	}
	return n
}

func (n *neighbourhoods) run(deadline sat.Ticks) {
	s := n.search
	defer s.Guided.Prefer(nil)
	for n.guide = -1; s.isOpen() && s.spent() < deadline; {
		if n.guide != s.upper {
			n.followBest()
		}
		n.attempt(n.nextKind())
	}
}

// followBest makes the solver try the values of the best model first, but hope for the best on the costs.
func (n *neighbourhoods) followBest() {
	s := n.search
	lits := s.valuesOf(s.Best)
	for _, term := range s.sum.Terms() {
		lits = append(lits, term.Lit.Not())
	}
	s.Guided.Prefer(lits)
	s.charge(len(lits) / 4)
	n.guide = s.upper
}

// nextKind gives each kind effort in proportion to its gains.
func (n *neighbourhoods) nextKind() *neighbourhoodKind {
	next := &n.kinds[0]
	for i := range n.kinds {
		if kind := &n.kinds[i]; kind.spent*sat.Ticks(next.gains+1) < next.spent*sat.Ticks(kind.gains+1) {
			next = kind
		}
	}
	return next
}

func (n *neighbourhoods) attempt(kind *neighbourhoodKind) {
	s := n.search
	n.kept = append(n.kept[:0], s.cheaper()...)
	fixed, start := len(n.kept), s.spent()
	kind.keep(kind.freed)
	kind.attempts++
	// The steps get finer as the size settles.
	step := 1 + max(0.05, 1/math.Sqrt(float64(kind.attempts+1)))
	odds := kind.freed / (1 - kind.freed)
	switch s.Guided.Try(n.budget, n.kept...) {
	case sat.Satisfiable:
		s.noteModel()
		kind.gains++
	case sat.Unsatisfiable:
		if odds *= step; !slices.ContainsFunc(s.Guided.Core(), func(l sat.Lit) bool { return !slices.Contains(n.kept[:fixed], l) }) {
			s.raise(s.upper)
		}
	case sat.Undecided:
		odds /= step * step
		n.budget += n.budget / 64
	}
	s.Guided.Force(nil)
	kind.spent += s.spent() - start + 1
	kind.freed = min(max(odds/(1+odds), 1e-4), 0.99)
}

// choices returns the end of the variables that stand for guessed atoms, or else of all variables.
func (n *neighbourhoods) choices() sat.Var {
	t := n.search.theory
	if t.Choices > 1 {
		return sat.Var(t.Choices + 1)
	}
	return sat.Var(t.Vars)
}

// keepChoices keeps the true choices that are not free. False ones stay open, or a free atom
// would have nothing to be exchanged for.
func (n *neighbourhoods) keepChoices(isFree func(sat.Var) bool) {
	for v := sat.Var(1); v < n.choices(); v++ {
		if n.search.Best.Holds(v.Pos()) && !isFree(v) {
			n.kept = append(n.kept, v.Pos())
		}
	}
	n.search.charge(int(n.choices()) / 4)
}

func (n *neighbourhoods) keepRandom(freed float64) {
	n.keepChoices(func(sat.Var) bool { return n.random.Float64() < freed })
}

// keepOutsideWindow frees two stretches of variables. Grounders write related atoms close together.
func (n *neighbourhoods) keepOutsideWindow(freed float64) {
	size := n.choices()
	width, first, second := sat.Var(freed*float64(size)/2)+1, n.random.Uint32N(uint32(size)), n.random.Uint32N(uint32(size))
	n.keepChoices(func(v sat.Var) bool { return (v+sat.Var(first))%size < width || (v+sat.Var(second))%size < width })
}

// keepDistant frees the choices that are nearest, through the constraints, to some cost of the best model.
func (n *neighbourhoods) keepDistant(freed float64) {
	s := n.search
	var paid []sat.Var
	for _, term := range s.sum.Terms() {
		if s.Best.Holds(term.Lit) {
			paid = append(paid, term.Lit.Var())
		}
	}
	chosen := 0
	for v := sat.Var(1); v < n.choices(); v++ {
		if s.Best.Holds(v.Pos()) {
			chosen++
		}
	}
	if s.graph == nil {
		s.graph = newConstraintGraph(s.theory)
	}
	left := int(freed*float64(chosen)) + 1
	work := s.graph.spread(paid[n.random.IntN(len(paid))], n.random, func(v sat.Var) bool {
		if v < n.choices() && s.Best.Holds(v.Pos()) {
			left--
		}
		return left > 0
	})
	s.charge(work + len(s.sum.Terms())/4)
	n.keepChoices(s.graph.reached)
}

// keepSatisfied keeps nothing but that some of the costs which the best model avoids stay avoided.
func (n *neighbourhoods) keepSatisfied(freed float64) {
	s := n.search
	for _, term := range s.sum.Terms() {
		if !s.Best.Holds(term.Lit) && n.random.Float64() >= freed {
			n.kept = append(n.kept, term.Lit.Not())
		}
	}
	s.charge(len(s.sum.Terms()))
}
