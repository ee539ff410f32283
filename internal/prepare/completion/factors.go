package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A program often projects one relation in several ways, as in "on(J,M) :- at(J,M,_)" and "placed(J) :- at(J,_,_)". The second is
// a disjunction of the first, but neither the search nor the linear relaxation sees that placed(J) needs some on(J,M).
// This file states the long clause of a gate on the shorter gates that it contains. The clauses of two literals stay as they are,
// since the relaxation makes one tight row of an atom and its direct causes.

// A gate is factored if it has leastFactored operands, and is left with half of them at most.
const leastFactored = 4

// The search for factors may look at each operand of the circuit so many times.
const factoringPasses = 4

// A factorer finds the gates whose operands are all among those of a longer one.
type factorer struct {
	*circuit
	startingWith graph.Lists[lit, sat.Var] // the gates that may be factors, by their first operand
	open         []bool                    // the operands of the gate at hand that no factor covers yet
	parts        []sat.Var
	effort       sat.Ticks
}

// Factor finds the factors of such gates, and returns how many have some, and its effort. It must be called before Theory.
func (c *Completion) Factor() (factored int, effort sat.Ticks) {
	f, gates := factorer{circuit: &c.circuit}, sat.Var(c.circuit.vars())
	isPlain := func(v sat.Var) bool {
		_, restated := c.equivalentOf(v)
		return !f.isParity[v] && !restated
	}
	// A disjunction that a constraint demands is often a choice of one value. Many steps look for its clause, so it stays whole.
	demanded, inLong := c.demanded(), make([]bool, 2*gates)
	var long []sat.Var
	for v := sat.Var(1); v < gates; v++ {
		if len(f.operandsOf(v)) >= leastFactored && !demanded[output(v).Not()] && isPlain(v) {
			long = append(long, v)
			for _, l := range f.operandsOf(v) {
				inLong[l] = true
			}
		}
	}
	if len(long) == 0 {
		return 0, 0
	}
	f.startingWith = graph.Collect(len(inLong), func(add func(lit, sat.Var)) {
		for v := sat.Var(1); v < gates; v++ {
			if operands := f.operandsOf(v); len(operands) > 1 && inLong[operands[0]] && inLong[operands[len(operands)-1]] && isPlain(v) {
				add(operands[0], v)
			}
		}
	})
	f.open, c.factors = make([]bool, len(inLong)), map[sat.Var][]lit{}
	var fewer []lit
	for i := 0; i < len(long) && f.effort <= factoringPasses*sat.Ticks(len(c.circuit.operands)); i++ {
		halt.Every(c.ctx, i)
		operands := f.operandsOf(long[i])
		if fewer = f.appendCover(fewer[:0], operands); 2*len(fewer) <= len(operands) {
			c.factors[long[i]] = slices.Clone(fewer)
		}
	}
	return len(c.factors), f.effort
}

// appendCover appends literals with the same conjunction as the operands: the largest factors first, and then what they leave.
func (f *factorer) appendCover(cover, operands []lit) []lit {
	for _, l := range operands {
		f.open[l] = true
	}
	f.parts = f.parts[:0]
	for _, l := range operands {
		for _, part := range f.startingWith.Of(l) {
			if own := f.operandsOf(part); len(own) < len(operands) && f.open[own[len(own)-1]] {
				f.parts = append(f.parts, part)
			}
		}
		f.effort += sat.Ticks(1 + len(f.startingWith.Of(l)))
	}
	slices.SortStableFunc(f.parts, func(a, b sat.Var) int { return len(f.operandsOf(b)) - len(f.operandsOf(a)) })
	for _, part := range f.parts {
		own := f.operandsOf(part)
		if missing := slices.IndexFunc(own, func(l lit) bool { return !f.open[l] }); missing >= 0 {
			f.effort += sat.Ticks(missing)
			continue
		}
		for _, l := range own {
			f.open[l] = false
		}
		cover = append(cover, output(part))
	}
	for _, l := range operands {
		if f.open[l] {
			f.open[l], cover = false, append(cover, l)
		}
	}
	return cover
}

// demanded marks the literals of the constraints, and the operands of those that are conjunctions.
func (c *Completion) demanded() []bool {
	demanded := make([]bool, 2*c.circuit.vars())
	for _, clause := range c.clauses.All() {
		for _, l := range clause {
			demanded[l] = true
		}
	}
	for v := sat.Var(c.circuit.vars() - 1); v > 0; v-- {
		if demanded[output(v)] {
			for _, l := range c.circuit.operandsOf(v) {
				demanded[l] = true
			}
		}
	}
	return demanded
}
