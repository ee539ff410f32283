// Package prepare turns a program and a question about it into independent components for the solvers.
package prepare

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/prepare/exclusion"
	"github.com/aspex-solver/aspex/internal/prepare/simplify"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Request is a program and an order, with what must be known of the answers.
type Request struct {
	Program *reified.Program
	// Criteria and Statement are the order. Measured counts the criteria at the end that the statement does not mention.
	Criteria  []order.Criterion
	Statement *dominance.Statement
	Measured  int
	Needs
	// Exclusions limits those that are derived between fluents.
	Exclusions exclusion.Limits
	// Control says which steps may run, and records their effort.
	Control effort.Control
}

// The steps that can be switched off, beside those of package simplify.
const (
	stepExclusions effort.Name = "exclusions"
	stepNumbers    effort.Name = "numbers"
	stepClosures   effort.Name = "closures"
	stepFactors    effort.Name = "factors"
	stepSplit      effort.Name = "split"
	stepHints      effort.Name = "hints"
)

// Steps returns the names of the steps that can be switched off, in their order.
func Steps() []effort.Name {
	return slices.Concat([]effort.Name{stepExclusions, stepNumbers, stepClosures, stepFactors}, simplify.Steps, []effort.Name{stepSplit, stepHints})
}

// Needs say which questions a plan must be able to answer.
type Needs struct {
	Query []reified.Lit
	// Distinct says which ties count as different answers.
	Distinct Distinction
	// CombinesFronts says that the caller can add up the fronts of components.
	CombinesFronts bool
	// Dominated says that dominated answer sets are wanted too, so that none may be lost.
	Dominated bool
	// Whole keeps all variables in one component.
	Whole bool
	// Restorable asks that AnswerSet works.
	Restorable bool
	// HidesShown lets shown atoms be eliminated too, so that only AnswerSet can tell them.
	// That pays where few answers are wanted.
	HidesShown bool
	// Binding heuristics, if there are any, take the place of the program's. Each keeps its whole meaning.
	Binding []reified.Heuristic
	// Assumable are the atoms that [Plan.Under] may be given.
	Assumable []reified.Atom
}

// A Distinction says which answer sets count as different answers.
type Distinction uint8

// The distinctions.
const (
	ByPoint      Distinction = iota // those that the criteria tell apart
	ByAnyAtom                       // all
	ByShown                         // those that differ in a shown atom
	ByProjection                    // those that differ in an atom of #project
)

// A Plan is a problem in components. An answer is made of one model of each component.
type Plan struct {
	Needs
	Components []Component
	// Offsets are, by criterion, the costs that no component accounts for.
	Offsets []sat.Weight
	// Tree is the order on the whole, over literals from before the split.
	Tree *dominance.Node
	// Coupled says that optima of the components add up to an optimum only if their costs do.
	// Otherwise every choice of optima does. In either case no other choice does.
	Coupled bool
	// Waived are the shown symbols that have been given the value that costs nothing, though the other has answer sets too.
	Waived map[SymbolID]bool
	// Variables and Constraints measure all components together.
	Variables, Constraints int

	restore *restorer
	places  map[reified.Atom]place // of the assumable atoms
}

// A Component is a theory with what the request says of its variables.
type Component struct {
	Theory *theory.Theory
	Tree   *dominance.Node
	// Leaves are those of the tree, and the measured criteria. Their costs and the offsets add up to the costs of an answer.
	Leaves []*dominance.Node
	Shown  []Shown
	Query  []sat.Lit
	// Assumed are the assumptions of a call. The theory demands them too.
	Assumed []sat.Lit
	// Hints are what #heuristic directives say of the variables.
	Hints []sat.Hint
	// Projection holds the variables that tell ties apart.
	Projection []sat.Var
	// Ambiguous says that models at different points may be the same answer.
	Ambiguous bool
}

// A SymbolID is a place in the program's symbols.
type SymbolID int32

// Shown is a symbol that is printed when its literal holds.
type Shown struct {
	Symbol SymbolID
	Lit    sat.Lit
}

type builder struct {
	Request
	plan       Plan
	completion *completion.Completion
	simplified *simplify.Result
	division   *theory.Division
}

