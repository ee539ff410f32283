package sccs

import "github.com/aspex-solver/aspex/internal/sat"

// sources finds unfounded sets during search with source pointers (Simons, Niemelä and Soininen, 2002).
//
// An atom's source is a support whose body is not false and has what it needs from atoms that got
// their sources earlier. Sources stay valid when the search jumps back, so the work follows what
// changes. An atom that is not false and can get no source is unfounded.
type sources struct {
	*network
	source  []supportID // by atom; false atoms have none
	depth   []int64     // by atom with a source: greater than that of each atom on which the source rests
	states  []state     // by support
	serving []int32     // by literal: how many sources have it as their body; if none has, its failure takes no work

	read     int      // how much of the trail has been seen
	unsure   []atomID // without a source; one may be found
	isUnsure []bool
	stranded []atomID // without a source, and none can be found until the search jumps back
	stack    []atomID
	formula  formula

	fruitless sat.Ticks // the effort since the last unfounded set
	resume    sat.Ticks // the solver's effort at which to look again
}

// A state is all that most visits read of a support, so that they touch one cache line.
type state struct {
	lacking sat.Weight // how far it is from having what it needs
	body    sat.Lit
	served  int32 // how many atoms it is the source of
}

func newSources(n *network) *sources {
	s := &sources{
		network:  n,
		source:   make([]supportID, len(n.atoms)),
		depth:    make([]int64, len(n.atoms)),
		states:   make([]state, len(n.supports)),
		serving:  make([]int32, 2*n.vars),
		isUnsure: make([]bool, len(n.atoms)),
		formula:  newFormula(n),
	}
	for atom := range atomID(len(n.atoms)) {
		s.source[atom] = noSupport
		s.doubt(atom)
	}
	for id, support := range n.supports {
		s.states[id] = state{lacking: sat.Weight(len(support.Inner)), body: support.Body}
		if support.Sum != nil {
			s.states[id].lacking = support.Sum.Bound - sat.Total(support.Sum.Outer)
		}
	}
	return s
}

// Once the sources have been kept up in vain for as long as a pass over the supports takes, they rest
// after each update until the solver has worked restFactor times as long. That bounds their share of a
// search in which each decision moves many sources and proves nothing. A whole assignment is always checked.
const restFactor = 4

// Propagate makes one unfounded set false, if there is one.
func (s *sources) Propagate(search sat.Search) bool {
	values, trail, f := search.Values(), search.Trail(), &s.formula
	if search.Spent() < s.resume && 2*len(trail) < len(values) {
		return true
	}
	s.update(trail, values)
	found := s.nextUnfounded(values)
	search.Charge(f.effort)
	if s.fruitless += f.effort; found {
		s.fruitless, s.resume = 0, 0
	} else if s.fruitless > sat.Ticks(len(s.supports)) {
		s.resume = search.Spent() + restFactor*f.effort
	}
	if f.effort = 0; !found {
		return true
	}
	// The loop formula of a conflict is kept, which spares finding the set again.
	for _, l := range f.consequences {
		if values[l] == sat.Fails {
			return search.Learn(l, f.reason)
		}
	}
	return search.Imply(f.consequences, f.reason)
}

func (s *sources) Undo(trail []sat.Lit, kept int) {
	for ; s.read > kept; s.read-- {
		for _, lost := range s.losses(trail[s.read-1]) {
			if lost.support == noSupport {
				s.doubt(lost.atom)
			} else {
				s.states[lost.support].lacking -= lost.weight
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
				s.formula.effort++
				s.weaken(lost.support, lost.weight, values)
			}
		}
		if body := l.Not(); int(body) < len(s.serving) && s.serving[body] > 0 {
			for _, id := range s.withBody.Of(body) {
				s.formula.effort++
				s.weaken(id, 0, values)
			}
		}
	}
	s.formula.effort += sat.Ticks(len(trail) - s.read)
	s.read = len(trail)
	for len(s.stack) > 0 {
		uses := s.usesOf.Of(s.pop())
		s.formula.effort += sat.Ticks(len(uses))
		for _, u := range uses {
			s.weaken(u.support, u.weight, values)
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
func (s *sources) weaken(id supportID, weight sat.Weight, values []sat.Truth) {
	own := &s.states[id]
	if own.lacking += weight; own.served > 0 {
		s.withdraw(id, values)
	}
}

// withdraw finds other sources for the atoms that a support serves, or leaves them without one.
func (s *sources) withdraw(id supportID, values []sat.Truth) {
	for _, atom := range s.headsOf.Of(id) {
		if s.source[atom] == id && !s.switchSource(atom, values) {
			s.dropSource(atom)
		}
	}
}

// switchSource gives an atom another source that rests only on shallower atoms, and so not on the atom
// itself. Then all that rests on the atom can keep its source (after Even and Shiloach, 1981).
func (s *sources) switchSource(atom atomID, values []sat.Truth) bool {
	if values[s.atoms[atom]] == sat.Fails {
		return false
	}
	for _, id := range s.supportsOf.Of(atom) {
		if s.formula.effort++; s.usable(id, values) && s.depthOf(id) <= s.depth[atom] {
			s.count(s.source[atom], -1)
			s.count(id, 1)
			s.source[atom] = id
			return true
		}
	}
	return false
}

// depthOf returns the least depth that an atom can have with this usable support as its source.
func (s *sources) depthOf(id supportID) (depth int64) {
	for _, atom := range s.innerOf.Of(id) {
		// An atom that has just lost its source counts too, since the support has not heard of that yet.
		depth = max(depth, s.depth[atom]+1)
	}
	return depth
}

func (s *sources) dropSource(atom atomID) {
	if old := s.source[atom]; old != noSupport {
		s.count(old, -1)
		s.source[atom], s.stack = noSupport, append(s.stack, atom)
		s.doubt(atom)
	}
}

func (s *sources) needsSource(atom atomID, values []sat.Truth) bool {
	return s.source[atom] == noSupport && values[s.atoms[atom]] != sat.Fails
}

func (s *sources) usable(id supportID, values []sat.Truth) bool {
	return s.states[id].lacking <= 0 && values[s.states[id].body] != sat.Fails
}

// findSource gives the atom a source if it can, and then every atom that was waiting for it.
func (s *sources) findSource(atom atomID, values []sat.Truth) bool {
	for _, id := range s.supportsOf.Of(atom) {
		if s.formula.effort++; s.usable(id, values) {
			s.setSource(atom, id)
			break
		}
	}
	// Breadth first, so that depths stay small and many supports can stand in for each other.
	for next := 0; next < len(s.stack); next++ {
		for _, u := range s.usesOf.Of(s.stack[next]) {
			s.formula.effort++
			lacked := s.states[u.support].lacking > 0
			s.states[u.support].lacking -= u.weight
			if !lacked || !s.usable(u.support, values) {
				continue
			}
			for _, waiting := range s.headsOf.Of(u.support) {
				if s.needsSource(waiting, values) {
					s.setSource(waiting, u.support)
				}
			}
		}
	}
	s.stack = s.stack[:0]
	return s.source[atom] != noSupport
}

func (s *sources) setSource(atom atomID, id supportID) {
	s.count(id, 1)
	s.depth[atom] = s.depthOf(id)
	s.source[atom], s.stack = id, append(s.stack, atom)
}

// count changes the number of atoms that a support is the source of.
func (s *sources) count(id supportID, change int32) {
	own := &s.states[id]
	own.served += change
	s.serving[own.body] += change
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
	f.grow(values, func(atom atomID) bool { return s.needsSource(atom, values) }, func(support) bool { return false })
}
