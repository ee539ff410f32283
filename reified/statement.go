package reified

// A Statement is a ground preference statement, as asprin's #preference gives it. It says when one
// answer set is better than another, and when the two are equal. Statements may share parts, but form no cycle.
type Statement struct {
	// Name is for messages and output. It may be empty.
	Name string
	// Origin, if not empty, stands for the statement in errors, as in "trip.lp:3:1: #preference p".
	Origin string
	Type   StatementType
	// Elements are what a basic type compares.
	Elements []Element
	// Parts are what a composite combines. Under "lexico" the first matters most.
	Parts []*Statement
	// Definition is the relation of a type that the user has defined. Then Type is only a name.
	Definition *Definition
}

// A StatementType is spelt as in #preference.
//
//	type             an element is                            an answer set is better with
//	subset           some members                             a proper subset of the true ones
//	superset         some members                             a proper superset
//	less(weight)     some terms                               a smaller sum of all true terms
//	more(weight)     some terms                               a greater one
//	minmax           a group of terms                         a smaller greatest sum of a group
//	maxmin           a group of terms                         a greater smallest one
//	aso              options, best first, under a condition   no greater degree, and a smaller one
//	poset            a member, or one above a second          a gain, and each loss below a gain
//	cp               a literal preferred under a condition    a way to it by improving flips
//
// The composites are pareto, lexico, and, and neg. A count is a sum without weights.
type StatementType string

// An Element is one element of a basic statement.
type Element struct {
	// Lits stand for formulas. Under poset, different formulas need different literals.
	Lits []Lit
	// Weights has one for each literal of a sum. If it is nil, each weighs 1. Repeated literals each count.
	Weights []Weight
	// Condition is a conjunction.
	Condition []Lit
}

// A Definition is a program that compares a challenger with a holder. The challenger is better if
// the program has an answer set in which Better holds and all inputs have their values.
//
// The program has a choice rule without a body for each input, and no other rule for it.
type Definition struct {
	Program *Program
	Better  Lit
	Inputs  []Input
}

// An Input is an atom of a definition's program that tells it of the two answer sets.
type Input struct {
	Atom Atom
	Fact InputFact
	// Lit is the literal of the main program that InChallenger and InHolder speak of.
	Lit Lit
	// Statement is what the other facts speak of. Neither it nor any of its parts has a definition.
	Statement *Statement
}

// An InputFact is what an input says.
type InputFact uint8

// The facts. The last three say how the challenger stands to the holder.
const (
	InChallenger InputFact = iota
	InHolder
	IsBetter
	IsEqual
	IsWorse
)

// Optimize makes a statement the order of the program, as #optimize does, in place of its minimize terms.
// The statement must not change afterwards. [github.com/aspex-solver/aspex/order.New] checks it.
func (p *Program) Optimize(statement *Statement) { p.optimized = statement }

// Optimized returns the statement of #optimize, or nil.
func (p *Program) Optimized() *Statement { return p.optimized }
