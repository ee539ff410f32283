package theorytest

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/acyclic"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Source draws over the variables from 1 to Vars-1. It takes one seed from rapid, since drawing
// each literal there would cost more than solving does.
type Source struct {
	*rand.Rand
	Vars int
}

// NewSource returns a source with from least to most variables besides variable 0.
func NewSource(t *rapid.T, least, most int) Source {
	seed := reference.Between(t, 0, 1<<30)
	return Source{rand.New(rand.NewPCG(uint64(seed), 0)), 1 + reference.Between(t, least, most)}
}

// Between returns a number from least to most.
func (s Source) Between(least, most int) int { return least + s.IntN(most-least+1) }

// Lits returns so many literals of different variables, or one of each if there are fewer.
// Most are positive, so that clauses and costs pull against each other.
func (s Source) Lits(count int) (lits []sat.Lit) {
	for _, i := range s.Perm(s.Vars - 1)[:min(count, s.Vars-1)] {
		lits = append(lits, sat.Var(i+1).Pos().NotIf(s.IntN(5) == 0))
	}
	return lits
}

// Terms returns a normalized sum over the literals. Great weights add up to nearly 2^60, and differ
// in their last digits, where floating point is blind.
func (s Source) Terms(lits []sat.Lit) (terms []sat.Term) {
	most := []int{1, 3, 9, 40}[s.IntN(4)]
	scale := []int{1, 1, 1, 1000, 1<<60/(most*max(len(lits), 1)) - 2}[s.IntN(5)]
	for _, l := range lits {
		terms = append(terms, sat.Term{Lit: l, Weight: sat.Weight(scale*s.Between(1, most) + s.IntN(min(scale, 3)))})
	}
	terms, _ = sat.Normalize(terms)
	return terms
}

// Reachable returns a total that the terms can have, or one less.
func (s Source) Reachable(terms []sat.Term) (total sat.Weight) {
	for _, term := range terms {
		total += term.Weight * sat.Weight(s.IntN(2))
	}
	return total - sat.Weight(s.IntN(2))
}

// Theory returns clauses and PB constraints, which usually have models.
func (s Source) Theory() *theory.Theory {
	t := &theory.Theory{Vars: s.Vars}
	for range s.IntN(2 * s.Vars) {
		clause := s.Lits([]int{2, 2, 2, 3, 3, 3, 3, 4, 5}[s.IntN(9)])
		switch t.Clauses.Add(clause...); s.IntN(12) {
		case 0: // with a binary clause, this makes an equivalence
			t.Clauses.Add(complements(clause)...)
		case 1:
			t.Clauses.Add(complements(s.Lits(s.Between(1, 2)))...)
		}
	}
	for range s.IntN(3) {
		lits := s.Lits(s.Between(3, max(3, s.Vars)))
		if s.IntN(3) > 0 {
			lits = complements(lits)
		}
		pb := theory.PB{Guard: sat.True, Terms: s.Terms(lits[1:])}
		if pb.Bound = s.Reachable(pb.Terms); s.IntN(2) == 0 {
			pb.Guard = lits[0]
		}
		t.PBs = append(t.PBs, pb)
	}
	return t
}

// WithGraph adds a small graph to one theory in three.
func (s Source) WithGraph(t *theory.Theory) *theory.Theory {
	if s.IntN(3) > 0 {
		return t
	}
	g := theory.Graph{Vertices: s.Between(2, 4)}
	for range s.Between(2, 7) {
		ends := s.Perm(g.Vertices)
		l := s.Lits(1)[0].NotIf(s.IntN(2) == 0)
		g.Edges = append(g.Edges, theory.Edge{From: theory.Vertex(ends[0]), To: theory.Vertex(ends[1]), Lit: l})
	}
	t.Graphs = append(t.Graphs, g)
	return t
}

func complements(lits []sat.Lit) (opposite []sat.Lit) {
	for _, l := range lits {
		opposite = append(opposite, l.Not())
	}
	return opposite
}

// Order returns up to four criteria of the given kinds, on the sets of [SetOf]. Half of the time they
// stand on levels, and else in any tree.
func (s Source) Order(kinds ...order.Kind) (o reference.Order) {
	levels := s.Between(1, 3)
	for range s.Between(1, 4) {
		criterion := s.criterion(kinds[s.IntN(len(kinds))])
		criterion.Level = reified.Level(s.IntN(levels))
		o.Criteria = append(o.Criteria, criterion)
	}
	slices.SortStableFunc(o.Criteria, func(a, b order.Criterion) int { return cmp.Compare(b.Level, a.Level) })
	if s.IntN(2) == 0 {
		o.Statement = reference.RandomTree(s.Rand, len(o.Criteria))
	}
	return o
}

func (s Source) criterion(kind order.Kind) order.Criterion {
	lits := s.Lits(s.Between(1, s.Vars+2))
	if kind == order.Sum {
		return SumOf(s.Terms(lits))
	}
	if s.IntN(6) == 0 {
		lits = append(lits, lits[0].Not())
	}
	criterion := order.Criterion{Kind: kind}
	for _, l := range lits {
		for range s.Between(1, 2) {
			criterion.Terms = append(criterion.Terms, reified.Term{Lit: programLit(l), Weight: 1})
		}
	}
	if kind == order.Pref {
		for range s.IntN(3 * len(lits)) {
			criterion.Prefers = append(criterion.Prefers, [2]reified.Lit{programLit(lits[s.IntN(len(lits))]), programLit(lits[s.IntN(len(lits))])})
		}
	}
	return criterion
}

// Problem returns a theory under an order, on a CDCL engine that is usually strained.
func (s Source) Problem(ctx context.Context, o reference.Order) *dominance.Problem {
	t, factory := s.WithGraph(s.Theory()), sat.Factory(cdcl.New)
	if s.IntN(8) > 0 {
		factory = sattest.Strained(factory, s.Uint64())
	}
	return &dominance.Problem{Theory: t, Tree: Tree(o), NewSolver: func(counters *sat.Counters) sat.Solver {
		solver := factory(ctx, t.Vars, counters)
		t.Load(solver)
		acyclic.Require(solver, t)
		return solver
	}}
}
