package reified

import (
	"maps"
	"slices"
)

// A Rule is a ground rule.
//
// Its head is a disjunction, which is an integrity constraint when empty, or a choice.
// Its body is a conjunction if Weights is nil. Otherwise the body holds when the weights
// of its true literals add up to Bound or more.
type Rule struct {
	Choice  bool
	Head    []Atom
	Body    []Lit
	Weights []Weight
	Bound   Weight
}

// A Term is one entry of a minimize statement.
type Term struct {
	Level  Level
	Weight Weight
	Lit    Lit
}

// A Symbol gives a name to a literal. No two symbols of a program share a name.
// A hidden symbol is never printed, but queries and preferences may use it.
type Symbol struct {
	Name   string
	Lit    Lit
	Hidden bool
}

// A Kind names a way to compare answer sets; package order lists the kinds.
type Kind string

// A Directive is a fact optimize(Level,Weight,Kind).
type Directive struct {
	Level  Level
	Weight Weight
	Kind   Kind
}

// A NamedLit is a literal given by the name of its atom.
type NamedLit struct {
	Name     string
	Negative bool
}

// A Preference is a fact prefer(Better,Worse): Better is at least as good as Worse.
type Preference struct {
	Better, Worse NamedLit
}

// A Program is a ground logic program with its minimize terms and steering facts.
// The zero value is an empty program. Once built, it may be read from many goroutines.
// The slices that its methods return are views, and must not be changed.
type Program struct {
	atoms Atom

	// Rules lie end to end in flat slices, so that millions of them cost no pointers.
	rules   []ruleEnd
	heads   []Atom
	bodies  []Lit    // a weight rule's literals are followed by its offset into weights
	weights []Weight // for each weight rule: its bound, then a weight for each literal

	terms       []Term
	levelTotals map[Level]Weight
	symbols     symbolTable
	directives  []Directive
	preferences []Preference
	queries     []Lit
	projection  []Atom
	projects    bool
	heuristics  []Heuristic
	edges       []Edge
	optimized   *Statement

	externals      []External
	externalPlaces map[Atom]int

	guards   []Guard
	describe func(guard int) Requirement

	err error
}

// ruleEnd says where a rule's share of heads and of bodies ends.
// The flag marks a choice in head, and a weight rule in body.
type ruleEnd struct {
	head, body uint32
}

const ruleFlag = 1 << 31

// Clone returns a program that can be extended without changing this one.
func (p *Program) Clone() *Program {
	c := *p
	c.rules, c.heads, c.bodies, c.weights = slices.Clip(p.rules), slices.Clip(p.heads), slices.Clip(p.bodies), slices.Clip(p.weights)
	c.terms, c.levelTotals, c.symbols = slices.Clip(p.terms), maps.Clone(p.levelTotals), p.symbols.clone()
	c.directives, c.preferences, c.queries = slices.Clip(p.directives), slices.Clip(p.preferences), slices.Clip(p.queries)
	c.projection, c.heuristics, c.edges = slices.Clip(p.projection), slices.Clip(p.heuristics), slices.Clip(p.edges)
	c.externals, c.externalPlaces, c.guards = slices.Clone(p.externals), maps.Clone(p.externalPlaces), slices.Clip(p.guards)
	return &c
}

// NumAtoms returns the greatest atom.
func (p *Program) NumAtoms() int { return int(p.atoms) }

// NumRules returns the number of rules.
func (p *Program) NumRules() int { return len(p.rules) }

// Rule returns the i-th rule, counted from 0. Its weights are positive.
func (p *Program) Rule(i int) Rule {
	end, body := p.rules[i], p.Body(i)
	if end.body&ruleFlag == 0 {
		return Rule{Choice: end.head&ruleFlag != 0, Head: p.Head(i), Body: body}
	}
	weights := p.weights[p.bodies[end.body&^ruleFlag-1]:][: len(body)+1 : len(body)+1]
	return Rule{Choice: end.head&ruleFlag != 0, Head: p.Head(i), Body: body, Bound: weights[0], Weights: weights[1:]}
}

// Head returns the head of the i-th rule. It is much cheaper than Rule.
func (p *Program) Head(i int) []Atom {
	var start uint32
	if i > 0 {
		start = p.rules[i-1].head &^ ruleFlag
	}
	end := p.rules[i].head &^ ruleFlag
	return p.heads[start:end:end]
}

// Body returns the body of the i-th rule. It is much cheaper than Rule.
func (p *Program) Body(i int) []Lit {
	var start uint32
	if i > 0 {
		start = p.rules[i-1].body &^ ruleFlag
	}
	end := p.rules[i].body&^ruleFlag - p.rules[i].body/ruleFlag
	return p.bodies[start:end:end]
}

// Terms returns the minimize terms, repeats included.
func (p *Program) Terms() []Term { return p.terms }

// Symbols returns the named literals. Steering atoms are not among them.
func (p *Program) Symbols() []Symbol { return p.symbols.entries }

// Lookup returns the literal that has the given name, shown or hidden.
func (p *Program) Lookup(name string) (Lit, bool) {
	i, ok := p.symbols.find([]byte(name))
	if !ok {
		return 0, false
	}
	return p.symbols.entries[i].Lit, true
}

// Directives returns the optimize/3 facts.
func (p *Program) Directives() []Directive { return p.directives }

// Preferences returns the prefer/2 facts.
func (p *Program) Preferences() []Preference { return p.preferences }

// Queries returns the literals that the program itself asks for, through the atom _query.
func (p *Program) Queries() []Lit { return p.queries }

// Projection returns the atoms of #project, and whether the program has that statement.
func (p *Program) Projection() ([]Atom, bool) { return p.projection, p.projects }

// Err returns the first mistake made in building the program. Such a program cannot be solved.
func (p *Program) Err() error { return p.err }
