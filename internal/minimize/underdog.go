package minimize

import "github.com/aspex-solver/aspex/internal/sat"

// An underdog is a way to search that has not proved itself. It gets one tick for every so many of the
// favourite's. Its tries cost more than their ticks, since they leave clauses that only slow the favourite down.
// So each that fails halves its share, over all searches of a solver.
type underdog struct {
	losses int       // since its last win
	credit sat.Ticks // what the favourite has spent since its last try
}

const firstFraction, maxLosses = 4, 4

// allowance returns the budget of its next try. That is 0 if it has lost its last one, and has not earned the least since.
func (u *underdog) allowance(least sat.Ticks) sat.Ticks {
	if budget := u.credit / (firstFraction << min(u.losses, maxLosses)); budget >= least {
		return budget
	}
	if u.losses == 0 {
		return least
	}
	return 0
}

func (u *underdog) note(won bool) {
	if u.credit, u.losses = 0, u.losses+1; won {
		u.losses = 0
	}
}
