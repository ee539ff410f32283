package sattest

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Satisfies reports whether one of the literals holds.
func Satisfies(model sat.Model, clause []sat.Lit) bool {
	return slices.ContainsFunc(clause, model.Holds)
}

// Evaluate returns the sum of the weights of the terms that hold.
func Evaluate(terms []sat.Term, model sat.Model) (total sat.Weight) {
	for _, term := range terms {
		if model.Holds(term.Lit) {
			total += term.Weight
		}
	}
	return total
}

// Clauses are a check that hides its clauses until a model falsifies them.
type Clauses [][]sat.Lit

// Violated returns copies of the clauses that the model falsifies.
func (c Clauses) Violated(model sat.Model) (violated [][]sat.Lit) {
	for _, clause := range c {
		if !Satisfies(model, clause) {
			violated = append(violated, slices.Clone(clause))
		}
	}
	return violated
}

// AddPigeons demands a hole of its own for each pigeon. With too few holes, the proof is long.
func AddPigeons(builder sat.Builder, pigeons, holes int) {
	guests := make([][]sat.Term, holes)
	for range pigeons {
		somewhere := make([]sat.Lit, holes)
		for hole := range somewhere {
			somewhere[hole] = builder.NewVar().Pos()
			guests[hole] = append(guests[hole], sat.Term{Lit: somewhere[hole], Weight: 1})
		}
		builder.AddClause(somewhere...)
	}
	for _, terms := range guests {
		builder.AddPB(builder.NewSum(terms), sat.True, 1)
	}
}
