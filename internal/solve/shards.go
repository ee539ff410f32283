package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/shard"
)

// takeShare narrows the listing to its share.
//
// If some part has many answers, its search space is cut into regions, and each share searches one.
// Otherwise the searches are short and the work lies in the combinations, which are dealt out in turn.
// Every share makes the same choice, from the same deterministic searches.
func (l *listing) takeShare() {
	size := shard.SampleSize(l.Share.Count)
	for _, id := range slices.Backward(l.order) {
		vars := l.separatingVars(id)
		if len(vars) == 0 {
			continue
		}
		if _, many := l.byPart[id].At(size); many {
			l.byPart[id].Pause()
			region := shard.Region(l.sample(id, size), vars, l.Share.Index-1, l.Share.Count)
			l.byPart[id] = l.newList(l.pieces(id, &region))
			return
		}
	}
	l.skip, l.stride = l.Share.Index-1, l.Share.Count
}

// separatingVars returns variables of a part in which only different answers differ.
func (l *listing) separatingVars(id int) []sat.Var {
	p := &l.plan.Parts[id]
	switch {
	case l.plan.Coupled && len(p.Goals) > 0:
		return nil
	case l.distinction() == prepare.ByPoint:
		return varsFixedByPoint(p)
	}
	return p.Projection
}

// sample returns optimal models from all over a part. A plain listing would stay in one corner.
func (s *search) sample(id, size int) (models []sat.Assignment) {
	// If the points run out, the variety lies in their ties, and the search starts again.
	for len(models) < size {
		l := s.newLoop(id)
		for l.Shuffle(uint64(len(models))); len(models) < size && l.nextOptimum(); l.Shuffle(uint64(len(models))) {
			models = append(models, l.Model().Clone())
			if !l.OnePoint() {
				l.Retire()
			}
		}
	}
	return models
}
