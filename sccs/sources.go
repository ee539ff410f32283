package sccs

import "github.com/aspex-solver/aspex/internal/sat"

// sources finds unfounded sets during search with source pointers (Simons, Niemelä and Soininen, 2002).
//
// An atom's source is a support whose body is not false and has what it needs from atoms that got
// their sources earlier. Sources stay valid when the search jumps back, so the work follows what
// changes. An atom that is not false and can get no source is unfounded.
type sources struct {
	*network
	source  []supportID  // by atom; false atoms have none
	lacking []sat.Weight // by support: how far it is from having what it needs
	served  []int32      // by support: how many atoms it is the source of

	read     int      // how much of the trail has been seen
	unsure   []atomID // without a source; one may be found
	isUnsure []bool
	stranded []atomID // without a source, and none can be found until the search jumps back
	stack    []atomID
	formula  formula
}

func newSources(n *network) *sources {
	s := &sources{
		network:  n,
		source:   make([]supportID, len(n.atoms)),
		lacking:  make([]sat.Weight, len(n.supports)),
		served:   make([]int32, len(n.supports)),
		isUnsure: make([]bool, len(n.atoms)),
		formula:  newFormula(n),
	}
	for atom := range atomID(len(n.atoms)) {
		s.source[atom] = noSupport
		s.doubt(atom)
	}
	for id, support := range n.supports {
		s.lacking[id] = sat.Weight(len(support.Inner))
		if support.Sum != nil {
			s.lacking[id] = support.Sum.Bound - sat.Total(support.Sum.Outer)
		}
	}
	return s
}

// Propagate makes one unfounded set false, if there is one.
func (s *sources) Propagate(search sat.Search) bool {
	values := search.Values()
	s.update(search.Trail(), values)
	if !s.nextUnfounded(values) {
		return true
	}
	return search.Imply(s.formula.consequences, s.formula.reason)
}

func (s *sources) Undo(trail []sat.Lit, kept int) {
	for ; s.read > kept; s.read-- {
		for _, lost := range s.losses(trail[s.read-1]) {
			if lost.support == noSupport {
				s.doubt(lost.atom)
			} else {
				s.lacking[lost.support] -= lost.weight
			}
		}
	}
	for _, atom := range s.stranded {
		s.doubt(atom)
	}
	s.stranded = s.stranded[:0]
}

func (s *sources) doubt(atom atomID) {
	if !s.isUnsure[atom] {
		s.isUnsure[atom], s.unsure = true, append(s.unsure, atom)
	}
}

// update takes sources away as the new part of the trail demands, and finds what new ones it can.
func (s *sources) update(trail []sat.Lit, values []sat.Truth) {
	for _, l := range trail[s.read:] {
		for _, lost := range s.losses(l) {
			if lost.support == noSupport {
				s.dropSource(lost.atom)
			} else {
				s.weaken(lost.support, lost.weight)
			}
		}
	}
	s.read = len(trail)
	for len(s.stack) > 0 {
		for _, u := range s.usesOf.Of(s.pop()) {
			s.weaken(u.support, u.weight)
		}
	}

	for _, atom := range s.unsure {
		s.isUnsure[atom] = false
		if s.needsSource(atom, values) && !s.findSource(atom, values) {
			s.stranded = append(s.stranded, atom)
		}
	}
	s.unsure = s.unsure[:0]
}

// weaken drops the support as a source even if it still has enough weight: what is left may
// rest on the very atoms that it serves.
func (s *sources) weaken(id supportID, weight sat.Weight) {
	s.lacking[id] += weight
	if s.served[id] == 0 {
		return
	}
	support := s.supports[id]
	for _, head := range support.Heads {
		if atom := support.atom(head); s.source[atom] == id {
			s.dropSource(atom)
		}
	}
}

func (s *sources) dropSource(atom atomID) {
	if old := s.source[atom]; old != noSupport {
		s.served[old]--
		s.source[atom], s.stack = noSupport, append(s.stack, atom)
		s.doubt(atom)
	}
}

func (s *sources) needsSource(atom atomID, values []sat.Truth) bool {
	return s.source[atom] == noSupport && values[s.atoms[atom]] != sat.Fails
}

func (s *sources) usable(id supportID, values []sat.Truth) bool {
	return s.lacking[id] <= 0 && values[s.bodies[id]] != sat.Fails
}

// findSource gives the atom a source if it can, and then every atom that was waiting for it.
func (s *sources) findSource(atom atomID, values []sat.Truth) bool {
	for _, id := range s.supportsOf.Of(atom) {
		if s.usable(id, values) {
			s.setSource(atom, id)
			break
		}
	}
	for len(s.stack) > 0 {
		for _, u := range s.usesOf.Of(s.pop()) {
			lacked := s.lacking[u.support] > 0
			s.lacking[u.support] -= u.weight
			if !lacked || !s.usable(u.support, values) {
				continue
			}
			support := s.supports[u.support]
			for _, head := range support.Heads {
				if waiting := support.atom(head); s.needsSource(waiting, values) {
					s.setSource(waiting, u.support)
				}
			}
		}
	}
	return s.source[atom] != noSupport
}

func (s *sources) setSource(atom atomID, id supportID) {
	s.served[id]++
	s.source[atom], s.stack = id, append(s.stack, atom)
}

func (s *sources) pop() atomID {
	atom := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	return atom
}

// nextUnfounded puts the loop formula of a small unfounded set into s.formula, if there is such a set.
func (s *sources) nextUnfounded(values []sat.Truth) bool {
	for ; len(s.stranded) > 0; s.stranded = s.stranded[:len(s.stranded)-1] {
		if atom := s.stranded[len(s.stranded)-1]; s.needsSource(atom, values) {
			s.growUnfounded(atom, values)
			return true
		}
	}
	return false
}

// growUnfounded adds atoms without a source until no support can derive the set from outside.
func (s *sources) growUnfounded(seed atomID, values []sat.Truth) {
	f := &s.formula
	f.start()
	f.include(seed)
	for i := 0; i < len(f.set); i++ {
		for _, id := range s.supportsOf.Of(f.set[i]) {
			support := s.supports[id]
			if values[s.bodies[id]] == sat.Fails || !f.visit(id) || f.isInternal(support) {
				continue
			}
			for _, node := range support.Inner {
				if atom := support.atom(node); s.needsSource(atom, values) {
					f.include(atom)
					if support.Sum == nil {
						break
					}
				}
			}
		}
	}
	f.finish(values)
}
