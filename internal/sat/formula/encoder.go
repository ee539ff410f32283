package formula

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// An Encoder puts formulas into one solver.
//
// A formula only has to be implied, never to be equivalent to a literal (Plaisted and Greenbaum, 1986).
// Nested gates of one kind are flattened. A gate that is used twice gets a helper variable, so that
// the clauses are linear in the size of the graph.
type Encoder struct {
	builder sat.Builder
	sums    map[*sat.Objective]*sat.BoundedSum
	mirrors map[*sat.Objective]*sat.BoundedSum // over the complements of the terms, for lower bounds

	// These belong to the formula at hand.
	uses    map[Formula]int
	names   map[Formula]sat.Lit
	helpers []sat.Lit
}

// NewEncoder returns an encoder, which adds nothing to the builder until it is used.
func NewEncoder(builder sat.Builder) *Encoder { return &Encoder{builder: builder} }

// Sum returns the solver's counter for an objective.
func (e *Encoder) Sum(objective *sat.Objective) *sat.BoundedSum {
	if e.sums == nil {
		e.sums = map[*sat.Objective]*sat.BoundedSum{}
	}
	if e.sums[objective] == nil {
		e.sums[objective] = sat.NewBoundedSum(e.builder, objective.Terms)
	}
	return e.sums[objective]
}

func (e *Encoder) mirror(objective *sat.Objective) *sat.BoundedSum {
	if e.mirrors == nil {
		e.mirrors = map[*sat.Objective]*sat.BoundedSum{}
	}
	if e.mirrors[objective] == nil {
		e.mirrors[objective] = sat.NewBoundedSum(e.builder, sat.Complement(objective.Terms))
	}
	return e.mirrors[objective]
}

// Require makes the formula hold from now on.
func (e *Encoder) Require(f Formula) {
	e.start(f)
	e.require(nil, f)
}

// Suppose returns assumptions under which the formula holds, and a function that retires what
// was added for them. The literals of a conjunction are assumed as they are.
func (e *Encoder) Suppose(f Formula) (assumptions []sat.Lit, retire func()) {
	e.start(f)
	active := sat.True
	e.eachConjunct(f, func(l sat.Lit) { assumptions = append(assumptions, l) }, func(disjunction Formula) {
		if active == sat.True {
			active = e.newHelper()
		}
		e.require([]sat.Lit{active.Not()}, disjunction)
	})
	if active != sat.True {
		assumptions = append(assumptions, active)
	}
	helpers := slices.Clone(e.helpers)
	return assumptions, func() {
		for _, helper := range helpers {
			e.builder.AddClause(helper.Not())
		}
	}
}

func (e *Encoder) start(f Formula) {
	e.helpers, e.uses, e.names = e.helpers[:0], nil, nil
	if f.gate != nil && (len(f.gate.parts) > 0 || f.gate.isGuess) {
		e.uses, e.names = map[Formula]int{}, map[Formula]sat.Lit{}
		e.countUses(f)
	}
}

func (e *Encoder) countUses(f Formula) {
	for _, part := range f.gate.parts {
		part = part.NotIf(f.negated)
		if e.uses[part]++; e.uses[part] == 1 {
			e.countUses(part)
		}
	}
}

func (e *Encoder) newHelper() sat.Lit {
	l := e.builder.NewVar().Pos()
	e.helpers = append(e.helpers, l)
	return l
}

// require adds clauses that say: one of the excuses holds, or the formula does.
func (e *Encoder) require(excuses []sat.Lit, f Formula) {
	clause := append(slices.Clip(excuses), sat.False)
	e.eachConjunct(f, func(l sat.Lit) {
		clause[len(excuses)] = l
		e.builder.AddClause(clause...)
	}, func(disjunction Formula) {
		e.builder.AddClause(e.appendDisjuncts(slices.Clip(excuses), disjunction)...)
	})
}

// eachConjunct takes a formula apart into literals and disjunctions that together imply it.
func (e *Encoder) eachConjunct(f Formula, literal func(sat.Lit), disjunction func(Formula)) {
	switch {
	case f == Constant(true):
	case f.isAtomic():
		literal(e.name(f))
	case f.negated:
		disjunction(f)
	default:
		for _, l := range f.gate.lits {
			literal(l)
		}
		for _, part := range f.gate.parts {
			if e.uses[part] > 1 {
				literal(e.name(part))
			} else {
				e.eachConjunct(part, literal, disjunction)
			}
		}
	}
}

// appendDisjuncts appends literals, each of which implies the disjunction.
func (e *Encoder) appendDisjuncts(clause []sat.Lit, f Formula) []sat.Lit {
	clause = slices.Grow(clause, len(f.gate.lits))
	for _, l := range f.gate.lits {
		clause = append(clause, l.Not())
	}
	for _, part := range f.gate.parts {
		if part = part.Not(); part.negated && !part.isAtomic() && e.uses[part] == 1 {
			clause = e.appendDisjuncts(clause, part)
		} else {
			clause = append(clause, e.name(part))
		}
	}
	return clause
}

// name returns a literal that implies the formula.
func (e *Encoder) name(f Formula) sat.Lit {
	switch g := f.gate; {
	case g == nil:
		return sat.True.NotIf(f.negated)
	case g.objective != nil && f.negated:
		return e.mirror(g.objective).AtMost(sat.Total(g.objective.Terms) - g.bound - 1)
	case g.objective != nil:
		return e.Sum(g.objective).AtMost(g.bound)
	case len(g.lits) == 1:
		return g.lits[0].NotIf(f.negated)
	case g.isGuess && f.negated:
		return e.name(f.Not()).Not()
	}
	helper, known := e.names[f]
	if known {
		return helper
	}
	helper = e.newHelper()
	if e.names[f] = helper; f.gate.weights != nil {
		e.requireWeight(helper, f)
	} else if !f.gate.isGuess {
		e.require([]sat.Lit{helper.Not()}, f)
	}
	return helper
}

// requireWeight bounds the weight of the parts that are not known to have the value which the formula wants.
func (e *Encoder) requireWeight(guard sat.Lit, f Formula) {
	terms := make([]sat.Term, len(f.gate.parts))
	for i, part := range f.gate.parts {
		terms[i] = sat.Term{Lit: e.name(part.NotIf(f.negated)).Not(), Weight: f.gate.weights[i]}
	}
	room := sat.Total(terms) - f.gate.bound
	if f.negated {
		room = f.gate.bound - 1
	}
	terms, offset := sat.Normalize(terms)
	e.builder.AddPB(e.builder.NewSum(terms), guard, room-offset)
}
