package completion

import (
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Theory turns the circuit into constraints. It may be called once.
//
// In its models the inputs and the observed literals have the values of an answer set. Other gates
// are only bound in the directions that matter (Plaisted and Greenbaum, 1986), or not at all.
func (c *Completion) Theory(observed []sat.Lit) *theory.Theory {
	t := &theory.Theory{Vars: c.circuit.vars(), Choices: c.choices, Clauses: c.clauses, SCCs: c.sccs, Graphs: c.graphs}
	c.clauses, c.sccs, c.graphs, c.tracer, c.circuit.table, c.circuit.sums = nil, nil, nil, nil, nil, nil
	c.program, c.sccOf, c.definitions = nil, nil, nil
	c.encode(t, observed, len(t.Clauses)/2+2*len(c.circuit.operands))
	return t
}

// An encoder adds the gates from the last to the first, since a gate relies on earlier ones.
type encoder struct {
	*Completion
	theory *theory.Theory
	relied []bool  // by literal: it must be true only if its gate says so
	uses   []uint8 // by variable: of how many gates it is an operand, up to 2
	at     sat.Var // the gate in turn
	late   []lit   // of gates whose turn is over, which only equivalents rely on
	clause []lit
}

// encode adds the gates that the theory's constraints and the observed literals rely on. It leaves room for so many more words.
func (c *Completion) encode(t *theory.Theory, observed []sat.Lit, room int) {
	e := encoder{Completion: c, theory: t, relied: make([]bool, 2*t.Vars), at: sat.Var(t.Vars)}
	e.uses = make([]uint8, t.Vars)
	for _, l := range c.circuit.operands {
		e.uses[l.Var()] = min(e.uses[l.Var()]+1, 2)
	}
	for _, l := range observed {
		e.observe(l)
	}
	for i := range t.SCCs {
		t.SCCs[i].Each(e.observe)
	}
	for i := range t.Graphs {
		t.Graphs[i].Each(e.observe)
	}
	for _, clause := range t.Clauses.All() {
		for _, l := range clause {
			e.rely(l)
		}
	}

	t.Clauses = slices.Grow(t.Clauses, 4*len(c.circuit.operands)+2*t.Vars+room)
	for e.at--; e.at > 0; e.at-- {
		halt.Every(c.ctx, int(e.at))
		for _, l := range [2]lit{output(e.at), output(e.at).Not()} {
			if e.relied[l] {
				e.bind(l)
			}
		}
		for i := 0; i < len(e.late); i++ {
			e.bind(e.late[i])
		}
		e.late = e.late[:0]
	}
	c.chainThresholds(t, e.relied)
}

func (e *encoder) rely(l lit) {
	if !e.relied[l] && l.Var() >= e.at {
		e.late = append(e.late, l)
	}
	e.relied[l] = true
}

func (e *encoder) observe(l lit) {
	e.rely(l)
	e.rely(l.Not())
}

// bind adds the constraints that make a literal of a gate true only if the operands say so.
func (e *encoder) bind(l lit) {
	v, clauses := l.Var(), &e.theory.Clauses
	operands, holds := e.circuit.operandsOf(v), l == output(v)
	if simpler, known := e.equivalentOf(v); known {
		e.bindTo(l, simpler.NotIf(!holds))
		return
	}
	switch {
	case len(operands) == 0:
		if gate, ok := e.circuit.thresholds[v]; ok {
			pb := gate.pb(l)
			for _, term := range pb.Terms {
				e.rely(term.Lit.Not())
			}
			e.theory.PBs = append(e.theory.PBs, pb)
		}
	case e.circuit.isParity[v]:
		a, b := operands[0], operands[1].NotIf(!holds)
		clauses.Add(l.Not(), a, b)
		clauses.Add(l.Not(), a.Not(), b.Not())
		e.observe(a)
		e.observe(b)
	case holds:
		for _, operand := range operands {
			if !e.relied[l.Not()] && e.isPrivateDenial(operand) {
				e.deny(l, e.circuit.operandsOf(operand.Var()))
				continue
			}
			clauses.Add(l.Not(), operand)
			e.rely(operand)
		}
	case len(operands) >= leastFactored && e.factors[v] != nil:
		e.deny(l, e.factors[v])
	default:
		e.deny(l, operands)
	}
}

// deny makes a literal imply that not all conjuncts hold.
func (e *encoder) deny(l lit, conjuncts []lit) {
	e.clause = append(e.clause[:0], l.Not())
	for _, conjunct := range conjuncts {
		e.clause = append(e.clause, conjunct.Not())
		e.rely(conjunct.Not())
	}
	e.theory.Clauses.Add(e.clause...)
}

// isPrivateDenial reports whether an operand is the negation of a conjunction that nothing else uses. Most often
// that is the body of a rule which only has to force its head. One clause says that, and the body needs no variable.
func (e *encoder) isPrivateDenial(operand lit) bool {
	v := operand.Var()
	if operand == output(v) || e.uses[v] > 1 || e.relied[operand] || e.relied[operand.Not()] || e.circuit.isParity[v] {
		return false
	}
	_, isRestated := e.equivalentOf(v)
	return len(e.circuit.operandsOf(v)) > 0 && !isRestated
}

func (c *Completion) equivalentOf(v sat.Var) (simpler lit, known bool) {
	if v != 0 && len(c.circuit.operandsOf(v)) >= leastCases { // which spares most gates the look into the map
		simpler, known = c.equivalents[v]
	}
	return simpler, known
}

// bindTo makes a literal imply its equivalent, which may be a constant.
func (e *encoder) bindTo(l, equivalent lit) {
	if equivalent == sat.False {
		e.theory.Clauses.Add(l.Not())
	} else if equivalent != sat.True {
		e.theory.Clauses.Add(l.Not(), equivalent)
		e.rely(equivalent)
	}
}

// chainThresholds takes the sums in the order of their first gates, so that every run gives the same clauses.
func (c *Completion) chainThresholds(t *theory.Theory, relied []bool) {
	done := map[*sum]bool{}
	for _, v := range slices.Sorted(maps.Keys(c.circuit.thresholds)) {
		if s := c.circuit.thresholds[v].sum; len(s.gates) > 1 && !done[s] {
			done[s] = true
			s.chain(&t.Clauses, relied)
		}
	}
}
