package reified

import "github.com/aspex-solver/aspex/internal/text"

// A loader turns what the formats have in common into the parts of a program.
type loader struct {
	program   *Program
	cancelled func() error
	work      int // since cancelled was last asked

	atoms     numbering[Atom]
	truth     Atom // a fact, or 0 until one is needed
	names     names
	overflows overflows

	// defined says, by atom, whether it stands among the first definedHeads head atoms. Only steps need it.
	defined      []bool
	definedHeads int

	// The statement being read. Keeping the slices saves an allocation for each.
	head    []Atom
	body    []Lit
	weights []Weight
}

// workPerCheck is about how many literals are handled between two looks at the context.
const workPerCheck = 1 << 16

// atom returns the atom that the file calls by a positive number.
func (l *loader) atom(number int64) Atom {
	atom := l.atoms.get(number)
	if atom == 0 {
		atom = l.program.NewAtom()
		l.atoms.set(number, atom)
	}
	return atom
}

// lit returns the literal that the file calls by a number other than 0.
func (l *loader) lit(number int64) Lit {
	if number < 0 {
		return l.atom(-number).Neg()
	}
	return l.atom(number).Pos()
}

// always returns a literal that holds in every answer set.
func (l *loader) always() Lit {
	if l.truth == 0 {
		l.truth = l.program.NewAtom()
		l.derive(l.truth)
	}
	return l.truth.Pos()
}

// conjunction returns a literal that holds when all of lits do.
func (l *loader) conjunction(lits ...Lit) Lit {
	switch len(lits) {
	case 0:
		return l.always()
	case 1:
		return lits[0]
	}
	atom := l.program.NewAtom()
	l.derive(atom, lits...)
	return atom.Pos()
}

func (l *loader) derive(head Atom, body ...Lit) { l.program.appendRule(false, []Atom{head}, body) }

// require admits only the answer sets in which lit holds.
func (l *loader) require(lit Lit) { l.program.appendRule(false, nil, []Lit{lit.Not()}) }

// checkpoint is for loops that read no text. It counts their work, and returns the error of the
// context, or else the program's, as a fault at the given position.
func (l *loader) checkpoint(work int, at text.Position) error {
	if l.work += work + 1; l.work >= workPerCheck {
		l.work = 0
		if err := l.cancelled(); err != nil {
			return err
		}
	}
	if l.program.err != nil {
		return at.Errorf("%v", l.program.err)
	}
	return nil
}

// finish does what has to wait until all rules of a step are known.
func (l *loader) finish() error {
	if err := l.refuseOverflow(); err != nil {
		return err
	}
	l.overflows.heavy = nil
	if err := l.steer(); err != nil {
		return err
	}
	if err := l.addHiddenSymbols(); err != nil {
		return err
	}
	return l.checkpoint(workPerCheck, text.Position{})
}

// definedAtoms says of each atom whether it stands in a head.
func (p *Program) definedAtoms() []bool {
	defined := make([]bool, p.atoms+1)
	for _, atom := range p.heads {
		defined[atom] = true
	}
	return defined
}
