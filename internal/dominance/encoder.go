package dominance

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// An Encoder puts formulas about some goals into one solver.
type Encoder struct {
	builder sat.Builder
	goals   []Goal
	scales  []*sat.BoundedSum
	mirrors []*sat.BoundedSum // over the complements of the terms
	helpers []sat.Lit         // the variables made for the last formula
}

// NewEncoder returns an encoder, which adds nothing to the builder until it is used.
func NewEncoder(builder sat.Builder, goals []Goal) *Encoder {
	return &Encoder{builder: builder, goals: goals, scales: make([]*sat.BoundedSum, len(goals))}
}

// Scale returns the scale of a goal's cost.
func (e *Encoder) Scale(goal int) *sat.BoundedSum {
	if e.scales[goal] == nil {
		e.scales[goal] = sat.NewBoundedSum(e.builder, e.goals[goal].Terms)
	}
	return e.scales[goal]
}

// AtLeast returns a literal that implies that a goal costs bound or more.
func (e *Encoder) AtLeast(goal int, bound sat.Weight) sat.Lit {
	if e.mirrors == nil {
		e.mirrors = make([]*sat.BoundedSum, len(e.goals))
	}
	terms := e.goals[goal].Terms
	if e.mirrors[goal] == nil {
		e.mirrors[goal] = sat.NewBoundedSum(e.builder, sat.Complement(terms))
	}
	return e.mirrors[goal].AtMost(sat.Total(terms) - bound)
}

// Require makes the formula hold from now on.
func (e *Encoder) Require(f Formula) {
	e.helpers = e.helpers[:0]
	e.require(nil, f)
}

// Suppose returns assumptions under which the formula holds, and a function that retires what
// was added for them.
func (e *Encoder) Suppose(f Formula) (assumptions []sat.Lit, retire func()) {
	e.helpers = e.helpers[:0]
	if f.all || f.size() == 1 && len(f.lits) == 1 {
		assumptions, f = slices.Clone(f.lits), Formula{all: true, parts: f.parts}
	}
	if !f.all || f.size() > 0 {
		active := e.helper()
		e.require([]sat.Lit{active.Not()}, f)
		assumptions = append(assumptions, active)
	}
	helpers := slices.Clone(e.helpers)
	return assumptions, func() {
		for _, helper := range helpers {
			e.builder.AddClause(helper.Not())
		}
	}
}

func (e *Encoder) helper() sat.Lit {
	l := e.builder.NewVar().Pos()
	e.helpers = append(e.helpers, l)
	return l
}

// require adds clauses that say: one of the excuses holds, or the formula does.
func (e *Encoder) require(excuses []sat.Lit, f Formula) {
	if f.all {
		e.requireAll(excuses, f)
		return
	}
	clause := f.lits
	if len(excuses) > 0 {
		clause = slices.Concat(excuses, f.lits)
	}
	clause = slices.Clip(clause)
	for _, part := range f.parts {
		stand := e.helper()
		e.requireAll([]sat.Lit{stand.Not()}, part)
		clause = append(clause, stand)
	}
	e.builder.AddClause(clause...)
}

func (e *Encoder) requireAll(excuses []sat.Lit, f Formula) {
	clause := append(slices.Clip(excuses), sat.False)
	for _, l := range f.lits {
		clause[len(excuses)] = l
		e.builder.AddClause(clause...)
	}
	for _, part := range f.parts {
		e.require(excuses, part)
	}
}

// WithoutFirst returns an encoder for all goals but the first, which keeps their scales.
func (e *Encoder) WithoutFirst() *Encoder {
	return &Encoder{builder: e.builder, goals: e.goals[1:], scales: e.scales[1:]}
}
