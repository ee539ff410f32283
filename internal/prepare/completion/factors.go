package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A program often projects one relation in several ways, as in "on(J,M) :- at(J,M,_)" and "placed(J) :- at(J,_,_)". The second is
// a disjunction of the first, but neither the search nor the linear relaxation sees that: on(J,M) may hold while placed(J) is open.
// This file states a long gate on the shorter ones that it contains.

// A gate is factored if it has leastFactored operands, and is left with half of them at most.
const leastFactored = 4

// The search for factors may look at each operand of the circuit so many times.
const factoringPasses = 4

// Factor restates such gates, and returns their number and its effort. It must be called before Theory.
func (c *Completion) Factor() (factored int, effort sat.Ticks) {
	circuit := &c.circuit
	gates := sat.Var(circuit.vars())
	isPlain := func(v sat.Var) bool {
		_, restated := c.equivalentOf(v)
		return len(circuit.operandsOf(v)) > 1 && !circuit.isParity[v] && !restated
	}
	inLong := make([]bool, 2*gates)
	var long []sat.Var
	for v := sat.Var(1); v < gates; v++ {
		if len(circuit.operandsOf(v)) >= leastFactored && isPlain(v) {
			long = append(long, v)
			for _, l := range circuit.operandsOf(v) {
				inLong[l] = true
			}
		}
	}
	startingWith := graph.Collect(len(inLong), func(add func(lit, sat.Var)) {
		for v := sat.Var(1); v < gates; v++ {
			if operands := circuit.operandsOf(v); len(operands) > 1 && inLong[operands[0]] && inLong[operands[len(operands)-1]] && isPlain(v) {
				add(operands[0], v)
			}
		}
	})
	open := make([]bool, len(inLong)) // the operands of the gate at hand that no factor covers yet
	isClosed := func(l lit) bool { return !open[l] }
	var factors []sat.Var
	var fewer []lit
	for i, v := range long {
		if halt.Every(c.ctx, i); effort > factoringPasses*sat.Ticks(len(circuit.operands)) {
			break
		}
		operands := circuit.operandsOf(v)
		factors, fewer = factors[:0], fewer[:0]
		for _, l := range operands {
			open[l] = true
		}
		for _, l := range operands {
			for _, part := range startingWith.Of(l) {
				if own := circuit.operandsOf(part); len(own) < len(operands) && open[own[len(own)-1]] {
					factors = append(factors, part)
				}
			}
			effort += sat.Ticks(1 + len(startingWith.Of(l)))
		}
		slices.SortStableFunc(factors, func(a, b sat.Var) int { return len(circuit.operandsOf(b)) - len(circuit.operandsOf(a)) })
		for _, part := range factors {
			own := circuit.operandsOf(part)
			if missing := slices.IndexFunc(own, isClosed); missing >= 0 {
				effort += sat.Ticks(missing)
				continue
			}
			for _, l := range own {
				open[l] = false
			}
			fewer = append(fewer, output(part))
		}
		for _, l := range operands {
			if open[l] {
				open[l], fewer = false, append(fewer, l)
			}
		}
		if 2*len(fewer) <= len(operands) {
			c.equivalents[v], factored = circuit.and(fewer), factored+1
		}
	}
	return factored, effort
}
