package sccs

import "github.com/aspex-solver/aspex/internal/sat"

// A formula is the loop formula of one unfounded set (Lin and Zhao, 2004; Lee, 2005), cut down to
// the current assignment: all consequences hold unless a literal of the reason does.
type formula struct {
	*network
	consequences []sat.Lit
	reason       []sat.Lit

	set      []atomID
	inSet    []bool
	visited  []supportID
	wasSeen  []bool
	inReason []bool    // by literal
	effort   sat.Ticks // not yet charged to the solver
}

func newFormula(n *network) formula {
	return formula{
		network:  n,
		inSet:    make([]bool, len(n.atoms)),
		wasSeen:  make([]bool, len(n.supports)),
		inReason: make([]bool, 2*n.vars),
	}
}

func (f *formula) start() {
	for _, atom := range f.set {
		f.inSet[atom] = false
	}
	for _, l := range f.reason {
		f.inReason[l] = false
	}
	f.set, f.consequences, f.reason = f.set[:0], f.consequences[:0], f.reason[:0]
}

func (f *formula) include(atom atomID) {
	if !f.inSet[atom] {
		f.inSet[atom], f.set = true, append(f.set, atom)
	}
}

// adopt fills a formula that has just been started with one that was computed before.
func (f *formula) adopt(consequence sat.Lit, reason []sat.Lit) {
	f.consequences, f.reason = append(f.consequences, consequence), append(f.reason, reason...)
}

// visit reports whether this pass over the supports meets id for the first time.
func (f *formula) visit(id supportID) bool {
	if f.wasSeen[id] {
		return false
	}
	f.wasSeen[id], f.visited = true, append(f.visited, id)
	return true
}

func (f *formula) endPass() {
	for _, id := range f.visited {
		f.wasSeen[id] = false
	}
	f.visited = f.visited[:0]
}

// isInternal reports whether the support could never derive the set from outside.
func (f *formula) isInternal(id supportID) bool {
	for _, atom := range f.innerOf.Of(id) {
		if f.inSet[atom] {
			return !f.isSum[id]
		}
	}
	return false
}

// grow extends the set by eligible atoms until no support can derive it from outside, and computes its
// formula. A support that is blocked needs no attention. All eligible atoms together must be unfounded.
func (f *formula) grow(values []sat.Truth, eligible func(atomID) bool, blocked func(support) bool) {
	for i := 0; i < len(f.set); i++ {
		supports := f.supportsOf.Of(f.set[i])
		f.effort += sat.Ticks(2 * len(supports))
		for _, id := range supports {
			if values[f.bodies[id]] == sat.Fails || !f.visit(id) {
				continue
			}
			if !f.isInternal(id) && !blocked(f.supports[id]) {
				f.includeInner(id, eligible)
			}
		}
	}
	f.finish(values)
}

// includeInner adds one eligible atom of a conjunction, or all those of a sum.
func (f *formula) includeInner(id supportID, eligible func(atomID) bool) {
	for _, atom := range f.innerOf.Of(id) {
		if eligible(atom) {
			if f.include(atom); !f.isSum[id] {
				return
			}
		}
	}
}

// finish computes the formula of the set, which must be unfounded under the values.
func (f *formula) finish(values []sat.Truth) {
	f.endPass()
	for _, atom := range f.set {
		f.consequences = append(f.consequences, f.atoms[atom].Not())
		for _, id := range f.blamableOf.Of(atom) {
			if !f.inReason[f.bodies[id]] && f.visit(id) && !f.isInternal(id) {
				f.blame(f.supports[id], values)
			}
		}
	}
	f.endPass()
}

// blame adds false literals that keep an external support from deriving the set.
func (f *formula) blame(s support, values []sat.Truth) {
	if s.Disjunctive && f.isDisplaced(s) || f.addIfFalse(s.Body, values) {
		return
	}
	if s.Disjunctive {
		for _, head := range s.Heads {
			if atom := s.atom(head); !f.inSet[atom] && f.addIfFalse(f.atoms[atom].Not(), values) {
				return
			}
		}
	}
	for _, node := range s.Inner {
		if f.addIfFalse(f.atoms[s.atom(node)], values) && s.Sum == nil {
			return
		}
	}
	if s.Sum != nil {
		for _, term := range s.Sum.Outer {
			f.addIfFalse(term.Lit, values)
		}
	}
}

// isDisplaced reports whether a head outside the set satisfies the disjunction at no cost to the reason.
func (f *formula) isDisplaced(s support) bool {
	for _, head := range s.Heads {
		if atom := s.atom(head); !f.inSet[atom] && (f.atoms[atom] == sat.True || f.inReason[f.atoms[atom].Not()]) {
			return true
		}
	}
	return false
}

func (f *formula) addIfFalse(l sat.Lit, values []sat.Truth) bool {
	if values[l] != sat.Fails {
		return false
	}
	if !f.inReason[l] {
		f.inReason[l], f.reason = true, append(f.reason, l)
	}
	return true
}

// clauses spells out the formula for the first few atoms of the set.
func (f *formula) clauses(most int) [][]sat.Lit {
	clauses := make([][]sat.Lit, min(len(f.consequences), most))
	for i := range clauses {
		clauses[i] = append([]sat.Lit{f.consequences[i]}, f.reason...)
	}
	return clauses
}
