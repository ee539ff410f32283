package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A closure computes the least values of the inputs in loose SCCs, by forward chaining through the gates of their definitions.
// Those gates can only go from false to true as the inputs do, so each is looked at once.
type closure struct {
	inputs []lit
	given  []lit                      // the literals that those gates rest on, and that the inputs do not affect
	needs  []sat.Weight               // by literal: the weight of the conditions that make it true
	uses   graph.Lists[lit, sat.Term] // by literal: those that it is a condition of, with its weight there
}

func newClosure(c *circuit, loose []definition) *closure {
	made := &closure{needs: make([]sat.Weight, 2*c.vars())}
	var reached []lit
	isReached := make([]bool, len(made.needs))
	reach := func(term sat.Term) {
		if !isReached[term.Lit] {
			isReached[term.Lit], reached = true, append(reached, term.Lit)
		}
	}
	for _, d := range loose {
		made.inputs, made.needs[d.input], isReached[d.input] = append(made.inputs, d.input), 1, true
	}
	for _, d := range loose {
		reach(sat.Term{Lit: d.bodies})
	}
	for next := 0; next < len(reached); next++ {
		l := reached[next]
		if made.needs[l] = c.conditions(l, reach); made.needs[l] == 0 {
			made.given = append(made.given, l)
		}
	}
	made.uses = graph.Collect(len(made.needs), func(add func(lit, sat.Term)) {
		for _, d := range loose {
			add(d.bodies, sat.Term{Lit: d.input, Weight: 1})
		}
		for _, l := range reached {
			c.conditions(l, func(term sat.Term) { add(term.Lit, sat.Term{Lit: l, Weight: term.Weight}) })
		}
	})
	return made
}

// settle sets the inputs. The given literals must have their values.
func (c *closure) settle(values sat.Assignment) {
	lacking := slices.Clone(c.needs)
	derived := slices.DeleteFunc(slices.Clone(c.given), func(l lit) bool { return !values.Holds(l) })
	for next := 0; next < len(derived); next++ {
		for _, use := range c.uses.Of(derived[next]) {
			if lacking[use.Lit] -= use.Weight; lacking[use.Lit] <= 0 && lacking[use.Lit]+use.Weight > 0 {
				derived = append(derived, use.Lit)
			}
		}
	}
	for _, input := range c.inputs {
		values.Set(input.NotIf(lacking[input] > 0))
	}
}

// conditions visits terms, and returns how much of their weight must hold for the literal to do so.
// That is 0, without any terms, for a constant, an input or an exclusive or.
func (c *circuit) conditions(l lit, visit func(sat.Term)) (needed sat.Weight) {
	v := l.Var()
	if v == 0 || c.isParity[v] {
		return 0
	}
	operands, fails := c.operandsOf(v), l != output(v)
	for _, operand := range operands {
		visit(sat.Term{Lit: operand.NotIf(fails), Weight: 1})
	}
	total := sat.Weight(len(operands))
	if needed = total; total == 0 {
		gate, isThreshold := c.thresholds[v]
		if !isThreshold {
			return 0
		}
		for _, term := range gate.terms {
			visit(sat.Term{Lit: term.Lit.NotIf(fails), Weight: term.Weight})
		}
		total, needed = sat.Total(gate.terms), gate.bound
	}
	if fails {
		return total - needed + 1
	}
	return needed
}
