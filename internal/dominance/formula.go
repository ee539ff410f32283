package dominance

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Formula is a conjunction or disjunction of literals and formulas. There is no negation, so the
// literals of a scale, which bind in one direction only, are always safe in it.
type Formula struct {
	all   bool
	lits  []sat.Lit
	parts []Formula
}

// All returns the conjunction of literals. It keeps the slice.
func All(lits ...sat.Lit) Formula { return junction(true, lits) }

// Any returns the disjunction of literals. It keeps the slice.
func Any(lits ...sat.Lit) Formula { return junction(false, lits) }

func junction(all bool, lits []sat.Lit) Formula {
	neutral := sat.False.NotIf(all)
	if slices.Contains(lits, neutral.Not()) {
		return Formula{all: !all}
	}
	return Formula{all: all, lits: slices.DeleteFunc(lits, func(l sat.Lit) bool { return l == neutral })}
}

// And returns the conjunction of formulas.
func And(parts ...Formula) Formula { return join(true, parts) }

// Or returns the disjunction of formulas.
func Or(parts ...Formula) Formula { return join(false, parts) }

func join(all bool, parts []Formula) Formula {
	if len(parts) == 1 {
		return parts[0]
	}
	joined := Formula{all: all}
	for _, part := range parts {
		switch {
		case part.all == all || len(part.lits) == 1 && len(part.parts) == 0:
			joined.lits, joined.parts = append(joined.lits, part.lits...), append(joined.parts, part.parts...)
		case part.size() == 0:
			return part
		default:
			joined.parts = append(joined.parts, part)
		}
	}
	if len(joined.lits) == 0 && len(joined.parts) == 1 {
		return joined.parts[0]
	}
	return joined
}

func (f Formula) size() int { return len(f.lits) + len(f.parts) }
