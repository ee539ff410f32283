package cdcl

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A heap orders the variables within their tiers, by an activity that each conflict raises and time wears down
// (exponential VSIDS; Eén and Sörensson, 2003). It is kept up only in the stable mode.
type heap struct {
	scores    []score // by variable
	places    []int32 // by variable; absent if it is not in the heap
	order     []variable
	increment float64
}

type score struct {
	tier     int
	activity float64
}

func (a score) beats(b score) bool {
	return a.tier > b.tier || a.tier == b.tier && a.activity > b.activity
}

const (
	absent     = -1
	scoreDecay = 0.98
	maxScore   = 1e100
)

// fill puts all variables into the heap, in the tiers that they have in the queue.
func (h *heap) fill(ranks []rank) {
	if h.increment == 0 {
		h.increment = 1
	}
	h.order = h.order[:0]
	h.scores = append(h.scores, make([]score, len(ranks)-len(h.scores))...)
	h.places = append(h.places[:0], slices.Repeat([]int32{absent}, len(ranks))...)
	for v, r := range ranks {
		h.scores[v].tier = r.tier()
		h.insert(variable(v))
	}
}

func (h *heap) add(v variable) {
	h.scores, h.places = append(h.scores, score{}), append(h.places, absent)
	h.insert(v)
}

func (h *heap) insert(v variable) {
	if h.places[v] == absent {
		h.order = append(h.order, v)
		h.rise(v, int32(len(h.order)-1))
	}
}

func (h *heap) bump(vars []variable) {
	for _, v := range vars {
		h.scores[v].activity += h.increment
		if h.places[v] != absent {
			h.rise(v, h.places[v])
		}
	}
	if h.increment /= scoreDecay; h.increment > maxScore {
		for v := range h.scores {
			h.scores[v].activity /= maxScore
		}
		h.increment /= maxScore
	}
}

// firstOpen returns the best variable without a value. There must be one.
func (h *heap) firstOpen(values []sat.Truth) variable {
	for values[h.order[0].Pos()] != sat.Open {
		last := h.order[len(h.order)-1]
		h.places[h.order[0]] = absent
		h.order = h.order[:len(h.order)-1]
		h.sink(last)
	}
	return h.order[0]
}

func (h *heap) rise(v variable, place int32) {
	own := h.scores[v]
	for place > 0 {
		parent := (place - 1) / 2
		above := h.order[parent]
		if !own.beats(h.scores[above]) {
			break
		}
		h.order[place], h.places[above] = above, place
		place = parent
	}
	h.order[place], h.places[v] = v, place
}

// sink puts v where the top was, and lets it fall to its place.
func (h *heap) sink(v variable) {
	order, scores := h.order, h.scores
	own, place := scores[v], 0
	for child := 1; child < len(order); child = 2*place + 1 {
		if child+1 < len(order) && scores[order[child+1]].beats(scores[order[child]]) {
			child++
		}
		below := order[child]
		if !scores[below].beats(own) {
			break
		}
		order[place], h.places[below] = below, int32(place)
		place = child
	}
	order[place], h.places[v] = v, int32(place)
}
