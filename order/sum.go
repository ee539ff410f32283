package order

import "github.com/aspex-solver/aspex/internal/dominance"

// amount compares a count or a sum.
type amount struct {
	goal int
}

func (a amount) atLeastAsGood(y, x dominance.Point) bool { return y[a.goal].Cost <= x[a.goal].Cost }

func (a amount) noWorse(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.All(e.Scale(a.goal).AtMost(p[a.goal].Cost))
}

func (a amount) gains(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.All(e.Scale(a.goal).AtMost(p[a.goal].Cost - 1))
}

func (a amount) keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return a.noWorse(e, p)
}
