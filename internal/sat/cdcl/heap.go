package cdcl

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A heap orders the variables within their tiers, by an activity that each conflict raises and time
// wears down (exponential VSIDS; Eén and Sörensson, 2003). It is kept up only in the stable mode.
//
// A variable without any activity is dormant. It stays out of the heap and is decided in the order of the queue,
// which costs far less. In a large program that is most of them.
type heap struct {
	activities []float64 // by variable
	places     []int32   // by variable; absent or dormant if it is not in the heap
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
	dormant     = -2
	maxActivity = 1e150
)

// keyOf relies on positive floats being ordered as their bits are.
func (h *heap) keyOf(v variable, ranks []rank) rank {
	return ranks[v]&^timeMask | rank(math.Float64bits(h.activities[v])>>(63-timeBits))
}

// fill puts the open variables that have some activity into the heap.
func (h *heap) fill(ranks []rank, values []sat.Truth) {
	if h.increment == 0 {
		h.increment = 1
	}
	h.entries = h.entries[:0]
	h.activities = append(h.activities, make([]float64, len(ranks)-len(h.activities))...)
	h.places = slices.Grow(h.places[:0], len(ranks))[:len(ranks)]
	for v := range variable(len(ranks)) {
		switch {
		case h.activities[v] == 0:
			h.places[v] = dormant
		case values[v.Pos()] == sat.Open:
			h.insert(v, ranks)
		default:
			h.places[v] = absent
		}
	}
}

func (h *heap) addVar() { h.activities, h.places = append(h.activities, 0), append(h.places, dormant) }

func (h *heap) insert(v variable, ranks []rank) {
	h.entries = append(h.entries, heapEntry{})
	h.rise(heapEntry{h.keyOf(v, ranks), v}, int32(len(h.entries)-1))
}

// bump takes assigned variables.
func (h *heap) bump(vars []variable, ranks []rank, decay float64) {
	for _, v := range vars {
		h.activities[v] += h.increment
		if place := h.places[v]; place >= 0 {
			h.rise(heapEntry{h.keyOf(v, ranks), v}, place)
		} else {
			h.places[v] = absent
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

// bumpAgain adds to the activity of a variable that the next bump will take too, and will move to its place.
func (h *heap) bumpAgain(v variable) { h.activities[v] += h.increment }

// firstOpen returns the best variable without a value, or 0, and how many it dropped.
func (h *heap) firstOpen(values []sat.Truth) (v variable, dropped int) {
	for ; len(h.entries) > 0; dropped++ {
		if v = h.entries[0].v; values[v.Pos()] == sat.Open {
			return v, dropped
		}
		last := h.entries[len(h.entries)-1]
		h.places[h.entries[0].v] = absent
		if h.entries = h.entries[:len(h.entries)-1]; len(h.entries) > 0 {
			h.sink(last, 0)
		}
	}
	return 0, dropped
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

// update moves a variable whose tier has changed.
func (h *heap) update(v variable, ranks []rank) {
	if h.places[v] >= 0 {
		entry := heapEntry{h.keyOf(v, ranks), v}
		h.rise(entry, h.places[v])
		h.sink(entry, int(h.places[v]))
	}
}

// sink puts the entry at a place, and lets it fall from there.
func (h *heap) sink(entry heapEntry, place int) {
	entries := h.entries
	for child := 2*place + 1; child < len(entries); child = 2*place + 1 {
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
