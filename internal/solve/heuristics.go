package solve

import (
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/sat"
)

// followHeuristics finds the first model of each component under the binding heuristics, however long that takes.
// The search then goes on from there, as from a start. It returns false if there is no model.
func (s *search) followHeuristics() bool {
	if len(s.Heuristics) == 0 || s.starts != nil {
		return true
	}
	starts := make([]sat.Assignment, len(s.plan.Components))
	for _, id := range s.componentsBySize() {
		component := &s.plan.Components[id]
		if len(component.Hints) == 0 && s.best == nil {
			continue
		}
		guided, isGuided := s.newProblem(s.ctx, id).NewSolver(&s.Monitor.candidate).(sat.Guided)
		if !isGuided {
			s.control.Warn("this engine cannot follow heuristics, so they do not decide the first answer.")
			return true
		}
		if s.Seed != 0 {
			guided.Shuffle(s.seedOf(id))
		}
		guided.Steer(component.Hints)
		found := guided.Solve()
		if s.control.Book(effort.Row{Name: "hints", Ticks: guided.Spent()}); !found {
			return false
		}
		if starts[id] = sat.View(guided, component.Theory.Vars).Clone(); s.best != nil {
			s.best.take(id, starts[id], true)
		}
	}
	s.starts = starts
	return true
}
