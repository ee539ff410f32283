package solve

import (
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A boundsTracker adds up the components' bounds on the first criterion. The monitor's lock guards it.
type boundsTracker struct {
	monitor     *Monitor
	total       Bounds
	byComponent map[int]Bounds
}

// newBoundsTracker returns nil unless one count or sum comes first.
func newBoundsTracker(p *prepare.Plan, monitor *Monitor) *boundsTracker {
	if len(p.Tree.Leading) == 0 || p.Tree.Leading[0].Criterion != 0 {
		return nil
	}
	t := &boundsTracker{monitor: monitor, total: Bounds{p.Offsets[0], p.Offsets[0]}, byComponent: map[int]Bounds{}}
	for id := range p.Components {
		if leading := p.Components[id].Tree.Leading; len(leading) > 0 && leading[0].Criterion == 0 {
			t.byComponent[id] = Bounds{Upper: sat.Total(leading[0].Cost.Terms)}
			t.total.Upper += t.byComponent[id].Upper
		}
	}
	return t
}

// listener returns the function that takes a component's bounds, or nil if they do not count.
func (t *boundsTracker) listener(id int) (listen func(lower, upper sat.Weight)) {
	if t == nil {
		return nil
	}
	t.monitor.update(func(*Status) {
		if _, counts := t.byComponent[id]; counts {
			listen = func(lower, upper sat.Weight) { t.narrow(id, lower, upper) }
		}
	})
	return listen
}

func (t *boundsTracker) narrow(id int, lower, upper sat.Weight) {
	t.monitor.update(func(status *Status) {
		old := t.byComponent[id]
		now := Bounds{max(old.Lower, lower), min(old.Upper, upper)}
		t.byComponent[id] = now
		t.total = Bounds{t.total.Lower + now.Lower - old.Lower, t.total.Upper + now.Upper - old.Upper}
		total := t.total
		status.Bounds = &total
	})
}
