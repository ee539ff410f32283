package solve

import "github.com/aspex-solver/aspex/internal/sat"

// explanationBudget bounds the search of each component for a reason, since the result is known already.
const explanationBudget sat.Ticks = 10_000_000

// whyNoAnswer explains that the given component has no answer.
func (s *search) whyNoAnswer(empty int) Outcome {
	p := &s.plan.Components[empty]
	if len(p.Query) == 0 && p.Tree.Transitive {
		return NoAnswerSet
	}
	s.renewContext()
	outcome := PreferenceCycle
	if len(p.Query) > 0 {
		outcome = QueryFails
	}
	for id := range s.plan.Components {
		solver, verdict := s.problem(id).NewSolver(&s.Monitor.oracle), sat.Unsatisfiable
		if guided, ok := solver.(sat.Guided); ok {
			verdict = guided.Try(explanationBudget)
		} else if solver.Solve() {
			verdict = sat.Satisfiable
		}
		if verdict == sat.Unsatisfiable {
			return NoAnswerSet
		}
		if verdict == sat.Undecided && outcome == PreferenceCycle {
			outcome = Exhausted
		}
	}
	return outcome
}
