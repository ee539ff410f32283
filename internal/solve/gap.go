package solve

import (
	"errors"

	"github.com/aspex-solver/aspex/internal/sat"
)

// ErrGap ends a search whose best answer is as near the least cost as was asked.
var ErrGap = errors.New("the best answer is within the gap")

// stopWithinGap ends the search once the best answer is near enough, unless it is as good as proved optimal.
func (t *bestTracker) stopWithinGap() {
	if t == nil || t.search.Gap == 0 {
		return
	}
	s := t.search
	t.mutex.Lock()
	open, cost := t.missing == 0 && t.unproven > 0, t.leadingCost
	t.mutex.Unlock()
	if !open {
		return
	}
	lower := s.Monitor.Status().Bounds.Lower
	if least := cost == lower && len(s.Criteria) == 1; !least && withinGap(lower, cost, s.Gap) {
		s.cancel(ErrGap)
	}
}

// withinGap reports whether cost exceeds every value from lower up by at most so many percent of that value.
func withinGap(lower, cost sat.Weight, percent float64) bool {
	nearestZero := max(lower, -cost, 0)
	return cost == lower || nearestZero > 0 && 100*float64(cost-lower) <= percent*float64(nearestZero)
}
