package clasp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A question is what the tool's options ask of a program.
type question struct {
	models  int // 0 is all
	opt     optMode
	bounds  []reified.Weight // on the costs, lexicographically
	enum    enumMode
	project projection

	// enough ends an optimization at the first answer that costs no more.
	enough []reified.Weight

	guidance
}

// defaultModels stands for all while optimizing, and for one otherwise.
const defaultModels = -1

type optMode uint8

const (
	oneOptimum optMode = iota
	withinBounds
	allOptima
	ignoreCosts
)

type enumMode uint8

const (
	answerSets enumMode = iota
	brave
	cautious
	minimalDomains
)

type projection uint8

const (
	unprojected projection = iota
	projectAuto
	projectShow
	projectDirective
)

// A plan is a question about one program, in aspex's terms.
type plan struct {
	question
	options aspex.Options
	// program is the given one, or a copy with what the question adds to it.
	program *reified.Program
	copied  bool
	// priorities are the levels whose costs are printed. Further criteria serve domRec.
	priorities []reified.Level
	// prefers says that a preference statement is in force, whose optima are listed as if they were all answer sets.
	prefers bool
	// printed, unless it is nil, has the shown atoms that consequences may include under #project.
	printed  map[string]bool
	warnings []string
}

// extended returns the program for a change. That is a copy, since later steps and calls go on with the given one.
func (p *plan) extended() *reified.Program {
	if !p.copied {
		p.program, p.options.Solver, p.copied = p.program.Clone(), nil, true
	}
	return p.program
}

func newPlan(ctx context.Context, q question, program *reified.Program, options aspex.Options) (p *plan, err error) {
	p = &plan{question: q, options: options, program: program, prefers: program.Optimized() != nil && q.opt != ignoreCosts}
	terms, spec := program.Terms(), order.Spec{Default: order.None}
	if len(terms) == 0 || q.opt == ignoreCosts {
		p.opt, terms = ignoreCosts, nil
	}
	if p.priorities = levelsOf(terms); p.optimizes() {
		spec.Default = order.Sum
	} else if p.prefers {
		spec.Default = ""
	}
	p.settleModels()
	defaults, err := q.guide(ctx, program, terms, &p.options)
	if err != nil {
		return nil, err
	}
	if q.byCores && p.optimizes() && q.enum != minimalDomains && len(defaults) == 0 {
		p.options.Heuristics = nil // the program's directives are still hints
	}
	minimal, err := p.minimizeDomain(ctx, program, defaults, &spec)
	if err == nil && !minimal {
		err = p.chooseProjection(ctx, program)
	}
	if err != nil {
		return nil, err
	}
	if p.opt != ignoreCosts {
		p.options.Ceiling = q.bounds[:min(len(q.bounds), len(p.priorities))]
	}
	if p.options.LevelSums = p.opt == withinBounds && !p.wantsConsequences(); p.opt == withinBounds && len(q.bounds) == 0 {
		p.warn("opt-mode=enum: No bound given, optimize statement ignored.")
	}
	p.options.Order, err = order.New(p.program, spec)
	return p, err
}

// levelsOf returns the levels of the terms, the greatest first.
func levelsOf(terms []reified.Term) []reified.Level {
	levels := map[reified.Level]bool{}
	for _, term := range terms {
		levels[term.Level] = true
	}
	return slices.SortedFunc(maps.Keys(levels), func(a, b reified.Level) int { return cmp.Compare(b, a) })
}

func (p *plan) optimizes() bool { return p.opt == oneOptimum || p.opt == allOptima }

func (p *plan) wantsConsequences() bool { return p.enum == brave || p.enum == cautious }

func (p *plan) warn(warning string) { p.warnings = append(p.warnings, warning) }

func (p *plan) settleModels() {
	switch {
	case p.wantsConsequences(), p.optimizes() && p.models == defaultModels:
		p.models = 0
	case p.models == defaultModels:
		p.models = 1
	case p.opt == oneOptimum && p.models > 0:
		p.warn("#models not 0: optimality of last model not guaranteed.")
	}
}

// isAuxiliary is the tools' rule for atoms that do not count in a projection, and that --out-hide-aux hides.
func isAuxiliary(name string) bool { return strings.HasPrefix(name, "_") }

func (p *plan) chooseProjection(ctx context.Context, program *reified.Program) error {
	projected, projects := program.Projection()
	if p.wantsConsequences() {
		if projects && p.project != projectShow {
			return p.projectConsequences(ctx, program, projected)
		}
		return nil
	}
	if p.project == unprojected {
		return nil
	}
	var shown []reified.Atom
	plain := true
	for _, symbol := range program.Symbols() {
		if !symbol.Hidden && isAuxiliary(symbol.Name) {
			plain = false
		} else if !symbol.Hidden {
			shown = append(shown, symbol.Lit.Atom())
		}
	}
	switch p.options.Project = aspex.ProjectDirective; {
	case projects && p.project != projectShow:
	case p.project == projectDirective:
		p.extended().AddProjection()
	case plain:
		p.options.Project = aspex.ProjectShow
	case !projects:
		p.extended().AddProjection(shown...)
	default:
		return errors.New("--project=show: not supported beside #project, if shown atoms start with _")
	}
	return nil
}

// projectedMark starts the names under which the atoms of #project are counted. No name in a file has a line feed first.
const projectedMark = "\n"

// projectConsequences follows the tool, which asks only about the atoms of #project and counts only those.
// It prints the shown atoms that are the same as one of them, and the facts.
func (p *plan) projectConsequences(ctx context.Context, program *reified.Program, atoms []reified.Atom) error {
	symbols, lits := program.Symbols(), []reified.Lit{}
	for _, symbol := range symbols {
		lits = append(lits, symbol.Lit)
	}
	for _, atom := range slices.Compact(slices.Sorted(slices.Values(atoms))) {
		lits = append(lits, atom.Pos())
		p.extended().AddSymbol(reified.Symbol{Name: fmt.Sprint(projectedMark, atom), Lit: atom.Pos()})
	}
	values, err := prepare.Propagated(ctx, program, lits)
	if err != nil {
		return err
	}
	known := map[sat.Lit]bool{sat.True: true}
	for _, value := range values[len(symbols):] {
		known[value] = true
	}
	p.printed = map[string]bool{}
	for i, symbol := range symbols {
		p.printed[symbol.Name] = known[values[i]]
	}
	return nil
}

// consequencesOf returns the atoms to print, and how many consequences the tool would count.
func (p *plan) consequencesOf(atoms []string) (printed []string, count int) {
	if p.printed == nil {
		return atoms, len(atoms)
	}
	for _, name := range atoms {
		if strings.HasPrefix(name, projectedMark) {
			count++
		} else if p.printed[name] {
			printed = append(printed, name)
		}
	}
	return printed, count
}

// isEnough reports whether --opt-stop ends the search at these costs.
func (p *plan) isEnough(costs []reified.Weight) bool {
	levels := min(len(p.enough), len(costs))
	return levels > 0 && slices.Compare(costs[:levels], p.enough[:levels]) <= 0
}
