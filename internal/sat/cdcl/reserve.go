package cdcl

import "iter"

// Reserve implements [sat.Reserver]. Lists that are laid out at once have no holes, and those of
// neighbouring variables lie together.
func (s *solver) Reserve(clauses iter.Seq[[]lit]) {
	if len(s.watches.pool)+len(s.binaries.pool) > 0 {
		return
	}
	words := len(s.clauses.arena)
	for clause := range clauses {
		pool := s.binaries.lists
		if len(clause) < 2 {
			continue
		}
		if len(clause) > 2 {
			pool, words = s.watches.lists, words+headerSize+len(clause)
		}
		pool[clause[0]].room++
		pool[clause[1]].room++
	}
	s.binaries.layOut(func(need uint32) uint32 { return need })
	s.watches.layOut(func(need uint32) uint32 { return need + (need+1)/2 })
	s.clauses.arena = append(make([]lit, 0, words+words/4), s.clauses.arena...)
}

// layOut makes the pool for empty lists, each of which has its need as its room.
func (p *listPool[T]) layOut(roomFor func(need uint32) uint32) {
	var end uint32
	for i := range p.lists {
		list := &p.lists[i]
		list.start, list.room = end, roomFor(list.room)
		end += list.room
	}
	p.pool = make([]T, end, end+end/2)
}
