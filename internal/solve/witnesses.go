package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A witnessSearch looks for witnesses in one component.
type witnessSearch struct {
	*inquiry
	id          int
	makePartial func(sat.Assignment) *partial
	open        []prepare.Shown // without a witness so far
	found       bool
}

// Listing an optimum is much cheaper than refuting a candidate. So once there have been a few
// refutations, each also pays for a stretch of a listing, which ends first where optima are few.
// A longer stretch wins on components with some hundreds of optima, and is wasted on those with
// too many to list. The figures were fitted on argumentation and network repair.
const (
	refutationsAlone    = 8
	listedPerRefutation = 30
	varsPerRefutation   = 12_000 // fewer are listed in a large component, which seldom has few optima
)

// decide asks for optima that witness some open symbol until there is none. That takes at most one
// for each symbol, however many optima there are.
func (p *witnessSearch) decide() {
	seeker, listable := p.takeLoop(p.id), p.isListable()
	seeker.restrictToQuery()
	var lister *loop
	for refutations := 0; ; {
		switch seeker.step() {
		case noneLeft:
			return
		case optimal:
			p.note(seeker.Model())
			seeker.Seek(p.wanted())
		case refuted:
			if refutations++; !listable || refutations <= refutationsAlone {
				continue
			}
			if lister == nil {
				lister = p.newLoop(p.id)
			}
			open := len(p.open)
			for range min(listedPerRefutation, 1+varsPerRefutation/lister.component.Theory.Vars) {
				if !lister.nextOptimum() {
					return
				}
				p.note(lister.Model())
				lister.Retire()
			}
			if len(p.open) < open {
				seeker.Seek(p.wanted())
			}
		}
	}
}

// isListable reports whether one optimum for each point, found without the oracle, tells all.
func (p *witnessSearch) isListable() bool {
	component := &p.plan.Components[p.id]
	vars := make([]sat.Var, len(component.Shown))
	for i, symbol := range component.Shown {
		vars[i] = symbol.Lit.Var()
	}
	return len(component.Query) == 0 && len(component.Tree.Steps) > 0 && pointFixes(component, vars)
}

func (p *witnessSearch) witness(symbol prepare.Shown) sat.Lit {
	return symbol.Lit.NotIf(p.Mode == Cautious)
}

// note closes the symbols that an optimum witnesses.
func (p *witnessSearch) note(optimum sat.Assignment) {
	open := len(p.open)
	p.estimator.noteWitness(p.findings, !p.found, func() {
		p.open = slices.DeleteFunc(p.open, func(symbol prepare.Shown) bool {
			holds := optimum.Holds(p.witness(symbol))
			if holds {
				p.evidence[symbol.Symbol] = witnessed
			}
			return holds
		})
	})
	if p.Verify && (!p.found || len(p.open) < open) {
		p.witnesses[p.id] = append(p.witnesses[p.id], p.makePartial(optimum))
	}
	p.found = true
}

func (p *witnessSearch) wanted() []sat.Lit {
	lits := make([]sat.Lit, len(p.open))
	for i, symbol := range p.open {
		lits[i] = p.witness(symbol)
	}
	return lits
}
