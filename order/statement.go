package order

import (
	"errors"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/reified"
)

// A lowering turns a preference statement into criteria and a tree over them.
//
// Few types need a node of their own. Negation is pushed down to the basic statements, and most of those
// are sums or inclusion, some over literals that are derived for the purpose.
type lowering struct {
	given   *reified.Program
	program *reified.Program // that, or a copy with the derived literals

	criteria []Criterion
	root     *dominance.Statement
	done     map[oriented]*dominance.Statement // nil while it is being lowered

	// By basic statement: what the user sees of it, and how to tell its cost.
	shown    []Criterion
	readings []reading
	isShown  map[*reified.Statement]bool
}

// An oriented statement is read as it is, or with better and worse exchanged.
type oriented struct {
	*reified.Statement
	reversed bool
}

// A reading tells the cost of a basic statement from those of the criteria.
type reading func(costs []reified.Weight) reified.Weight

// A basicType lowers the statements of one type. The reading must not depend on the orientation.
type basicType func(l *lowering, s oriented) (*dominance.Statement, reading, error)

// Each basic type enters itself here from its own file.
var basicTypes = map[reified.StatementType]basicType{}

// maxDepth bounds the recursion over a tree.
const maxDepth = 10_000

func (o *Order) followStatement(spec Spec) (*Order, error) {
	l, err := lower(o.program)
	if err != nil {
		return nil, err
	}
	if spec.Default != "" || len(spec.Levels) > 0 || spec.Pareto || len(o.program.Terms()) > 0 {
		o.warn("the order is that of the preference statement %s; --order, --levels and minimize terms have no effect", o.optimized.Name)
	}
	o.lowered, o.criteria, o.pareto = l, l.shown, false
	return o, nil
}

func lower(program *reified.Program) (l *lowering, err error) {
	l = &lowering{given: program, program: program, done: map[oriented]*dominance.Statement{}, isShown: map[*reified.Statement]bool{}}
	if s := program.Optimized(); s.Definition != nil {
		l.root, err = l.lowerDefined(s)
		l.shown, l.readings = nil, nil
	} else {
		l.root, err = l.lower(oriented{Statement: s}, 0)
	}
	if err == nil {
		err = l.program.Err()
	}
	return l, err
}

// A statementError names the statement that is at fault.
type statementError struct{ error }

func blame(s *reified.Statement, err error) error {
	if _, named := errors.AsType[statementError](err); named || err == nil {
		return err
	}
	if s.Origin != "" {
		return statementError{fmt.Errorf("%s: %w", s.Origin, err)}
	}
	return statementError{fmt.Errorf("preference statement %q of type %s: %w", s.Name, s.Type, err)}
}

func (l *lowering) lower(s oriented, depth int) (made *dominance.Statement, err error) {
	if s.Statement == nil {
		return nil, errors.New("a preference statement is nil")
	}
	made, known := l.done[s]
	l.done[s] = made
	switch {
	case made != nil:
		return made, nil
	case known:
		err = errors.New("it is a part of itself")
	case depth > maxDepth:
		err = fmt.Errorf("statements are nested more than %d deep", maxDepth)
	case s.Definition != nil:
		err = errors.New("only the optimized statement can have a definition")
	case basicTypes[s.Type] != nil:
		made, err = l.lowerBasic(s)
	default:
		made, err = l.lowerComposite(s, depth)
	}
	l.done[s] = made
	return made, blame(s.Statement, err)
}

func (l *lowering) lowerBasic(s oriented) (*dominance.Statement, error) {
	if len(s.Parts) > 0 {
		return nil, errors.New("it takes elements, not parts")
	}
	shown := Criterion{Name: s.Name, Kind: Kind(s.Type)}
	for _, e := range s.Elements {
		if err := l.checkLits(slices.Concat(e.Lits, e.Condition)...); err != nil {
			return nil, err
		}
		if e.Weights != nil && len(e.Weights) != len(e.Lits) {
			return nil, fmt.Errorf("an element has %d weights for %d literals", len(e.Weights), len(e.Lits))
		}
		if len(e.Condition) > 0 && s.Type != "aso" && s.Type != "cp" {
			return nil, errors.New("it takes no conditions")
		}
		shown.Terms = append(shown.Terms, termsOf(e)...)
	}
	made, cost, err := basicTypes[s.Type](l, s)
	if !l.isShown[s.Statement] {
		l.isShown[s.Statement], l.shown, l.readings = true, append(l.shown, shown), append(l.readings, cost)
	}
	return made, err
}

