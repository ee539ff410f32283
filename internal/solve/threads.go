package solve

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/aspex-solver/aspex/internal/halt"
)

// errDecided stops the other threads once one component has shown that there is no answer.
var errDecided = errors.New("another component has no answer")

// firstFailure runs work on the components, several at once if the options allow, until it fails on one.
// After a failure with several threads, s.ctx has ended.
func (s *search) firstFailure(components []int, work func(id int) bool) (id int, failed bool) {
	if s.Threads <= 1 {
		for _, id := range components {
			if halt.IfDone(s.ctx); !work(id) {
				return id, true
			}
		}
		return 0, false
	}
	var (
		workers sync.WaitGroup
		taken   atomic.Int64
		once    sync.Once
		finish  = func() {} // what the caller's goroutine must do about the first mishap
	)
	mishap := func(reaction func()) {
		once.Do(func() { finish = reaction })
		s.cancel(errDecided)
	}
	for range min(s.Threads, len(components)) {
		workers.Go(func() {
			defer func() {
				if caught := recover(); caught != nil {
					mishap(func() { panic(caught) })
				}
			}()
			// From the back, so that no large component starts last.
			for place := len(components) - int(taken.Add(1)); place >= 0; place = len(components) - int(taken.Add(1)) {
				if halt.IfDone(s.ctx); !work(components[place]) {
					mishap(func() { id, failed = components[place], true })
					return
				}
			}
		})
	}
	workers.Wait()
	finish()
	return id, failed
}

// largeFraction is how much smaller than the largest a component may be, and still count as large.
const largeFraction = 4

// planTeams divides the threads among the large components. It goes by their sizes alone, so that the
// answers do not depend on which component happens to end first.
func (s *search) planTeams() {
	largest, large := 0, 0
	for i := range s.plan.Components {
		largest = max(largest, s.plan.Components[i].Theory.Vars)
	}
	s.largeVars = max(largest/largeFraction, 2)
	for i := range s.plan.Components {
		if s.plan.Components[i].Theory.Vars >= s.largeVars {
			large++
		}
	}
	s.largeTeam = min(s.Threads/max(large, 1), maxTeam)
}

// maxTeam bounds the memory of a team, whose members each have a copy of the component.
const maxTeam = 32

// teamSize returns how many solvers may work on a component at once.
func (s *search) teamSize(id int) int {
	if s.plan.Components[id].Theory.Vars < s.largeVars {
		return 1
	}
	return s.largeTeam
}
