package cdcl

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A heap orders the variables within their tiers, by an activity that each conflict raises and time
// wears down (exponential VSIDS; Eén and Sörensson, 2003). It is kept up only in the stable mode.
type heap struct {
	activities []float64 // by variable
	places     []int32   // by variable; absent if it is not in the heap
	entries    []heapEntry
	increment  float64
}

// A heapEntry carries its key, so that sifting reads no other array.
type heapEntry struct {
	key rank // the tier, and below it the leading bits of the activity
	v   variable
}

const (
	absent      = -1
	maxActivity = 1e150
)

// keyOf relies on positive floats being ordered as their bits are.
func (h *heap) keyOf(v variable, ranks []rank) rank {
	return ranks[v]&^timeMask | rank(math.Float64bits(h.activities[v])>>(63-timeBits))
}

// fill puts the open variables into the heap. Those without any activity yet get a tiny one that
// keeps the order of the queue.
func (h *heap) fill(q *queue, values []sat.Truth) {
	if h.increment == 0 {
		h.increment = 1
	}
	h.entries = h.entries[:0]
	h.activities = append(h.activities, make([]float64, len(q.ranks)-len(h.activities))...)
	h.places = append(h.places[:0], slices.Repeat([]int32{absent}, len(q.ranks))...)
	position := 0
	for v := q.links[0].after; v != 0; v = q.links[v].after {
		if position++; h.activities[v] == 0 {
			h.activities[v] = 1 / float64(position)
		}
		if values[v.Pos()] == sat.Open {
			h.insert(v, q.ranks)
		}
	}
}

func (h *heap) add(v variable, ranks []rank) {
	h.activities, h.places = append(h.activities, 0), append(h.places, absent)
	h.insert(v, ranks)
}

func (h *heap) insert(v variable, ranks []rank) {
	h.entries = append(h.entries, heapEntry{})
	h.rise(heapEntry{h.keyOf(v, ranks), v}, int32(len(h.entries)-1))
}

func (h *heap) bump(vars []variable, ranks []rank, decay float64) {
	for _, v := range vars {
		h.activities[v] += h.increment
		if place := h.places[v]; place != absent {
			h.rise(heapEntry{h.keyOf(v, ranks), v}, place)
		}
	}
	if h.increment /= decay; h.increment > maxActivity {
		for v := range h.activities {
			h.activities[v] /= maxActivity
		}
		for i, entry := range h.entries {
			h.entries[i].key = h.keyOf(entry.v, ranks)
		}
		h.increment /= maxActivity
	}
}

// firstOpen returns the best variable without a value, of which there must be one, and how many it dropped.
func (h *heap) firstOpen(values []sat.Truth) (v variable, dropped int) {
	for ; values[h.entries[0].v.Pos()] != sat.Open; dropped++ {
		last := h.entries[len(h.entries)-1]
		h.places[h.entries[0].v] = absent
		h.entries = h.entries[:len(h.entries)-1]
		h.sink(last)
	}
	return h.entries[0].v, dropped
}

func (h *heap) rise(entry heapEntry, place int32) {
	entries := h.entries
	for place > 0 {
		parent := (place - 1) / 2
		above := entries[parent]
		if entry.key <= above.key {
			break
		}
		entries[place], h.places[above.v] = above, place
		place = parent
	}
	entries[place], h.places[entry.v] = entry, place
}

// sink puts the entry where the top was, and lets it fall to its place.
func (h *heap) sink(entry heapEntry) {
	entries, place := h.entries, 0
	for child := 1; child < len(entries); child = 2*place + 1 {
		if child+1 < len(entries) && entries[child+1].key > entries[child].key {
			child++
		}
		below := entries[child]
		if below.key <= entry.key {
			break
		}
		entries[place], h.places[below.v] = below, int32(place)
		place = child
	}
	entries[place], h.places[entry.v] = entry, int32(place)
}
