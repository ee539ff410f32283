// Package order says when one answer set is better than another.
//
// [New] gives the groups of a program's minimize terms their criteria. Criteria are compared
// by Pareto within a level, and lexicographically across levels.
package order

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/reified"
)

// A Kind is a way to compare two answer sets on a group of minimize terms.
type Kind = reified.Kind

// The kinds of criteria.
const (
	Card Kind = "card" // fewer true terms are better
	Incl Kind = "incl" // a subset of the true literals is better
	Pref Kind = "pref" // the program's preferences among literals decide
	Sum  Kind = "sum"  // a smaller total of the weights of a level is better
	None Kind = "none" // the group is left out
)

// A Spec chooses kinds for the groups that no directive of the program speaks of.
// The zero value compares them by cardinality, level by level.
type Spec struct {
	// Default is the kind of the levels that are not in Levels.
	Default Kind
	// Levels gives single levels their kind.
	Levels map[reified.Level]Kind
	// Pareto compares all criteria as if they stood on one level.
	Pareto bool
}

// A Criterion compares answer sets on one group of terms or, for [Sum], on several groups of a level.
type Criterion struct {
	Level reified.Level
	// Weight is the label of the group. It is 0 for Sum.
	Weight reified.Weight
	Kind   Kind
	// Terms add up to the criterion's cost. Their weights are 1, except for Sum.
	Terms []reified.Term
	// Prefers holds, for Pref, the pairs of the group's literals in which the first is at least
	// as good as the second.
	Prefers [][2]reified.Lit
	// Name is that of a basic preference statement. Then Kind is its type, Terms are the literals of its
	// elements, and its cost is a number that is less in better answer sets.
	Name string

	node  dominance.Type // in place of the kind's, or nil
	slots bool           // the places of the terms matter
}

// An Order is a dominance relation on the answer sets of one program.
// It never changes, and may be used from many goroutines.
type Order struct {
	program   *reified.Program
	inputs    int
	criteria  []Criterion
	pareto    bool
	warnings  []string
	optimized *reified.Statement // the program's, when the order was made
	lowered   *lowering          // nil unless that statement is in force
}

// Criteria returns the criteria in force, greater levels first, then by weight. Under a preference
// statement they are its basic statements from left to right, and none if it has a definition.
// The result is a view, and must not be changed.
func (o *Order) Criteria() []Criterion { return o.criteria }

// Orders reports whether anything is compared: there are criteria, or a preference statement is in force.
func (o *Order) Orders() bool { return len(o.criteria) > 0 || o.lowered != nil }

// Warnings describes the choices that had no effect, or probably not the intended one.
func (o *Order) Warnings() []string { return o.warnings }

// Pareto reports whether all criteria are compared as if they stood on one level.
func (o *Order) Pareto() bool { return o.pareto }

// Fits reports whether the order was made for this program, as it is now.
func (o *Order) Fits(program *reified.Program) bool {
	return o.program == program && o.inputs == inputsOf(program) && o.optimized == program.Optimized()
}

// inputsOf counts what an order is made from. A program only grows, so the count shows any change.
func inputsOf(program *reified.Program) int {
	inputs := len(program.Terms()) + len(program.Directives()) + len(program.Preferences())
	if program.Optimized() != nil { // then the order may hold a copy of the program
		projected, _ := program.Projection()
		inputs += program.NumAtoms() + program.NumRules() + len(program.Symbols()) + len(program.Edges()) + len(program.Queries()) + len(projected)
	}
	return inputs
}
