package reified

import "github.com/aspex-solver/aspex/internal/text"

// gringo3Reader collects the facts of gringo 3's --reify, the format of Gebser, Kaminski and
// Schaub, "Complex Optimization in Answer Set Programming". Atoms are terms there, and rules refer
// to sets and lists that may come later, so translation waits for the end.
type gringo3Reader struct {
	*factReader
	named      symbolTable
	positions  map[Atom]text.Position // where each atom with a special name first occurs
	visibility visibility

	sets     groups[element]
	lists    groups[entry]
	rules    []gringo3Rule
	computes []group

	aggregates     []aggregate
	aggregateIndex map[aggregateKey]int32
	values         symbolTable // weights and bounds that are not integers
	thresholds     map[threshold]Lit
	standIns       []*aggregate // those that have one

	externalSignatures map[signature]bool
}

// An element of a set is an atom or an aggregate, perhaps negated.
type element struct {
	target    int32 // an Atom, or an index into aggregates
	aggregate bool
	negative  bool
}

// An entry of a list is a literal with a weight.
type entry struct {
	index  uint32
	lit    Lit
	weight value
}

// A value is a weight or a bound, which for min and max may be any term.
type value struct {
	number Weight
	term   int32 // an index into values plus one, or 0 for an integer
}

type headKind uint8

const (
	falseHead headKind = iota
	atomHead
	disjunctionHead
	aggregateHead
)

type gringo3Rule struct {
	kind headKind
	head int32 // an Atom, a set, or an index into aggregates
	body group
}

func newGringo3Reader(r *factReader) *gringo3Reader {
	return &gringo3Reader{
		factReader:         r,
		positions:          map[Atom]text.Position{},
		visibility:         visibility{predicates: map[signature]bool{}, atoms: map[Atom]bool{}},
		aggregateIndex:     map[aggregateKey]int32{},
		thresholds:         map[threshold]Lit{},
		externalSignatures: map[signature]bool{},
	}
}

func (r *gringo3Reader) add(fact text.Term) {
	switch {
	case fact.Is("set", 2):
		r.sets.add(r.set(fact.Arg(0)), r.element(fact.Arg(1)))
	case fact.Is("rule", 2):
		r.addRule(fact.Arg(0), fact.Arg(1))
	case fact.Is("wlist", 4):
		list := r.lists.named(r.label(fact.Arg(0)))
		r.lists.add(list, entry{uint32(r.label(fact.Arg(1))), r.literal(fact.Arg(2)), r.value(fact.Arg(3))})
	case fact.Is("scc", 2):
		// Only a hint, and one that misses some loops.
	case fact.Is("compute", 1):
		r.computes = append(r.computes, r.set(fact.Arg(0)))
	case fact.Is("external", 1) && fact.Arg(0).Is("sig", 2):
		r.externalSignatures[r.signature(fact.Arg(0))] = true
	case fact.Is("external", 1):
		r.program.SetExternal(r.positive(fact.Arg(0)), ExternalFree)
	case fact.Is("show", 0), fact.Is("hide", 0):
		r.visibility.hideOthers = fact.Is("hide", 0)
	case fact.Is("show", 1), fact.Is("hide", 1):
		if subject := fact.Arg(0); subject.Is("sig", 2) {
			r.visibility.predicates[r.signature(subject)] = fact.Is("hide", 1)
		} else {
			r.visibility.atoms[r.positive(subject)] = fact.Is("hide", 1)
		}
	default:
		r.expected("a fact as gringo 3 reifies them", fact)
	}
}

func (r *gringo3Reader) addRule(head, body text.Term) {
	if !head.Is("pos", 1) {
		r.expected("a head pos(H)", head)
		return
	}
	var rule gringo3Rule
	switch head = head.Arg(0); {
	case head.Is("atom", 1):
		rule.kind, rule.head = atomHead, int32(r.namedAtom(head.Arg(0)))
	case head.Is("disjunction", 1):
		rule.kind, rule.head = disjunctionHead, int32(r.set(head.Arg(0)))
	case !head.Is("false", 0):
		rule.kind, rule.head = aggregateHead, r.aggregate(head, true)
	}
	if !body.Is("pos", 1) || !body.Arg(0).Is("conjunction", 1) {
		r.expected("a body pos(conjunction(S))", body)
		return
	}
	rule.body = r.set(body.Arg(0).Arg(0))
	r.rules = append(doubled(r.rules), rule)
}

func (r *gringo3Reader) set(label text.Term) group { return r.sets.named(r.label(label)) }

func (r *gringo3Reader) element(term text.Term) element {
	inner, negative := r.signed(term, "pos(X) or neg(X)")
	if inner.Is("atom", 1) {
		return element{target: int32(r.namedAtom(inner.Arg(0))), negative: negative}
	}
	return element{target: r.aggregate(inner, false), aggregate: true, negative: negative}
}

func (r *gringo3Reader) literal(term text.Term) Lit {
	name, negative := r.atomLiteral(term)
	if negative {
		return r.namedAtom(name).Neg()
	}
	return r.namedAtom(name).Pos()
}

func (r *gringo3Reader) positive(term text.Term) Atom {
	if !term.Is("pos", 1) {
		r.expected("sig(Name,Arity) or pos(atom(A))", term)
	}
	return r.literal(term).Atom()
}

func (r *gringo3Reader) namedAtom(name text.Term) Atom {
	i, added := r.named.intern(name.Text())
	symbol := &r.named.entries[i]
	if added {
		symbol.Lit = r.program.NewAtom().Pos()
		if isSpecial(name.Text()) {
			r.positions[symbol.Lit.Atom()] = r.locate(name)
		}
	}
	return symbol.Lit.Atom()
}

func (r *gringo3Reader) value(term text.Term) value {
	if term.IsNumber() {
		return value{number: r.weight(term)}
	}
	i, _ := r.values.intern(term.Text())
	return value{term: int32(i + 1)}
}

func (r *gringo3Reader) signature(sig text.Term) signature {
	return signature{string(sig.Arg(0).Text()), int(r.label(sig.Arg(1)))}
}
