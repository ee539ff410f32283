package diagram

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A sweep is a way to order variables. The greedy ones take the variable that leaves the fewest demands open.
type sweep uint8

const (
	broad   sweep = iota // among equals the one that was met first, which suits grids
	deep                 // the one that was met last, which suits trees
	written              // as the program has them
)

// arrange orders the variables, unless that exceeds the budget.
func arrange(way sweep, demands []demand, occurrences *graph.Lists[sat.Var, occurrence], budget *Budget) (vars []sat.Var, ok bool) {
	met, placed := make([]bool, occurrences.Len()), make([]int, len(demands))
	for first := sat.Var(1); int(first) < len(met); first++ {
		if met[first] {
			continue
		}
		met[first] = true
		for frontier := []sat.Var{first}; len(frontier) > 0; {
			best, least, before := 0, 0, budget.Work
			for i, v := range frontier {
				budget.Work -= int64(len(occurrences.Of(v)))
				if opened := openedBy(occurrences.Of(v), demands, placed); i == 0 || opened < least || opened == least && way == deep {
					best, least = i, opened
				}
			}
			if budget.hopeless(before, len(met)-len(vars)) {
				return nil, false
			}
			v := frontier[best]
			vars, frontier = append(vars, v), slices.Delete(frontier, best, best+1)
			for _, o := range occurrences.Of(v) {
				if placed[o.demand]++; placed[o.demand] > 1 || way == written {
					continue
				}
				for _, term := range demands[o.demand].terms {
					if other := term.Lit.Var(); !met[other] {
						met[other], frontier = true, append(frontier, other)
					}
				}
			}
		}
	}
	return vars, true
}

// openedBy returns how many demands a variable would open, less those that it would close.
func openedBy(occurrences []occurrence, demands []demand, placed []int) (opened int) {
	for _, o := range occurrences {
		if placed[o.demand] == 0 {
			opened++
		}
		if placed[o.demand] == len(demands[o.demand].terms)-1 {
			opened--
		}
	}
	return opened
}
