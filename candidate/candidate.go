// Package candidate is the solver that proposes answer sets and takes blocking constraints.
//
// It is a stage of the solver behind [github.com/aspex-solver/aspex.Solve]. Its types are internal,
// so it cannot be called from outside.
package candidate

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
)

type solver struct {
	problem    *part.Problem
	space      *minimize.Space
	goals      []dominance.Goal // those that are not settled
	relation   dominance.Relation
	transitive bool
	restricted bool

	model sat.Assignment
	point dominance.Point

	moves       *moveLearner
	refutations int
}

// refutationsBeforeDrops spares easy questions the cost of learning all the simplest moves at once.
const refutationsBeforeDrops = 5

// New returns the candidates of a problem. It first settles the leading counts and sums, since no
// restriction may bear on their least values. Points speak of the remaining goals.
func New(problem *part.Problem, counters *sat.Counters) part.Candidates {
	space := minimize.New(problem, counters)
	space.Settle(problem.OnBounds)
	goals := space.OpenGoals()
	return &solver{problem: problem, space: space, goals: goals, relation: order.Relate(goals), transitive: dominance.Transitive(goals)}
}

func (s *solver) Restrict(clause ...sat.Lit) {
	s.restricted = true
	s.space.Solver.AddClause(clause...)
}

func (s *solver) Confine(region dominance.Formula) {
	s.restricted = true
	s.space.Encoder.Require(region)
}

func (s *solver) Seek(clause []sat.Lit) {
	s.Restrict(clause...)
	s.space.Favour(clause)
}

// Propose finds a model that no other remaining one dominates, if the order is transitive.
func (s *solver) Propose() bool {
	if s.model = s.space.Descend(); s.model == nil {
		return false
	}
	s.point = dominance.PointOf(s.goals, s.model)
	return true
}

func (s *solver) Model() sat.Assignment { return s.model }

func (s *solver) Point() dominance.Point { return s.point }

// Proven rests on transitivity: if a retired point covered a model that dominates the candidate,
// it would cover the candidate too. A restriction can hide such a model.
func (s *solver) Proven() bool { return s.OnePoint() || s.transitive && !s.restricted }

func (s *solver) OnePoint() bool { return len(s.goals) == 0 }

func (s *solver) Refute(witness part.Witness) {
	if s.moves == nil {
		s.moves = newMoveLearner(s.problem, s.space.Solver)
	}
	candidate := s.model.Clone()
	s.space.Encoder.Require(s.relation.Undominated(s.space.Encoder, witness.Point))
	s.moves.learn(candidate, witness.Model)
	if s.refutations++; s.refutations == refutationsBeforeDrops && s.transitive {
		s.moves.learnDrops()
	}
}

func (s *solver) Retire() { s.space.Encoder.Require(s.relation.Uncovered(s.space.Encoder, s.point)) }

func (s *solver) EachTie(projection []sat.Var, visit func(sat.Assignment) bool) bool {
	var atPoint []sat.Lit
	for i, goal := range s.goals {
		value := s.point[i]
		for j, l := range goal.Lits {
			atPoint = append(atPoint, l.NotIf(!value.Holds[j]))
		}
		if goal.Shape != dominance.Amount {
			continue
		}
		// Under a transitive order nothing is cheaper than an optimum and the same otherwise.
		if atPoint = append(atPoint, s.space.Encoder.Scale(i).AtMost(value.Cost)); !s.transitive {
			atPoint = append(atPoint, s.space.Encoder.AtLeast(i, value.Cost))
		}
	}
	return s.space.EachModel(atPoint, projection, visit)
}

func (s *solver) Shuffle(seed uint64) { s.space.Shuffle(seed) }
