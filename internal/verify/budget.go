package verify

import (
	"context"
	"errors"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
)

// ErrBudget unwinds a proof that has used up its budget.
var ErrBudget = errors.New("its proof exceeds the budget")

// A budget is the ticks that are left for one claim. gophersat cannot be held to one, so these proofs run on the native engine.
type budget struct {
	left sat.Ticks
}

// ticksPerLiteral is the price of loading a literal. It also bounds the memory of a proof.
const ticksPerLiteral = 20

func (b *budget) charge(ticks sat.Ticks) {
	if b.left -= ticks; b.left < 0 {
		halt.With(ErrBudget)
	}
}

// formula returns one over the atoms of a program, whose every step is paid from the budget.
func (b *budget) formula(ctx context.Context, p *indexedProgram) formula {
	size := sat.Ticks(p.NumAtoms() + p.NumRules())
	b.charge(ticksPerLiteral * size)
	return formula{&metered{cdcl.New(ctx, p.NumAtoms()+1, new(sat.Counters)).(sat.Guided), b, size}, ctx}
}

type metered struct {
	sat.Guided
	budget *budget
	size   sat.Ticks // of the program
}

func (m *metered) AddClause(lits ...sat.Lit) {
	m.budget.charge(ticksPerLiteral * sat.Ticks(len(lits)))
	m.Guided.AddClause(lits...)
}

func (m *metered) NewSum(terms []sat.Term) sat.Sum {
	m.budget.charge(ticksPerLiteral * sat.Ticks(len(terms)))
	return m.Guided.NewSum(terms)
}

func (m *metered) AddCheck(check sat.Check) { m.Guided.AddCheck(meteredCheck{check, m}) }

func (m *metered) Solve(assumptions ...sat.Lit) bool {
	start := m.Spent()
	verdict := m.Try(m.budget.left, assumptions...)
	if m.budget.left -= m.Spent() - start; verdict == sat.Undecided {
		halt.With(ErrBudget)
	}
	return verdict == sat.Satisfiable
}

type meteredCheck struct {
	sat.Check
	solver *metered
}

func (c meteredCheck) Violated(model sat.Model) [][]sat.Lit {
	c.solver.budget.charge(c.solver.size)
	return c.Check.Violated(model)
}
