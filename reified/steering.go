package reified

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/text"
)

// maxFactPasses bounds the search for facts. Grounders simplify facts themselves; what is left
// is a step or two through the auxiliary atoms of a shown term.
const maxFactPasses = 16

func steers(term text.Term) bool {
	return term.Is("_criteria", 3) || term.Is("_optimize", 3) || term.Is("_prefer", 2) || term.Is("_query", 0)
}

// steer turns the steering atoms into terms, directives, preferences and queries.
func (l *loader) steer() error {
	facts := factFinder{program: l.program}
	var name []byte
	var at text.Position
	args := arguments{locate: func(text.Term) text.Position { return at }}
	for ; l.names.steered < len(l.names.steering.entries); l.names.steered++ {
		i, symbol := l.names.steered, l.names.steering.entries[l.names.steered]
		name, at = append(name[:0], symbol.Name...), l.names.positions[i]
		term, err := l.names.parser.Parse(name)
		switch {
		case err != nil:
			return err
		case term.Is("_query", 0):
			l.program.queries = append(l.program.queries, symbol.Lit)
		case term.Is("_criteria", 3):
			l.program.AddTerm(Term{Level: args.level(term.Arg(0)), Weight: args.weight(term.Arg(1)), Lit: symbol.Lit})
		case symbol.Lit != l.truth.Pos() && !facts.holds(symbol.Lit):
			return at.Errorf("%s must be a fact, but it depends on other atoms; the order cannot differ between answer sets", text.Quote(name))
		case term.Is("_optimize", 3):
			args.addDirective(l.program, term)
		default:
			args.addPreference(l.program, term)
		}
		if args.err != nil {
			return args.err
		}
		if err := l.checkpoint(len(name), at); err != nil {
			return err
		}
	}
	return nil
}

// A factFinder finds the literals that plainly hold in every answer set, with no more passes
// over the rules than it is asked for.
type factFinder struct {
	program       *Program
	defined, fact []bool
	passes        int
}

func (f *factFinder) holds(lit Lit) bool {
	if f.defined == nil {
		f.defined, f.fact = f.program.definedAtoms(), make([]bool, f.program.atoms+1)
		for _, e := range f.program.FreeExternals() {
			f.defined[e.Atom], f.fact[e.Atom] = e.Value != ExternalFalse, e.Value == ExternalTrue
		}
	}
	for f.open(lit) && f.passes < maxFactPasses {
		f.passes++
		if !f.propagate() {
			f.passes = maxFactPasses
		}
	}
	return !f.open(lit)
}

// open reports whether lit is not known to hold.
func (f *factFinder) open(lit Lit) bool {
	if lit.Negative() {
		return f.defined[lit.Atom()]
	}
	return !f.fact[lit.Atom()]
}

// propagate makes one pass, and reports whether it found a fact.
func (f *factFinder) propagate() (found bool) {
	for i := range f.program.NumRules() {
		rule := f.program.Rule(i)
		normal := len(rule.Head) == 1 && !rule.Choice && rule.Weights == nil
		if normal && !f.fact[rule.Head[0]] && !slices.ContainsFunc(rule.Body, f.open) {
			f.fact[rule.Head[0]], found = true, true
		}
	}
	return found
}
