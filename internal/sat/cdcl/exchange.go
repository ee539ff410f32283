package cdcl

import "slices"

// An outbox collects the learnt clauses that are worth passing to other solvers, once there are any.
type outbox struct {
	open  bool
	lits  []lit // each clause after its length
	facts int32 // how many have been passed on
}

const (
	maxExportGlue = 8
	maxExportSize = 30
)

func (o *outbox) offer(clause []lit, glue int) {
	if o.open && glue <= maxExportGlue && len(clause) > 1 && len(clause) <= maxExportSize {
		o.lits = append(append(o.lits, lit(len(clause))), clause...)
	}
}

func (s *solver) Export(visit func(clause []lit)) {
	o := &s.outbox
	pass := func(clause []lit) {
		if !slices.ContainsFunc(clause, s.decomposition.owns) {
			visit(clause)
		}
	}
	for ; o.facts < s.facts(); o.facts++ {
		pass(s.trail[o.facts : o.facts+1])
	}
	for rest := o.lits; len(rest) > 0; rest = rest[1+rest[0]:] {
		pass(rest[1 : 1+rest[0]])
	}
	o.open, o.lits = true, o.lits[:0]
}

// AddLemma lets the clause compete in the second tier: it stays as long as it is used.
func (s *solver) AddLemma(lits ...lit) {
	s.addClause(lits, learntFlag|usedFlag|lit(min(len(lits), usefulGlue))<<glueShift)
}
