package solve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A search may begin at known answers. Each is looked for in each component, by its shown atoms. What is found
// goes to the tracker like any other model, and the best is where the loop's first descent begins.

// An answer that fits is completed within startTurns, and the time to assign all variables some dozens of times.
// If none fits, the search for the nearest answer set gets nearFactor times as long.
const startTurns, startTicksPerWord, nearFactor = 8, 40, 8

// followStart fills s.starts. A component without a model keeps nil there, and its own search will tell.
func (s *search) followStart() {
	if len(s.Start) == 0 {
		return
	}
	s.Monitor.update(func(status *Status) { status.Phase = "starting" })
	s.starts = make([]sat.Assignment, len(s.plan.Components))
	wishes, changed := s.wishes(), make([]bool, len(s.Start))
	for id := range s.plan.Components {
		s.startComponent(id, wishes, changed)
	}
	switch stale := len(slices.DeleteFunc(changed, func(c bool) bool { return !c })); {
	case s.Warn == nil || stale == 0:
	case len(s.Start) == 1:
		s.Warn("the start is no longer an answer set, so the search begins at one near it.")
	default:
		s.Warn(fmt.Sprintf("%d of the %d starts are no longer answer sets, so the search begins at the others, or near them.", stale, len(s.Start)))
	}
	s.Monitor.update(func(status *Status) { status.Phase = "solving" })
}

// A wish is a start as the program sees it.
type wish struct {
	shows   []bool // by symbol
	strange bool   // it has an atom that the program does not show
	// predicates are those of its atoms. Facts may give only some, and then say nothing of the others.
	predicates map[string]bool
}

func predicateOf(atom string) string {
	name, _, _ := strings.Cut(atom, "(")
	return name
}

func (s *search) wishes() []wish {
	symbols, wishes := s.Program.Symbols(), make([]wish, len(s.Start))
	places := make(map[string]int, len(symbols))
	for place, symbol := range symbols {
		if !symbol.Hidden {
			places[symbol.Name] = place
		}
	}
	for i, start := range s.Start {
		wishes[i] = wish{shows: make([]bool, len(symbols)), predicates: map[string]bool{}}
		for _, atom := range start {
			if place, known := places[atom]; known {
				wishes[i].shows[place], wishes[i].predicates[predicateOf(atom)] = true, true
			} else {
				wishes[i].strange = true
			}
		}
	}
	return wishes
}

// lits returns the values that a wish gives to a component's symbols: all of them, and those of its own predicates.
func (s *search) lits(id int, w wish) (all, own []sat.Lit) {
	for _, symbol := range s.plan.Components[id].Shown {
		l := symbol.Lit.NotIf(!w.shows[symbol.Symbol])
		if l == sat.True || l == sat.False && s.plan.Waived[symbol.Symbol] {
			continue
		}
		if all = append(all, l); w.predicates[predicateOf(s.Program.Symbols()[symbol.Symbol].Name)] {
			own = append(own, l)
		}
	}
	return all, own
}

func (s *search) startComponent(id int, wishes []wish, changed []bool) {
	component := &s.plan.Components[id]
	budget := startTurns*s.turn() + startTicksPerWord*sat.Ticks(component.Theory.Words())
	solver, found := s.newProblem(s.ctx, id).NewSolver(&s.Monitor.candidate), false
	guided, isGuided := solver.(sat.Guided)
	fits := func(lits []sat.Lit) bool {
		if !isGuided {
			return solver.Solve(lits...)
		}
		guided.Prefer(negations(component.Tree.Penalized())) // hidden atoms may have costs too
		return guided.Try(budget, lits...) == sat.Satisfiable
	}
	keep := func(model sat.Assignment) {
		if s.best != nil {
			s.best.take(id, model, true)
		}
		if s.starts[id] == nil {
			s.starts[id] = model
		}
	}
	for i, w := range wishes {
		all, own := s.lits(id, w)
		fit := fits(all) || len(own) < len(all) && fits(own)
		if changed[i] = changed[i] || !fit || w.strange; fit {
			keep(sat.View(solver, component.Theory.Vars).Clone())
			found = true
		}
	}
	if !found && component.Theory.Vars > 1 {
		_, own := s.lits(id, wishes[0])
		near := &errand{id: id, terms: sat.Complement(sat.Ones(own))}
		s.load(s.ctx, near)
		if near.advance(nearFactor * budget); near.minimizer.Best != nil {
			keep(near.minimizer.Best)
		}
	}
	if s.best != nil {
		s.best.look(func(all []finds) {
			if all[id].best != nil {
				s.starts[id] = all[id].best.model
			}
		})
	}
}

func negations(lits []sat.Lit) []sat.Lit {
	negated := make([]sat.Lit, len(lits))
	for i, l := range lits {
		negated[i] = l.Not()
	}
	return negated
}

// maxSuggestions bounds the memory of the models that are kept for a later listing of the same component.
const maxSuggestions = 1024

// suggester returns what a loop's descents start from: first the start, and then the scouts' finds on a front.
//
// A component may be listed again, and must then give its answers in the same order. So the suggestions of the first
// loop are recorded for all later ones. With several slow components there are none, since the scouts' progress on one
// depends on the threads of the others.
func (s *search) suggester(id int) func() sat.Assignment {
	scouted := s.scouting != nil && s.best.front && s.mayTakeLong(id) && !s.severalSlow && !s.plan.Coupled
	if !scouted && s.starts == nil {
		return nil
	}
	next := 0
	return func() (model sat.Assignment) {
		switch next++; {
		case next == 1 && s.starts != nil:
			return s.starts[id]
		case next == 1 || !scouted || next-2 >= min(maxSuggestions, archiveBytes/(2*s.plan.Components[id].Theory.Vars)):
			return nil
		case next-2 == len(s.suggestions):
			s.best.look(func(all []finds) {
				if open := all[id].open; len(open) > 0 {
					model = open[0].model
				}
			})
			s.suggestions = append(s.suggestions, model)
		}
		return s.suggestions[next-2]
	}
}
