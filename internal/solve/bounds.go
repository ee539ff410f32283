package solve

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A boundsTracker adds up the parts' bounds on the first criterion. The monitor's lock guards it.
type boundsTracker struct {
	monitor *Monitor
	total   Bounds
	byPart  map[int]Bounds
}

// newBoundsTracker returns nil unless one count or sum comes first.
func newBoundsTracker(p *prepare.Plan, monitor *Monitor) *boundsTracker {
	if len(p.Tiers) == 0 || len(p.Tiers) > 1 && p.Tiers[1] == p.Tiers[0] {
		return nil
	}
	t := &boundsTracker{monitor: monitor, total: Bounds{p.Offsets[0], p.Offsets[0]}, byPart: map[int]Bounds{}}
	for id := range p.Parts {
		if goals := p.Parts[id].Goals; len(goals) > 0 && goals[0].Criterion == 0 && goals[0].Shape == dominance.Amount {
			t.byPart[id] = Bounds{Upper: sat.Total(goals[0].Terms)}
			t.total.Upper += t.byPart[id].Upper
		}
	}
	return t
}

// listener returns the function that takes a part's bounds, or nil if they do not count.
func (t *boundsTracker) listener(id int) (listen func(lower, upper sat.Weight)) {
	if t == nil {
		return nil
	}
	t.monitor.update(func(*Status) {
		if _, counts := t.byPart[id]; counts {
			listen = func(lower, upper sat.Weight) { t.narrow(id, lower, upper) }
		}
	})
	return listen
}

func (t *boundsTracker) narrow(id int, lower, upper sat.Weight) {
	t.monitor.update(func(status *Status) {
		old := t.byPart[id]
		now := Bounds{max(old.Lower, lower), min(old.Upper, upper)}
		t.byPart[id] = now
		t.total = Bounds{t.total.Lower + now.Lower - old.Lower, t.total.Upper + now.Upper - old.Upper}
		total := t.total
		status.Bounds = &total
	})
}
