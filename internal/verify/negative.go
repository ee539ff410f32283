package verify

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// The checks in this file are of claims that something does not exist. Each gets so many ticks, and unwinds with
// [ErrBudget] once those are spent.

// CheckUnsatisfiable returns nil if the program has no answer set.
func (v *Verifier) CheckUnsatisfiable(ticks sat.Ticks) error { return v.CheckRefuted(ticks, nil) }

// CheckRefuted returns nil if no answer set has all the literals.
func (v *Verifier) CheckRefuted(ticks sat.Ticks, lits []reified.Lit) error {
	if f := v.answerSets(&budget{ticks}); f.Solve(assumptions(lits)...) {
		return fmt.Errorf("there is an answer set: {%s}", v.program.shownText(v.program.read(f)))
	}
	return nil
}

// CheckMinimal returns nil if, without any one of the conflict's literals, some answer set has the others and the fixed ones.
func (v *Verifier) CheckMinimal(ticks sat.Ticks, fixed, conflict []reified.Lit) error {
	f := v.answerSets(&budget{ticks})
	for i := range conflict {
		if !f.Solve(assumptions(slices.Concat(fixed, conflict[:i], conflict[i+1:]))...) {
			return fmt.Errorf("the conflict is not minimal: it does not need %s", v.program.litText(conflict[i]))
		}
	}
	return nil
}

// A Sameness says which answer sets are the same answer: those that agree on the literals or, with ByOrder, under every criterion.
type Sameness struct {
	Lits    []reified.Lit
	ByOrder bool
}

// CheckComplete returns nil if every optimal answer set with the query is the same as one that Check has accepted.
func (v *Verifier) CheckComplete(ticks sat.Ticks, query []reified.Lit, same Sameness) error {
	if v.forgetful {
		halt.With(ErrBudget)
	}
	telling := view{lits: same.Lits}
	if same.ByOrder {
		telling = v.point()
	}
	return v.checkNoOptimum(&budget{ticks}, query, "is missing", func(f formula) {
		for _, x := range v.accepted {
			f.AddClause(f.differences(telling, x)...)
		}
	})
}

// CheckNoneHas returns nil if no optimal answer set with the query has any of the literals.
func (v *Verifier) CheckNoneHas(ticks sat.Ticks, query, lits []reified.Lit) error {
	return v.checkNoOptimum(&budget{ticks}, query, "contradicts the consequences", func(f formula) { f.AddClause(assumptions(lits)...) })
}

// checkNoOptimum refutes each answer set that the restriction leaves. One that is dominated takes along all that its rival dominates.
func (v *Verifier) checkNoOptimum(b *budget, query []reified.Lit, complaint string, restrict func(formula)) error {
	f := v.answerSets(b)
	for _, lit := range query {
		f.AddClause(variable(lit))
	}
	restrict(f)
	seen := map[string]bool{}
	for _, x := range v.accepted {
		if values := v.view.of(x); !seen[values] {
			seen[values] = true
			v.excludeDominated(f, x)
		}
	}
	for f.Solve() {
		x := v.program.read(f)
		rival := v.dominator(func() formula { return b.formula(v.ctx, v.rivals) }, x)
		if rival == nil {
			return fmt.Errorf("the optimal answer set {%s} %s", v.program.shownText(x), complaint)
		}
		f.AddClause(f.differences(v.view, x)...)
		v.excludeDominated(f, rival)
	}
	return nil
}

func (v *Verifier) answerSets(b *budget) formula {
	f := b.formula(v.ctx, v.program)
	f.demandAnswerSet(v.program)
	return f
}

// excludeDominated rules out the sets that x dominates. It does nothing under an order that a program defines.
func (v *Verifier) excludeDominated(f formula, x interpretation) {
	switch root := v.program.Optimized(); {
	case root == nil && len(v.criteria) > 0:
		whole := f.judge(v.statement, func(criterion int) standing { return f.compareBack(v.criteria[criterion], x) })
		f.AddClause(whole.noWorse.Not(), whole.better.Not())
	case root != nil && root.Definition == nil:
		f.AddClause(f.against(x).is(worse, root).Not())
	}
}

// differences returns literals of which one can hold exactly where the view tells the formula's set from x.
func (f formula) differences(telling view, x interpretation) (lits []sat.Lit) {
	for _, lit := range telling.lits {
		lits = append(lits, variable(lit).NotIf(x.holds(lit)))
	}
	for _, groups := range telling.costs {
		if cost := x.greatest(groups); len(groups) > 0 {
			lits = append(lits, f.allAtMost(groups, cost-1), f.allAtMost(groups, cost).Not())
		}
	}
	return lits
}

// point returns what --project=order tells apart: the values of the criteria in force, or the literals of a preference statement.
func (v *Verifier) point() view {
	root := v.program.Optimized()
	if root == nil {
		var inForce []order.Criterion
		seen := map[*dominance.Statement]bool{nil: true}
		for queue := []*dominance.Statement{v.statement}; len(queue) > 0; queue = queue[1:] {
			if s := queue[0]; !seen[s] {
				if seen[s], queue = true, append(queue, s.Parts...); s.Composite == "" {
					inForce = append(inForce, v.criteria[s.Criterion])
				}
			}
		}
		return viewOfCriteria(inForce)
	}
	point := view{lits: slices.Clone(v.view.lits)}
	for _, groups := range v.view.costs {
		for _, term := range slices.Concat(groups...) {
			point.lits = append(point.lits, term.Lit)
		}
	}
	return point
}

func assumptions(lits []reified.Lit) []sat.Lit {
	assumed := make([]sat.Lit, len(lits))
	for i, lit := range lits {
		assumed[i] = variable(lit)
	}
	return assumed
}
