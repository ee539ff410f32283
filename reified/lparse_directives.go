package reified

import (
	"regexp"

	"github.com/aspex-solver/aspex/internal/text"
)

// lparseDirectives holds what the names of the lparse format say beyond naming atoms.
// The format has no statements for directives, so they are written as names of their conditions.
type lparseDirectives struct {
	aliases    symbolTable // the names _atom(N), by which heuristics refer to atoms that are not shown
	heuristics []namedHeuristic
	nodes      symbolTable
}

// A namedHeuristic waits for the name of its atom, which may come later.
type namedHeuristic struct {
	Heuristic
	name string
}

// acycName is clasp's other spelling of an edge. Its first number means nothing.
var acycName = regexp.MustCompile(`^_acyc_-?\d+_(-?\d+)_(-?\d+)$`)

// directive reports whether the name of an atom is a directive, and takes it if so.
func (r *lparseReader) directive(name []byte, atom Atom) bool {
	if ends := acycName.FindSubmatch(name); ends != nil {
		r.edge(ends[1], ends[2], atom)
		return true
	}
	term, err := r.names.parser.Parse(name)
	switch {
	case err != nil:
		return false
	case term.Is("_edge", 2):
		r.edge(term.Arg(0).Text(), term.Arg(1).Text(), atom)
	case term.Is("_heuristic", 3), term.Is("_heuristic", 4):
		r.heuristic(term, atom)
	case term.Is("_atom", 1) && term.Arg(0).IsNumber():
		r.aliases.add(Symbol{Name: string(term.Text()), Lit: atom.Pos()})
	default:
		return false
	}
	return true
}

func (r *lparseReader) edge(from, to []byte, condition Atom) {
	tail, _ := r.nodes.intern(from)
	head, _ := r.nodes.intern(to)
	if !r.stream.Unsteered || r.stream.Extensions { // to clasp they are otherwise plain atoms
		r.program.AddEdge(Edge{Node(tail), Node(head), []Lit{condition.Pos()}})
	}
}

// heuristic drops a name whose arguments make no directive. Those are plain atoms to clasp, so they are no fault.
func (r *lparseReader) heuristic(term text.Term, condition Atom) {
	args := arguments{locate: func(text.Term) text.Position { return text.Position{} }}
	if heuristic := args.heuristic(term); args.err == nil {
		heuristic.Condition = []Lit{condition.Pos()}
		r.heuristics = append(doubled(r.heuristics), namedHeuristic{heuristic, string(term.Arg(0).Text())})
	}
}

// resolveHeuristics keeps those whose atom has a name, as clasp does.
func (r *lparseReader) resolveHeuristics() {
	for _, heuristic := range r.heuristics {
		for _, table := range [...]*symbolTable{&r.aliases, &r.program.symbols} {
			if i, found := table.find([]byte(heuristic.name)); found {
				heuristic.Atom = table.entries[i].Lit.Atom()
				r.program.appendHeuristic(heuristic.Heuristic)
				break
			}
		}
	}
}
