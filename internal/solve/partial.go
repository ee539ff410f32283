package solve

import (
	"math/bits"
	"slices"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/reified"
)

// A partial answer is one component's contribution to an answer.
type partial struct {
	component int
	shown     []prepare.SymbolID
	costs     []sat.Weight   // by leaf of the component
	model     sat.Assignment // only if whole answer sets are restored
}

type partialList = product.List[*partial]

func (p *partial) Bytes() int {
	const header = 96
	return header + 4*len(p.shown) + 8*len(p.costs) + len(p.model)
}

// partialMaker returns a function that reads the partial answers of a component off its models.
func (p *prepared) partialMaker(id int) func(sat.Assignment) *partial {
	component := &p.plan.Components[id]
	var shown []prepare.SymbolID
	return func(model sat.Assignment) *partial {
		shown = shown[:0]
		for _, symbol := range component.Shown {
			if model.Holds(symbol.Lit) {
				shown = append(shown, symbol.Symbol)
			}
		}
		made := &partial{component: id, shown: slices.Clone(shown), costs: costsOf(component, model)}
		if p.plan.Restorable {
			made.model = model.Clone()
		}
		return made
	}
}

// costsOf returns the costs of a model, by leaf of its component.
func costsOf(p *prepare.Component, model sat.Assignment) []sat.Weight {
	costs := make([]sat.Weight, len(p.Leaves))
	for i, leaf := range p.Leaves {
		costs[i] = model.Sum(leaf.Cost.Terms)
	}
	return costs
}

// An assembly is an answer made of one partial answer of each component. Changing a partial answer costs only its size.
type assembly struct {
	plan     *prepare.Plan
	partials []*partial
	shown    []uint64 // a bit for each symbol
	count    int      // of those bits
	costs    []sat.Weight
}

func (p *prepared) newAssembly() *assembly {
	return &assembly{
		plan:     p.plan,
		partials: make([]*partial, len(p.plan.Components)),
		shown:    make([]uint64, (len(p.Program.Symbols())+63)/64),
		costs:    slices.Clone(p.plan.Offsets),
	}
}

func (a *assembly) put(p *partial) {
	if old := a.partials[p.component]; old != p {
		if old != nil {
			a.toggle(old, -1)
		}
		a.toggle(p, 1)
		a.partials[p.component] = p
	}
}

func (a *assembly) toggle(p *partial, sign int) {
	for _, id := range p.shown {
		a.shown[id/64] ^= 1 << (id % 64)
	}
	a.count += sign * len(p.shown)
	for i, cost := range p.costs {
		a.costs[a.plan.Components[p.component].Leaves[i].Criterion] += sat.Weight(sign) * cost
	}
}

// answerSet returns the whole answer set, hidden atoms included.
func (a *assembly) answerSet() func(reified.Atom) bool {
	models := make([]sat.Assignment, len(a.partials))
	for id, p := range a.partials {
		models[id] = p.model
	}
	return a.plan.AnswerSet(models)
}

func (p *prepared) answerOf(a *assembly) Answer {
	symbols := p.Program.Symbols()
	atoms := make([]string, 0, a.count)
	var holds func(reified.Atom) bool
	if p.plan.HidesShown || p.OnAnswerSet != nil {
		holds = a.answerSet()
	}
	if p.OnAnswerSet != nil {
		p.OnAnswerSet(holds)
	}
	if p.plan.HidesShown {
		for _, symbol := range symbols {
			if !symbol.Hidden && holds(symbol.Lit.Atom()) != symbol.Lit.Negative() {
				atoms = append(atoms, symbol.Name)
			}
		}
	}
	for i, word := range a.shown {
		for ; word != 0; word &= word - 1 {
			atoms = append(atoms, symbols[64*i+bits.TrailingZeros64(word)].Name)
		}
	}
	return Answer{Atoms: atoms, Costs: slices.Clone(a.costs)}
}
