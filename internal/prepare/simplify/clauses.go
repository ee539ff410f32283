package simplify

import (
	"context"
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A clauseRef is the place in the arena of a clause's length.
type clauseRef = theory.ClauseRef

// deleted marks the length of a clause that is gone. Alone it fills the gap where a clause shrank.
const deleted lit = 1 << 31

// A clauseSet finds the clauses of each literal. Deleted clauses leave the lists when these are next read.
type clauseSet struct {
	arena theory.Clauses
	lists []occurrences // by literal
	pool  []clauseRef
}

type occurrences struct {
	start, size, room uint32
	live              uint32
}

func (c *clauseSet) count(l lit) int { return int(c.lists[l].live) }

func (c *clauseSet) isLive(ref clauseRef) bool { return c.arena[ref]&deleted == 0 }

// size returns the number of literals in all clauses.
func (c *clauseSet) size() (size int) {
	for _, list := range c.lists {
		size += int(list.live)
	}
	return size
}

// of returns the clauses that hold l. The slice stays readable while clauses are added or deleted.
func (c *clauseSet) of(l lit) []clauseRef {
	list := &c.lists[l]
	refs := c.pool[list.start : list.start+list.size]
	if list.size != list.live {
		live := refs[:0]
		for _, ref := range refs {
			if c.isLive(ref) {
				live = append(live, ref)
			}
		}
		refs, list.size = live, list.live
	}
	return refs
}

// live yields the clauses in the order of the arena, which is far quicker than by their literals.
func (c *clauseSet) live() iter.Seq2[clauseRef, []lit] {
	return func(yield func(clauseRef, []lit) bool) {
		for ref := clauseRef(0); int(ref) < len(c.arena); ref += 1 + clauseRef(c.arena[ref]&^deleted) {
			if c.isLive(ref) && !yield(ref, c.arena.At(ref)) {
				return
			}
		}
	}
}

func (c *clauseSet) enter(l lit, ref clauseRef) {
	list := &c.lists[l]
	if list.size == list.room {
		refs := c.of(l)
		if 2*list.size >= list.room {
			start, room := len(c.pool), 2*list.size+4
			if start+int(room) > cap(c.pool) {
				c.pool = slices.Grow(c.pool, start/2+int(room))
			}
			c.pool = c.pool[:start+int(room)]
			copy(c.pool[start:], refs)
			list.start, list.room = uint32(start), room
		}
	}
	c.pool[list.start+list.size] = ref
	list.size++
	list.live++
}

// load takes clauses that have no constants and no repeated variables, in place.
func (s *simplifier) load(clauses theory.Clauses) {
	s.clauses = clauseSet{arena: clauses, lists: make([]occurrences, len(s.values))}
	for ref := clauseRef(0); int(ref) < len(clauses); ref += 1 + clauseRef(clauses[ref]&^deleted) {
		if clause := clauses.At(ref); len(clause) < 2 {
			s.add(clause)
			clauses[ref] |= deleted
		}
	}
	s.clauses.tidy(s.ctx)
	for v := variable(1); int(v) < len(s.roles); v++ {
		s.touch(v)
	}
	s.propagate()
}

// margin is the room that the elimination of one variable may need. Tidying leaves more than that, so that it is seldom due.
const margin = 1 << 12

// isCrowded reports whether adding clauses may soon make the arena or the pool grow.
func (c *clauseSet) isCrowded() bool {
	return len(c.arena) > 4*margin && (cap(c.arena)-len(c.arena) < margin || cap(c.pool)-len(c.pool) < margin)
}

// makeRoom tidies the clauses if they are crowded. No reference to a clause survives that.
func (c *clauseSet) makeRoom(ctx context.Context) {
	if c.isCrowded() {
		c.tidy(ctx)
	}
}

// tidy closes the gaps in the arena and lists the clauses anew. Touching fresh memory costs more than
// most of what the simplifier does with it, so the old is used again.
func (c *clauseSet) tidy(ctx context.Context) {
	clear(c.lists)
	packed := c.arena[:0]
	for rest := c.arena; len(rest) > 0; {
		clause := rest[:1+rest[0]&^deleted]
		if rest = rest[len(clause):]; clause[0]&deleted == 0 {
			for _, l := range clause[1:] {
				c.lists[l].room++
			}
			packed = append(packed, clause...)
		}
	}
	var end uint32
	for l := range c.lists {
		c.lists[l].start = end
		end += c.lists[l].room
	}
	spare := min(len(c.arena), margin) // tiny theories are never crowded
	if c.arena = packed; cap(packed) < len(packed)+len(packed)/8+spare {
		c.arena = slices.Grow(packed, len(packed)/3+spare)
	}
	if cap(c.pool) < int(end+end/4)+spare {
		c.pool = make([]clauseRef, 0, int(end+max(end/2, min(3*end, 1<<20)))+spare)
	}
	c.pool = c.pool[:end]
	for ref, clause := range c.arena.All() {
		halt.Every(ctx, int(ref))
		for _, l := range clause {
			list := &c.lists[l]
			c.pool[list.start+list.size] = ref
			list.size++
			list.live++
		}
	}
}

// add adds a clause without repeated variables.
func (s *simplifier) add(clause []lit) {
	switch len(clause) {
	case 0:
		s.unsat = true
	case 1:
		s.fix(clause[0])
	default:
		ref := clauseRef(len(s.clauses.arena))
		s.clauses.arena.Add(clause...)
		for _, l := range clause {
			s.clauses.enter(l, ref)
		}
	}
}

// addRenamed adds a clause whose literals may be out of date or repeated.
func (s *simplifier) addRenamed(lits []lit) {
	clause, satisfied := s.buffer[:0], false
	for _, l := range lits {
		if l = s.current(l); l == sat.True || s.marked[l.Not()] {
			satisfied = true
		} else if l != sat.False && !s.marked[l] {
			s.marked[l], clause = true, append(clause, l)
		}
	}
	s.unmark(clause)
	if s.buffer = clause; !satisfied {
		s.add(clause)
	}
}

// implied yields what a literal implies through one binary clause.
func (s *simplifier) implied(l lit) iter.Seq[lit] {
	return func(yield func(lit) bool) {
		for _, ref := range s.clauses.of(l.Not()) {
			s.effort++
			if pair := s.clauses.arena.At(ref); len(pair) == 2 && !yield(pair[0]^pair[1]^l.Not()) {
				return
			}
		}
	}
}

func (s *simplifier) mark(lits []lit) {
	for _, l := range lits {
		s.marked[l] = true
	}
}

func (s *simplifier) unmark(lits []lit) {
	for _, l := range lits {
		s.marked[l] = false
	}
}

func (s *simplifier) touch(v variable) {
	if !s.isTouched[v] {
		s.isTouched[v], s.touched = true, append(s.touched, v)
	}
}

func (s *simplifier) delete(ref clauseRef) {
	for _, l := range s.clauses.arena.At(ref) {
		s.clauses.lists[l].live--
		s.touch(l.Var())
	}
	s.clauses.arena[ref] |= deleted
}

// strengthen takes a literal out of a clause. The caller takes the clause off the literal's list.
func (s *simplifier) strengthen(ref clauseRef, gone lit) {
	s.removeAt(ref, slices.Index(s.clauses.arena.At(ref), gone))
}

func (s *simplifier) removeAt(ref clauseRef, place int) {
	clause := s.clauses.arena.At(ref)
	gone, last := clause[place], len(clause)-1
	clause[place] = clause[last]
	clause[last] = deleted
	s.clauses.arena[ref]--
	s.clauses.lists[gone].live--
	s.touch(gone.Var())
	if last == 1 {
		s.fix(clause[0])
		s.delete(ref)
	}
}
