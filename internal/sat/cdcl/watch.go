package cdcl

// A watch wakes a constraint when a literal becomes false. If the blocker is true, there is nothing to do.
type watch struct {
	blocker lit
	target  watchTarget
}

// A watchTarget is a clauseRef or, with sumTarget set, an index into the triggers of the sums.
type watchTarget uint32

const sumTarget watchTarget = 1 << 31

// A listPool holds a list for each literal. A full list moves to the end of the pool with twice
// the room, so the holes never add up to more than the room in use.
type listPool[T any] struct {
	lists []listSpan
	pool  []T
}

type listSpan struct {
	start, size, room uint32
}

func newListPool[T any](vars int) listPool[T] {
	return listPool[T]{lists: make([]listSpan, 0, 2*vars)}
}

func (p *listPool[T]) addVar() { p.lists = append(p.lists, listSpan{}, listSpan{}) }

func (p *listPool[T]) of(l lit) []T {
	list := p.lists[l]
	return p.pool[list.start : list.start+list.size]
}

func (p *listPool[T]) add(l lit, item T) {
	list := &p.lists[l]
	if list.size == list.room {
		p.enlarge(list)
	}
	p.pool[list.start+list.size] = item
	list.size++
}

func (p *listPool[T]) enlarge(list *listSpan) {
	start, room := len(p.pool), max(4, 2*list.room)
	end := start + int(room)
	if end > cap(p.pool) {
		p.pool = append(make([]T, 0, max(grown(end), len(p.lists))), p.pool...)
	}
	p.pool = p.pool[:end]
	copy(p.pool[start:], p.pool[list.start:list.start+list.size])
	list.start, list.room = uint32(start), room
}

// grown returns the capacity for a slice that has outgrown its own. Large ones grow by less, to spare memory.
func grown(size int) int {
	const large = 1 << 22
	return size + max(size/2, min(size, large))
}
