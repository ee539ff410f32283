package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// maxTotal keeps the total of a tier's amounts, and all arithmetic on it, within 64 bits.
const maxTotal = 1 << 61

// minimizeAmounts improves the kept model until no model under the context is better in the amounts
// of one tier. It returns the context with what holds them there.
//
// It looks only among the models that are nowhere worse, and minimizes their total (P-minimal search;
// Soh, Banbara, Tamura and Le Berre, 2017). So an empty region of a front is searched once, where
// minimizing the amounts in turn would search it again for each point.
func (s *Space) minimizeAmounts(start, end int, context []sat.Lit) []sat.Lit {
	total := s.totalOf(start, end)
	if total == nil || !s.descended {
		for goal := start; goal < end; goal++ {
			search := amountSearch{Space: s, scale: s.Encoder.Scale(goal), context: context}
			context = append(context, search.minimize()...)
		}
		return context
	}
	context = s.nowhereWorse(start, end, context)
	search := amountSearch{Space: s, scale: total, context: context}
	context = append(context, search.minimize()...)
	if end == len(s.goals) {
		return context
	}
	return s.nowhereWorse(start, end, context)
}

func (s *Space) nowhereWorse(start, end int, context []sat.Lit) []sat.Lit {
	for goal := start; goal < end; goal++ {
		context = append(context, s.Encoder.Scale(goal).Probe(s.best.Sum(s.goals[goal].Terms)))
	}
	return context
}

// totalOf returns the scale of the total of several amounts, or nil if there is only one or they are too large.
func (s *Space) totalOf(start, end int) *sat.BoundedSum {
	tier := s.goals[start].Tier
	if scale, known := s.totals[tier]; known || end-start == 1 {
		return scale
	}
	if s.totals == nil {
		s.totals = map[dominance.Tier]*sat.BoundedSum{}
	}
	s.totals[tier] = nil
	var terms []sat.Term
	var total sat.Weight
	for _, goal := range s.goals[start:end] {
		if total += sat.Total(goal.Terms); total > maxTotal {
			return nil
		}
		terms = append(terms, goal.Terms...)
	}
	terms, _ = sat.Normalize(terms)
	s.totals[tier] = sat.NewBoundedSum(s.Solver, terms)
	return s.totals[tier]
}

// amountScales returns the scales of the open amounts and of their totals.
func (s *Space) amountScales() (scales []*sat.BoundedSum) {
	for i, goal := range s.goals {
		if goal.Shape != dominance.Amount {
			continue
		}
		scales = append(scales, s.Encoder.Scale(i))
		if i == 0 || s.goals[i-1].Shape != dominance.Amount || s.goals[i-1].Tier != goal.Tier {
			if total := s.totalOf(i, s.runEnd(i)); total != nil {
				scales = append(scales, total)
			}
		}
	}
	return scales
}
