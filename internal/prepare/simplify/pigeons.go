package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
)

// A program often gives each of n things exactly one of n places, and each place at most one thing. Then every place is taken.
// Clause learning cannot count, and may need exponential time to find that out (Haken, 1985). This step adds a clause for each place.
//
// A pigeon is a clause of which exactly one literal holds. A hole is a set of which at most one does. If the literals of
// some disjoint pigeons fall into as many holes, each hole has a true one. With fewer holes there is no model.

// The step may take pigeonsEffort and a share of the theory's size. It earns more for each literal that first joins a flock, and for each whose hole it fills.
const pigeonsEffort, effortPerJoined, effortPerFilled = 20_000, 60, 400

// No flock is started from a literal that has been in so many.
const maxFlocks = 4

type pigeonCounter struct {
	*simplifier
	setsOf graph.Lists[lit, setID]
	// pigeonsOf has the known pigeons of a literal. A filled hole is one too, but only the first joins flocks.
	pigeonsOf map[lit][][]lit
	flocksOf  map[lit]int
	deadline  int
}

// A flock is some disjoint pigeons, and the holes that have been found for their literals.
type flock struct {
	pigeons int
	holes   [][]lit
	isOpen  map[lit]bool // by literal of a pigeon: it has no hole yet
	waiting []lit
}

// fillHoles runs before elimination, while the clauses still spell out the program's choices.
func (s *simplifier) fillHoles() (changed bool) {
	c := pigeonCounter{simplifier: s, pigeonsOf: map[lit][][]lit{}, flocksOf: map[lit]int{}, deadline: s.effort + pigeonsEffort + s.clauses.size()/16}
	c.setsOf = graph.Collect(len(s.values), s.listSets)
	var filled [][]lit
	for ref, clause := range s.clauses.live() {
		if halt.Every(s.ctx, int(ref)); s.effort >= c.deadline {
			break
		}
		if len(clause) < 3 || !c.isExclusive(clause) || c.flocksOf[clause[0]] >= maxFlocks {
			continue
		}
		for _, hole := range c.holesOf(clause[0], nil) {
			switch f := c.flockFrom(hole); {
			case f == nil:
			case len(f.holes) < f.pigeons:
				s.unsat = true
				return true
			default:
				filled = append(filled, c.note(f)...)
			}
		}
	}
	for _, hole := range filled {
		s.addRenamed(hole)
	}
	s.propagate()
	return len(filled) > 0
}

// note returns the holes of a flock that were not known to be filled.
func (c *pigeonCounter) note(f *flock) (filled [][]lit) {
	for _, hole := range f.holes {
		if !c.isInOnePigeon(hole) {
			filled, c.deadline = append(filled, hole), c.deadline+effortPerFilled*len(hole)
			for _, l := range hole {
				c.pigeonsOf[l] = append(c.pigeons(l), hole)
			}
		}
	}
	return filled
}

// flockFrom gathers the pigeons that can get into a hole, their other holes, and so on. It returns nil if the holes outnumber them.
func (c *pigeonCounter) flockFrom(first []lit) *flock {
	f := &flock{isOpen: map[lit]bool{}}
	c.enter(f, first)
	postponed := map[lit]bool{}
	for next := 0; next < len(f.waiting); next++ {
		l := f.waiting[next]
		if !f.isOpen[l] {
			continue
		}
		if len(f.holes) >= f.pigeons || c.effort >= c.deadline {
			return nil
		}
		holes := c.holesOf(l, f)
		best := slices.MaxFunc(append(holes, []lit{l}), func(a, b []lit) int { return f.countOpen(a) - f.countOpen(b) })
		if len(holes) > 1 && f.countOpen(best) == 1 && !postponed[l] { // further pigeons may show which hole is meant
			postponed[l], f.waiting = true, append(f.waiting, l)
		} else {
			c.enter(f, best)
		}
	}
	return f
}

func (f *flock) has(l lit) bool {
	_, known := f.isOpen[l]
	return known
}

func (f *flock) countOpen(lits []lit) (count int) {
	for _, l := range lits {
		if f.isOpen[l] {
			count++
		}
	}
	return count
}

// enter adds the pigeons of a hole's literals to the flock, and then what they have of the hole.
func (c *pigeonCounter) enter(f *flock, hole []lit) {
	var part []lit
	for _, l := range hole {
		if pigeons := c.pigeons(l); len(pigeons) > 0 && !f.has(l) && !slices.ContainsFunc(pigeons[0], f.has) {
			f.pigeons, f.waiting, c.effort = f.pigeons+1, append(f.waiting, pigeons[0]...), c.effort+4*len(pigeons[0])
			for _, member := range pigeons[0] {
				if f.isOpen[member], c.flocksOf[member] = true, c.flocksOf[member]+1; c.flocksOf[member] == 1 {
					c.deadline += effortPerJoined
				}
			}
		}
		if c.effort += 4; f.isOpen[l] {
			f.isOpen[l], part = false, append(part, l)
		}
	}
	if len(part) > 0 {
		f.holes = append(f.holes, part)
	}
}