func (l *lowering) checkLits(lits ...reified.Lit) error {
	for _, lit := range lits {
		if lit.Atom() <= 0 || int(lit.Atom()) > l.given.NumAtoms() {
			return fmt.Errorf("there is no literal %d", lit)
		}
	}
	return nil
}

func termsOf(e reified.Element) []reified.Term {
	terms := make([]reified.Term, len(e.Lits))
	for i, lit := range e.Lits {
		if terms[i] = (reified.Term{Lit: lit, Weight: 1}); e.Weights != nil {
			terms[i].Weight = e.Weights[i]
		}
	}
	return terms
}

func (l *lowering) lowerComposite(s oriented, depth int) (*dominance.Statement, error) {
	composite := dominance.Composite(s.Type)
	switch {
	case compositeTypes[composite] == nil && composite != negation:
		return nil, errors.New("the type is unknown, and has no definition")
	case len(s.Elements) > 0:
		return nil, errors.New("it takes parts, not elements")
	case composite == conjunction && len(s.Parts) == 0:
		return nil, errors.New("without parts, every answer set is better than every other")
	case composite == negation && len(s.Parts) > 1:
		return nil, errors.New("it takes one part")
	case composite == negation && len(s.Parts) == 0:
		return &dominance.Statement{Composite: negation, Type: newIncomparable}, nil
	case composite == negation:
		return l.lower(oriented{s.Parts[0], !s.reversed}, depth+1)
	}
	parts := make([]*dominance.Statement, len(s.Parts))
	for i, part := range s.Parts {
		var err error
		if parts[i], err = l.lower(oriented{part, s.reversed}, depth+1); err != nil {
			return nil, err
		}
	}
	return combine(composite, parts...), nil
}

// combine flattens parts of the same composite, and keeps only the first of repeated parts.
func combine(composite dominance.Composite, parts ...*dominance.Statement) *dominance.Statement {
	made, seen := &dominance.Statement{Composite: composite}, map[*dominance.Statement]bool{}
	for _, part := range parts {
		members := []*dominance.Statement{part}
		if part.Composite == composite {
			members = part.Parts
		}
		for _, member := range members {
			if !seen[member] {
				seen[member], made.Parts = true, append(made.Parts, member)
			}
		}
	}
	if len(made.Parts) == 1 {
		return made.Parts[0]
	}
	return made
}

// leaf adds a criterion.
func (l *lowering) leaf(c Criterion) *dominance.Statement {
	l.criteria = append(l.criteria, c)
	return &dominance.Statement{Criterion: len(l.criteria) - 1}
}

// counted returns the literals as terms of weight 1, complemented if flip is set.
func counted(lits []reified.Lit, flip bool) []reified.Term {
	terms := make([]reified.Term, len(lits))
	for i, lit := range lits {
		if terms[i] = (reified.Term{Lit: lit, Weight: 1}); flip {
			terms[i].Lit = lit.Not()
		}
	}
	return terms
}

// countOf reads how many of so many literals hold, off leaves that count them or, if flipped, their complements.
func countOf(size int, flipped bool, leaves ...*dominance.Statement) reading {
	return func(costs []reified.Weight) (count reified.Weight) {
		for _, leaf := range leaves {
			count += costs[leaf.Criterion]
		}
		if flipped {
			return reified.Weight(size) - count
		}
		return count
	}
}

// derive returns a new literal that holds if one of the conjunctions does.
func (l *lowering) derive(bodies ...[]reified.Lit) reified.Lit {
	if l.program == l.given {
		l.program = l.given.Clone()
	}
	head := l.program.NewAtom()
	for _, body := range bodies {
		l.program.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: body})
	}
	return head.Pos()
}

// report turns the costs of the criteria into those of the basic statements.
func (l *lowering) report(costs []reified.Weight) []reified.Weight {
	shown := make([]reified.Weight, len(l.readings))
	for i, read := range l.readings {
		shown[i] = read(costs)
	}
	return shown
}
