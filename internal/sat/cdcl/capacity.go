package cdcl

import (
	"fmt"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A capacity is what one solver can address. A reason has 30 bits for its index, which is a place in
// the clause arena, a literal, or one of the tallies, of which each trigger and each sum has at most one.
type capacity struct {
	variables, arenaWords, tallies int
}

var fullCapacity = capacity{variables: 1 << (31 - kindBits), arenaWords: 1 << (32 - kindBits), tallies: 1 << (32 - kindBits)}

// refuseBeyond ends the search if it needs more of something than there is.
func refuseBeyond(needed, most int, what string) {
	if needed > most {
		halt.With(fmt.Errorf("%w: one component needs more than %d %s", sat.ErrTooLarge, most, what))
	}
}
