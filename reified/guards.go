package reified

import "sync"

// A Requirement is a part of a program that an explanation may blame or give up. Taking one away can only add answer sets.
// It is an instance of an integrity constraint or of the bounds of a choice rule, or else an assumption.
type Requirement struct {
	// File and Line say where the statement starts. A ground program has no lines, and Line is 0.
	File string
	Line int
	// Text is the statement as it is written.
	Text string
	// Bindings are the values of its named global variables, and of the parameters of its #program part.
	Bindings []Binding
	// Underivable has those of its atoms that no rule can derive. "_" stands for any argument.
	Underivable []string
	// Assumption is 0 unless the requirement is an assumed literal. Text then names it.
	Assumption Lit
}

// A Binding gives a variable its value.
type Binding struct {
	Name, Value string
}

// A Guard stands for a requirement whose constraint has been taken out of the rules.
// Every search assumes all guards, so the program keeps its answer sets. Only explanations do otherwise.
type Guard struct {
	// Met holds where the requirement is met.
	Met Lit
	// Statement is the same number for the instances of one statement.
	Statement int
}

// SetGuards gives the program its guards, and a function that describes the requirement of each by its index.
func (p *Program) SetGuards(guards []Guard, describe func(guard int) Requirement) {
	for _, guard := range guards {
		if !p.checkLits(guard.Met) {
			return
		}
	}
	p.guards, p.describe = guards, describe
}

// Guards returns those of SetGuards, or of Guarded.
func (p *Program) Guards() []Guard { return p.guards }

// Requirement describes the guard with the given index.
func (p *Program) Requirement(guard int) Requirement { return p.describe(guard) }

// Guarded returns a copy of the program with a guard in place of each integrity constraint, so that it can be explained.
// Its atoms are the same, but it needs an order of its own. Its requirements bear the given file name.
//
// A constraint that only forbids an atom without a name counts as one constraint for each rule of that atom. That is how lparse writes them all.
func (p *Program) Guarded(file string) *Program {
	guarded, original, forbidden := p.Clone(), p.Clone(), p.forbiddenAtoms()
	guarded.rules, guarded.heads, guarded.bodies, guarded.weights = nil, nil, nil, nil
	var constraints []int
	for i := range p.NumRules() {
		rule := p.Rule(i)
		isConstraint := !rule.Choice && len(rule.Head) == 0
		if !isConstraint {
			guarded.AddRule(rule)
		}
		if isConstraint && !forbidden[onlyForbids(rule)] || len(rule.Head) == 1 && forbidden[rule.Head[0]] {
			violated := guarded.NewAtom()
			rule.Head, constraints = []Atom{violated}, append(constraints, i)
			guarded.AddRule(rule)
			guarded.guards = append(guarded.guards, Guard{Met: violated.Neg(), Statement: -len(guarded.guards) - 1})
		}
	}
	writer := sync.OnceValue(func() *ruleWriter { return newRuleWriter(original) })
	guarded.describe = func(guard int) Requirement {
		if earlier := len(original.guards); guard >= earlier {
			text, underivable := writer().constraint(original.Rule(constraints[guard-earlier]))
			return Requirement{File: file, Text: text, Underivable: underivable}
		}
		return original.describe(guard)
	}
	return guarded
}

// onlyForbids returns the atom a of the constraint ":- a.", and 0 for any other rule.
func onlyForbids(rule Rule) Atom {
	if rule.Choice || len(rule.Head) > 0 || rule.Weights != nil || len(rule.Body) != 1 || rule.Body[0].Negative() {
		return 0
	}
	return rule.Body[0].Atom()
}

// forbiddenAtoms says of each atom whether a constraint forbids it, it has no name, and it holds exactly if one of its bodies does.
func (p *Program) forbiddenAtoms() []bool {
	forbidden := make([]bool, p.atoms+1)
	for i := range p.NumRules() {
		forbidden[onlyForbids(p.Rule(i))] = true
	}
	for i := range p.NumRules() {
		if rule := p.Rule(i); rule.Choice || len(rule.Head) > 1 {
			for _, atom := range rule.Head {
				forbidden[atom] = false
			}
		}
	}
	for _, symbol := range p.Symbols() {
		forbidden[symbol.Lit.Atom()] = false
	}
	for _, external := range p.externals {
		forbidden[external.Atom] = false
	}
	forbidden[0] = false
	return forbidden
}
