package clasp

import (
	"cmp"
	"context"
	"slices"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/heuristic"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

// A guidance is what the tool's options say about its decisions.
type guidance struct {
	domain             bool // #heuristic directives and the default bind
	byCores            bool // the tool would assume the costs away before it follows any heuristic
	domainDefault      heuristic.Default
	sign, disjunctSign heuristic.Sign
	random             bool
	seed               uint64 // the tool's plus 1, or 0 if none was given
}

// guide makes the options follow the guidance. It returns the directives of --dom-mod.
func (g guidance) guide(ctx context.Context, program *reified.Program, costs []reified.Term, options *aspex.Options) (defaults []reified.Heuristic, err error) {
	const defaultSeed = 1 + 1
	if options.Seed = g.seed; g.random {
		options.Seed = cmp.Or(g.seed, defaultSeed)
	}
	if options.Heuristics = heuristic.Signs(program, g.sign, cmp.Or(g.disjunctSign, g.sign)); !g.domain {
		return nil, nil
	}
	var recursion [][]reified.Atom
	if g.domainDefault.Picks&heuristic.PickStructure != 0 {
		if recursion, err = sccs.Components(ctx, program); err != nil {
			return nil, err
		}
	}
	named := map[reified.Atom]bool{}
	for _, h := range program.Heuristics() {
		named[h.Atom] = true
	}
	defaults = g.domainDefault.Directives(program, costs, recursion)
	unnamed := slices.DeleteFunc(slices.Clone(defaults), func(h reified.Heuristic) bool { return named[h.Atom] })
	options.Heuristics = slices.Concat(options.Heuristics, unnamed, program.Heuristics())
	return defaults, nil
}

// unconditional returns the directives whose conditions hold before the search. The tool leaves the others out of domRec.
func unconditional(ctx context.Context, program *reified.Program) (directives []reified.Heuristic, err error) {
	var conditions []reified.Lit
	for _, h := range program.Heuristics() {
		conditions = append(conditions, h.Condition...)
	}
	if len(conditions) == 0 {
		return program.Heuristics(), nil
	}
	values, err := prepare.Propagated(ctx, program, conditions)
	if err != nil {
		return nil, err
	}
	for _, h := range program.Heuristics() {
		if !slices.ContainsFunc(values[:len(h.Condition)], func(l sat.Lit) bool { return l != sat.True }) {
			directives = append(directives, h)
		}
		values = values[len(h.Condition):]
	}
	return directives, nil
}

// Under --enum-mode=domRec, clasp decides the domain atoms first, each with its sign, and then rules out
// all that agrees less with those signs. That lists one answer set for each minimal set of disagreements.

// minimizeDomain adds inclusion over the domain atoms as the last criterion, and reports whether it has.
func (p *plan) minimizeDomain(ctx context.Context, program *reified.Program, defaults []reified.Heuristic, spec *order.Spec) (bool, error) {
	if p.enum != minimalDomains {
		return false, nil
	}
	if !p.domain {
		p.warn("Reasoning mode requires domain heuristic and is ignored.")
		return false, nil
	}
	directives, err := unconditional(ctx, program)
	if err != nil {
		return false, err
	}
	lits := heuristic.Disagreements(slices.Concat(defaults, directives))
	if len(lits) == 0 {
		p.warn("domRec ignored: No domain atoms found.")
		return false, nil
	}
	level := reified.Level(0)
	for _, term := range program.Terms() {
		level = min(level, term.Level-1)
	}
	for _, l := range lits {
		p.extended().AddTerm(reified.Term{Level: level, Weight: 1, Lit: l})
	}
	spec.Levels, p.options.Project = map[reified.Level]order.Kind{level: order.Incl}, aspex.ProjectOrder
	return true, nil
}
