package sat

import "slices"

// An Assignment is a model as a table with an entry for each literal. Reading it costs no call,
// which matters where every answer reads thousands of literals.
type Assignment []Truth

// NewAssignment returns an assignment in which the variables below vars are open, but for variable 0.
func NewAssignment(vars int) Assignment {
	a := make(Assignment, 2*vars)
	a.Set(True)
	return a
}

// View returns the values of the variables below vars. It may share them with the model.
func View(model Model, vars int) Assignment {
	if search, ok := model.(Search); ok {
		return search.Values()[:2*vars]
	}
	a := NewAssignment(vars)
	for v := range Var(vars) {
		a.Set(v.Pos().NotIf(!model.Holds(v.Pos())))
	}
	return a
}

// Clone returns a copy that outlives the model.
func (a Assignment) Clone() Assignment { return slices.Clone(a) }

// Holds reports whether the literal is true.
func (a Assignment) Holds(l Lit) bool { return a[l] == Holds }

// Lit returns the literal of a variable that is true.
func (a Assignment) Lit(v Var) Lit { return v.Pos().NotIf(a[v.Pos()] != Holds) }

// Lits returns the true literal of each variable.
func (a Assignment) Lits() []Lit {
	lits := make([]Lit, len(a)/2)
	for v := range lits {
		lits[v] = a.Lit(Var(v))
	}
	return lits
}

// Set makes the literal true.
func (a Assignment) Set(l Lit) { a[l], a[l.Not()] = Holds, Fails }

// Open returns the terms that have no value, and the sum of those that hold.
func (a Assignment) Open(terms []Term) (open []Term, certain Weight) {
	for _, term := range terms {
		if a[term.Lit] == Open {
			open = append(open, term)
		}
	}
	return open, a.Sum(terms)
}

// Sum returns the sum of the weights of the terms that hold.
func (a Assignment) Sum(terms []Term) (total Weight) {
	for _, term := range terms {
		total += term.Weight & (Weight(-a[term.Lit]) >> 1) // all ones if it holds, without a branch
	}
	return total
}
