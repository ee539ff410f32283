package reified

import (
	"bytes"

	"github.com/aspex-solver/aspex/internal/text"
)

// names sorts the names that a program shows into symbols, hidden symbols and steering atoms.
type names struct {
	hidden    symbolTable
	steering  symbolTable
	positions []text.Position // of each steering atom
	steered   int             // how many of those have been acted on
	unions    map[Lit]bool    // the auxiliary atoms of names that have several conditions
	parser    text.Parser
	unsteered bool // no name steers
}

// termNames holds the shown terms of clingo 6, which numbers them and gives their conditions apart.
type termNames map[int64][]byte

const refusedTermTwice = "the term %d has two names"

// define copies a name, and reports whether the term had no other.
func (t termNames) define(id int64, name []byte) bool {
	if old, named := t[id]; named {
		return bytes.Equal(old, name)
	}
	t[id] = bytes.Clone(name)
	return true
}

// hiddenWrapper is shown around an atom to make its name known without having it printed.
const hiddenWrapper = "_aspex_hidden"

// isSpecial reports whether name may be more than a symbol, and so must go to showSpecial.
func isSpecial(name []byte) bool { return len(name) > 0 && name[0] == '_' }

// show makes a name that is not special hold when lit does.
func (l *loader) show(name []byte, lit Lit) { l.bind(&l.program.symbols, name, lit) }

// showSpecial makes a name hold when lit does.
func (l *loader) showSpecial(name []byte, lit Lit, at text.Position) {
	term, err := l.names.parser.Parse(name)
	if err != nil || l.names.unsteered && !term.Is(hiddenWrapper, 1) {
		l.show(name, lit) // a name need not be a term
		return
	}
	hidden := term.Is(hiddenWrapper, 1)
	if hidden {
		term = term.Arg(0)
	}
	switch {
	case steers(term) && !l.names.unsteered:
		if l.bind(&l.names.steering, term.Text(), lit) {
			l.names.positions = append(doubled(l.names.positions), at)
		}
	case hidden:
		l.bind(&l.names.hidden, term.Text(), lit)
	default:
		l.show(name, lit)
	}
}

// bind adds lit to the conditions of a name in table, and reports whether the name is new.
func (l *loader) bind(table *symbolTable, name []byte, lit Lit) bool {
	i, added := table.intern(name)
	symbol := &table.entries[i]
	switch {
	case added:
		symbol.Lit = lit
	case symbol.Hidden: // An earlier step has named it without showing it. A new atom tells a loaded solver of the change.
		symbol.Lit, symbol.Hidden = lit, false
		l.program.NewAtom()
	case l.names.unions[symbol.Lit]:
		l.derive(symbol.Lit.Atom(), lit)
	case symbol.Lit != lit:
		union := l.program.NewAtom()
		l.derive(union, symbol.Lit)
		l.derive(union, lit)
		if l.names.unions == nil {
			l.names.unions = map[Lit]bool{}
		}
		symbol.Lit, l.names.unions[union.Pos()] = union.Pos(), true
	}
	return added
}

// addHiddenSymbols adds those whose names are not shown as well.
func (l *loader) addHiddenSymbols() error {
	for _, symbol := range l.names.hidden.entries {
		if i, added := l.program.symbols.intern([]byte(symbol.Name)); added || l.program.symbols.entries[i].Hidden {
			l.program.symbols.entries[i].Lit, l.program.symbols.entries[i].Hidden = symbol.Lit, true
		}
		if err := l.checkpoint(1, text.Position{}); err != nil {
			return err
		}
	}
	return nil
}