// New makes the plan. It unwinds through package halt when ctx ends.
func New(ctx context.Context, request Request) *Plan {
	b := &builder{Request: request, completion: completion.New(ctx, request.Program)}
	if b.plan.Needs = request.Needs; b.Control.Allows(stepExclusions) {
		b.Control.Book(effort.Row{Name: stepExclusions, Ticks: b.completion.AddExclusions(b.exclusionLimits())})
	}
	b.restateNumbers()
	projection := b.projection()
	kept := slices.Concat(projection, b.observed(), b.hinted(), b.assumable())
	if b.Control.Allows(stepClosures) {
		b.Control.Book(effort.Row{Name: stepClosures, Ticks: b.completion.LoosenClosures(kept)})
	}
	if b.Control.Allows(stepFactors) {
		if factored, ticks := b.completion.Factor(); factored > 0 {
			b.Control.Book(effort.Row{Name: stepFactors, Ticks: ticks})
		}
	}
	if b.Distinct == ByAnyAtom {
		for _, v := range b.completion.Inputs() {
			projection = append(projection, v.Pos())
		}
		kept = append(kept, projection...)
	}
	b.simplified = simplify.Run(ctx, b.completion.Theory(kept), simplify.Request{
		Kept: kept, Penalized: b.penalized(), ComparesSets: b.comparesSets(), Restorable: request.Restorable, Control: b.Control,
	})
	whole := b.simplified.Theory
	b.plan.Variables, b.plan.Constraints = whole.Vars-1, whole.Size()

	projected := make([]bool, whole.Vars)
	for _, l := range projection {
		projected[b.simplified.Lit(l).Var()] = true
	}
	b.plan.Tree, b.plan.Offsets = order.Relate(b.Criteria, b.Statement, b.lit)
	b.division = theory.Split(whole, append(b.inseparable(projected), b.conditioned()...))
	if b.Control.Allows(stepSplit) {
		b.Control.Book(effort.Row{Name: stepSplit, Ticks: sat.Ticks(whole.Vars + b.plan.Constraints)})
	}
	halt.IfDone(ctx)
	b.plan.Components = make([]Component, len(b.division.Components))
	for i := range b.plan.Components {
		b.plan.Components[i].Theory = &b.division.Components[i]
	}
	b.dealTree(projected)
	b.dealMeasured()
	b.dealHints()
	b.dealAssumable()
	b.dealLiterals(projected)

	plan := b.plan
	if request.Restorable {
		plan.restore = &restorer{b.completion, b.simplified, b.division}
	}
	return &plan
}

// exclusionLimits leaves less room if any one answer set will do. That is often quick to find, and then they are wasted.
func (b *builder) exclusionLimits() exclusion.Limits {
	limits := b.Exclusions
	if b.HidesShown && len(b.Criteria) == 0 {
		limits.Growth /= 5
	}
	return limits
}

// lit returns the literal of the simplified theory for an observed one of the program.
func (b *builder) lit(l reified.Lit) sat.Lit { return b.simplified.Lit(b.completion.Lit(l)) }

// projection returns the literals that tell answers apart, unless all atoms do.
func (b *builder) projection() (lits []sat.Lit) {
	switch b.Distinct {
	case ByShown:
		lits = b.shown()
	case ByProjection:
		atoms, _ := b.Program.Projection()
		for _, atom := range atoms {
			lits = append(lits, b.completion.Lit(atom.Pos()))
		}
	}
	return lits
}

func (b *builder) shown() (lits []sat.Lit) {
	for _, symbol := range b.Program.Symbols() {
		if !symbol.Hidden {
			lits = append(lits, b.completion.Lit(symbol.Lit))
		}
	}
	return lits
}

func (b *builder) observed() []sat.Lit {
	var lits []sat.Lit
	if !b.HidesShown {
		lits = b.shown()
	}
	for _, l := range b.Query {
		lits = append(lits, b.completion.Lit(l))
	}
	for _, criterion := range b.Criteria {
		for _, term := range criterion.Terms {
			lits = append(lits, b.completion.Lit(term.Lit))
		}
	}
	return lits
}

func (b *builder) locate(l sat.Lit) (*Component, sat.Lit) {
	id, local := b.division.Locate(l)
	return &b.plan.Components[id], local
}

func (b *builder) dealLiterals(projected []bool) {
	b.plan.Waived = map[SymbolID]bool{}
	for id, symbol := range b.Program.Symbols() {
		if !symbol.Hidden && !b.HidesShown {
			component, l := b.locate(b.lit(symbol.Lit))
			component.Shown = append(component.Shown, Shown{SymbolID(id), l})
			if l.Var() == 0 && b.simplified.IsWaived(b.completion.Lit(symbol.Lit)) {
				b.plan.Waived[SymbolID(id)] = true
			}
		}
	}
	for _, query := range b.Query {
		if component, l := b.locate(b.lit(query)); l != sat.True {
			component.Query = append(component.Query, l)
		}
	}
	for v := sat.Var(1); int(v) < len(projected); v++ {
		if projected[v] {
			component, l := b.locate(v.Pos())
			component.Projection = append(component.Projection, l.Var())
		}
	}
}
