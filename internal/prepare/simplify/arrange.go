package simplify

import (
	"math/bits"
	"slices"
)

// A grounder numbers atoms as it first needs them, which is often not in the order of the numbers in them. The clauses show that
// order, since values that are close have nearly the same neighbours. Any order is sound; a poor one only leaves less to replace.

// A sketch is a sample of what a value shares clauses with, as a set of hashes.
type sketch [32]uint64

// A sketch has about sketched members at most, so that few of them collide.
const sketched = 256

func (a *sketch) distance(b *sketch) (differences int) {
	for i := range a {
		differences += bits.OnesCount64(a[i] ^ b[i])
	}
	return differences
}

// arrange puts the values of a scale next to those most like them. Only the first call for a scale does anything.
func (r *tableReader) arrange(c *scale) {
	if c.arranged {
		return
	}
	c.arranged = true
	uses := 0
	for _, value := range c.values {
		uses += r.clauses.count(value) + r.clauses.count(value.Not())
	}
	pairs := len(c.values) * len(c.values)
	if pairs > 64*uses { // comparing all pairs would take far longer than reading the clauses
		return
	}
	r.effort += uses + pairs
	sketches := r.sketchesOf(c, bits.Len(uint(uses/len(c.values)/sketched)))
	path, length := shortPath(sketches)
	before := 0
	for at := range sketches[1:] {
		before += sketches[at].distance(&sketches[at+1])
	}
	if length >= before-before/8 { // a small gain may be chance, and other scales are likely to agree with the old order
		return
	}
	old := slices.Clone(c.values)
	for at, from := range path {
		value := old[from]
		c.values[at], c.positions[value] = value, position(at)
		seats := r.seatsOf(value)
		seats[slices.IndexFunc(seats, func(s seat) bool { return s.scale == c })].at = position(at)
	}
}

// sketchesOf samples one neighbour in 2^thinning. The neighbours of a value are the literals beside its negation, and the clauses that have it.
func (s *simplifier) sketchesOf(c *scale, thinning int) []sketch {
	sketches := make([]sketch, len(c.values))
	for at, value := range c.values {
		enter := func(neighbour uint64) {
			hash := neighbour * 0x9e3779b97f4a7c15
			if hash = (hash ^ hash>>32) * 0xd6e8feb86659fd93; bits.LeadingZeros64(hash) >= thinning {
				sketches[at][hash>>26%32] |= 1 << (hash >> 20 % 64)
			}
		}
		for _, ref := range s.clauses.of(value.Not()) {
			clause := s.clauses.arena.At(ref)
			s.effort += len(clause) / 8
			for _, l := range clause {
				if l != value.Not() {
					enter(uint64(l))
				}
			}
		}
		for _, ref := range s.clauses.of(value) {
			enter(uint64(ref) << 32)
		}
	}
	return sketches
}

// shortPath grows a path at both ends, each time by the nearest sketch that is left. Ties keep to the old order.
func shortPath(sketches []sketch) (path []position, length int) {
	var ends [2][]position      // each from the start outwards
	var distances [2][]distance // from each end to all that are left
	for side := range ends {
		ends[side] = []position{0}
		for at := range sketches[1:] {
			distances[side] = append(distances[side], distance{to: position(at + 1)})
		}
		measure(sketches, 0, distances[side])
	}
	for len(distances[0]) > 0 {
		side, best := 1, slices.MinFunc(distances[1], distance.compare)
		if other := slices.MinFunc(distances[0], distance.compare); other.compare(best) < 0 {
			side, best = 0, other
		}
		ends[side], length = append(ends[side], best.to), length+best.differences
		for i := range distances {
			distances[i] = slices.DeleteFunc(distances[i], func(d distance) bool { return d.to == best.to })
		}
		measure(sketches, best.to, distances[side])
	}
	slices.Reverse(ends[0])
	return append(ends[0], ends[1][1:]...), length
}

// A distance is from an end of the path to a value.
type distance struct {
	to          position
	differences int
	apart       position // in the old order
}

func (a distance) compare(b distance) int {
	if a.differences != b.differences {
		return a.differences - b.differences
	}
	return int(a.apart - b.apart)
}

func measure(sketches []sketch, from position, distances []distance) {
	for i, d := range distances {
		distances[i] = distance{d.to, sketches[from].distance(&sketches[d.to]), max(from-d.to, d.to-from)}
	}
}
