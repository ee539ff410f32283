package verify

import (
	"encoding/binary"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A view is all that an order sees of a set, so sets that look the same in it share a proof.
type view struct {
	lits  []reified.Lit
	costs [][][]reified.Term // each is the greatest of some sums
}

func viewOfCriteria(criteria []order.Criterion) (v view) {
	for _, criterion := range criteria {
		if criterion.Kind == order.Card || criterion.Kind == order.Sum {
			v.costs = append(v.costs, [][]reified.Term{criterion.Terms})
			continue
		}
		for _, term := range criterion.Terms {
			v.lits = append(v.lits, term.Lit)
		}
	}
	return v
}

func viewOfStatement(root *reified.Statement) (v view) {
	roots := []*reified.Statement{root}
	if root.Definition != nil {
		roots = nil
		for _, input := range root.Definition.Inputs {
			if input.Fact == reified.InHolder {
				v.lits = append(v.lits, input.Lit)
			} else if input.Fact != reified.InChallenger {
				roots = append(roots, input.Statement)
			}
		}
	}
	for _, s := range basicsOf(roots...) {
		switch s.Type {
		case "less(weight)", "more(weight)", "minmax", "maxmin":
			v.costs = append(v.costs, groupsOf(s))
		default:
			v.lits = append(v.lits, literalsOf(s)...)
		}
	}
	return v
}

func (v view) of(x interpretation) string {
	var values []byte
	for _, groups := range v.costs {
		values = binary.AppendVarint(values, int64(x.greatest(groups)))
	}
	for i, lit := range v.lits {
		if x.holds(lit) {
			values = binary.AppendUvarint(values, uint64(i))
		}
	}
	return string(values)
}
