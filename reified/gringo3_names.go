package reified

import "github.com/aspex-solver/aspex/internal/text"

// A signature names a predicate.
type signature struct {
	name  string
	arity int
}

// visibility holds the last word of the show and hide facts on each subject. True means hidden.
type visibility struct {
	hideOthers bool
	predicates map[signature]bool
	atoms      map[Atom]bool
}

func (v *visibility) hides(atom Atom, predicate signature) bool {
	if hidden, said := v.atoms[atom]; said {
		return hidden
	}
	if hidden, said := v.predicates[predicate]; said {
		return hidden
	}
	return v.hideOthers
}

// translateNames turns the atoms into symbols, and declares those of external predicates.
func (r *gringo3Reader) translateNames() error {
	bySignature := len(r.externalSignatures)+len(r.visibility.predicates) > 0
	var name []byte
	for _, symbol := range r.named.entries {
		atom := symbol.Lit.Atom()
		name = append(name[:0], symbol.Name...)
		var predicate signature
		special := false
		if bySignature || isSpecial(name) {
			term, err := r.names.parser.Parse(name)
			if err != nil {
				return err
			}
			predicate = signature{symbol.Name[:len(term.Name())], term.Arity()}
			special = steers(term) || term.Is(hiddenWrapper, 1)
		}
		if r.externalSignatures[predicate] {
			r.program.SetExternal(atom, ExternalFree)
		}
		if special {
			r.showSpecial(name, symbol.Lit, r.positions[atom])
		} else {
			i, _ := r.program.symbols.intern(name)
			added := &r.program.symbols.entries[i]
			added.Lit, added.Hidden = symbol.Lit, r.visibility.hides(atom, predicate)
		}
		if err := r.checkpoint(len(name), text.Position{}); err != nil {
			return err
		}
	}
	return nil
}
