package prepare

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
)

// A place is where a literal of the program lies among the components.
type place struct {
	component theory.ComponentID
	lit       sat.Lit
}

func (b *builder) assumable() []sat.Lit {
	lits := make([]sat.Lit, len(b.Assumable))
	for i, atom := range b.Assumable {
		lits[i] = b.completion.Lit(atom.Pos())
	}
	return lits
}

func (b *builder) dealAssumable() {
	b.plan.places = make(map[reified.Atom]place, len(b.Assumable))
	for _, atom := range b.Assumable {
		component, l := b.division.Locate(b.lit(atom.Pos()))
		b.plan.places[atom] = place{component, l}
	}
}

// MayAssume reports whether the literal's atom was among the assumable ones.
func (p *Plan) MayAssume(l reified.Lit) bool {
	_, known := p.places[l.Atom()]
	return known
}

func (p *Plan) placeOf(l reified.Lit) place {
	at := p.places[l.Atom()]
	return place{at.component, at.lit.NotIf(l.Negative())}
}

// Under returns a plan in which the assumed literals hold, and which has the query. All their atoms must be assumable.
func (p *Plan) Under(assumed, query []reified.Lit) *Plan {
	under := *p
	under.Components, under.Query = slices.Clone(p.Components), query
	for _, l := range query {
		if at := p.placeOf(l); at.lit != sat.True {
			under.Components[at.component].Query = append(under.Components[at.component].Query, at.lit)
		}
	}
	for _, l := range assumed {
		if at := p.placeOf(l); at.lit != sat.True {
			under.Components[at.component].Assumed = append(under.Components[at.component].Assumed, at.lit)
		}
	}
	for i := range under.Components {
		if c := &under.Components[i]; len(c.Assumed) > 0 {
			c.Theory = Demanding(c.Theory, c.Assumed)
		}
	}
	return &under
}

// Demanding returns a theory in which the literals hold too. One PB constraint says that none of them fails, so the clauses need no copy.
func Demanding(t *theory.Theory, lits []sat.Lit) *theory.Theory {
	failures, certain := sat.Normalize(sat.Complement(sat.Ones(lits)))
	restricted := *t
	restricted.PBs = append(slices.Clip(restricted.PBs), theory.PB{Terms: failures, Bound: -certain})
	return &restricted
}

// Blame returns, for each of a component's literals, the first of the assumptions that stands for it, if any does.
func (p *Plan) Blame(assumed []reified.Lit, component int, lits []sat.Lit) (blamed []reified.Lit) {
	open := map[sat.Lit]bool{}
	for _, l := range lits {
		open[l] = true
	}
	for _, l := range assumed {
		if at := p.placeOf(l); int(at.component) == component && open[at.lit] {
			blamed, open[at.lit] = append(blamed, l), false
		}
	}
	return blamed
}

// Constrained returns the program, or a copy of it in which the externals have their values and the literals must hold.
func Constrained(program *reified.Program, externals []reified.External, lits []reified.Lit) *reified.Program {
	given := func(e reified.External) bool {
		return e.Value == reified.ExternalTrue || e.Value == reified.ExternalFree
	}
	if len(lits) == 0 && !slices.ContainsFunc(externals, given) {
		return program
	}
	program = program.Clone()
	for _, e := range externals {
		if given(e) {
			program.AddRule(reified.Rule{Choice: e.Value == reified.ExternalFree, Head: []reified.Atom{e.Atom}})
		}
	}
	for _, l := range lits {
		program.AddRule(reified.Rule{Body: []reified.Lit{l.Not()}})
	}
	return program
}
