package diagram

import (
	"encoding/binary"
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A demand says that the weights of its true literals add up to at least its need. Clauses and PB constraints are both that.
type demand struct {
	terms []sat.Term
	need  sat.Weight
}

type demandID int32

type occurrence struct {
	demand demandID
	sat.Term
}

// A system is a theory as demands, with flaw variables after its own.
type system struct {
	vars    int
	demands []demand
}

const (
	// Most theories are too wide to compile. One that does is narrow, and gets so many times the work for the rest.
	narrowFactor = 64
	// maxWeight keeps the sums of demands within 64 bits.
	maxWeight = 1 << 40
)

// Compile returns the models of a theory, or nil. It tries several orders of the variables, each within the
// work of the budget. If it succeeds, it leaves more work than there was.
func Compile(t *theory.Theory, budget *Budget) *Diagram {
	if !worthTrying(t, budget.Work) {
		return nil
	}
	s := systemOf(t)
	if slices.ContainsFunc(s.demands, func(d demand) bool { return d.need > sat.Total(d.terms) }) {
		return new(Diagram)
	}
	occurrences := graph.Collect(s.vars, func(add func(sat.Var, occurrence)) {
		for id, d := range s.demands {
			for _, term := range d.terms {
				add(term.Lit.Var(), occurrence{demandID(id), term})
			}
		}
	})
	for _, way := range []sweep{broad, written, deep} {
		own := *budget
		vars, ok := arrange(way, s.demands, &occurrences, &own)
		if !ok {
			continue
		}
		if d := newCompiler(vars, s.demands, &occurrences).run(&own); d != nil {
			if budget.Work *= narrowFactor; s.vars > t.Vars && !d.Empty() {
				d = d.flawless(sat.Var(t.Vars), budget)
			}
			return d
		}
	}
	return nil
}

// worthTrying reports whether the work covers reading the theory, and its weights are safe.
func worthTrying(t *theory.Theory, work int64) bool {
	size, heaviest := len(t.Clauses)+t.Vars, sat.Weight(0)
	for _, pb := range t.PBs {
		size, heaviest = size+len(pb.Terms), max(heaviest, sat.Total(pb.Terms))
	}
	for _, scc := range t.SCCs {
		for _, support := range scc.Supports {
			if size += len(support.Heads) * (len(support.Heads) + len(support.Inner)); support.Sum != nil {
				heaviest = max(heaviest, slices.Max(append([]sat.Weight{sat.Total(support.Sum.Outer)}, support.Sum.Weights...)))
			}
		}
	}
	return int64(size)*stateWork <= work && heaviest <= maxWeight
}

func systemOf(t *theory.Theory) *system {
	s := &system{vars: t.Vars}
	for _, clause := range t.Clauses.All() {
		s.addClause(clause...)
	}
	for _, pb := range t.PBs {
		if need := sat.Total(pb.Terms) - pb.Bound; need > 0 {
			s.add(append(sat.Complement(pb.Terms), sat.Term{Lit: pb.Guard.Not(), Weight: need}), need)
		}
	}
	for i := range t.SCCs {
		s.guessUnfounded(&t.SCCs[i])
	}
	for i := range t.Graphs {
		s.guessCycle(&t.Graphs[i])
	}
	return s
}

func (s *system) add(terms []sat.Term, need sat.Weight) {
	if terms, offset := sat.Normalize(terms); need > offset {
		s.demands = append(s.demands, demand{terms, need - offset})
	}
}

func (s *system) addClause(lits ...sat.Lit) {
	terms := make([]sat.Term, len(lits))
	for i, l := range lits {
		terms[i] = one(l)
	}
	s.add(terms, 1)
}

// A compiler's state is what each open demand still needs. A demand is open from its first variable to its last.
type compiler struct {
	vars        []sat.Var
	demands     []demand
	occurrences *graph.Lists[sat.Var, occurrence]

	level         int
	before, after []demandID   // open above and below that level
	left, needs   []sat.Weight // by demand: the weight below that level; scratch
}

func newCompiler(vars []sat.Var, demands []demand, occurrences *graph.Lists[sat.Var, occurrence]) *compiler {
	c := &compiler{vars: vars, demands: demands, occurrences: occurrences, level: -1, needs: make([]sat.Weight, len(demands))}
	for _, d := range demands {
		c.left = append(c.left, sat.Total(d.terms))
	}
	return c
}

func (c *compiler) run(budget *Budget) *Diagram { return build(c.vars, nil, c.step, budget) }

func (c *compiler) enter(level int) {
	c.level, c.before = level, slices.Clone(c.after)
	for _, o := range c.occurrences.Of(c.vars[level]) {
		if !slices.Contains(c.before, o.demand) {
			c.after = append(c.after, o.demand)
		}
		c.left[o.demand] -= o.Weight
	}
	c.after = slices.DeleteFunc(c.after, func(id demandID) bool { return c.left[id] == 0 })
}

func (c *compiler) step(level int, state []byte, value int, next []byte) ([]byte, bool) {
	if level != c.level {
		c.enter(level)
	}
	v := c.vars[level]
	for _, o := range c.occurrences.Of(v) {
		c.needs[o.demand] = c.demands[o.demand].need
	}
	for _, id := range c.before {
		need, size := binary.Uvarint(state)
		c.needs[id], state = sat.Weight(need), state[size:]
	}
	for _, o := range c.occurrences.Of(v) {
		if o.Lit.Negative() == (value == 0) {
			c.needs[o.demand] = max(0, c.needs[o.demand]-o.Weight)
		}
		if c.needs[o.demand] > c.left[o.demand] {
			return next, false
		}
	}
	for _, id := range c.after {
		next = binary.AppendUvarint(next, uint64(c.needs[id]))
	}
	return next, true
}
