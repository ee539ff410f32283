package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/preference"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A Request says how to ground a program.
type Request struct {
	Grounder Grounder
	// Arguments are for the grounder, such as "--const=n=3".
	Arguments []string
	// Query has literals to find in the ground program, even if their atoms are hidden.
	Query []reified.NamedLit
	// Assumed has further such literals.
	Assumed []reified.NamedLit
	// KeepExternals leaves the externals open, and names them even if they are hidden.
	KeepExternals bool
	// Guards gives the program a guard for each requirement, or for those at the places of Blame if there are any.
	Guards bool
	Blame  []Place
	// Steps is how many to ground of a program with #include <incmode>. If it is 0, such a program is refused.
	Steps int
	// Preferences says how to read preference statements.
	Preferences PreferenceOptions
	// Messages gets what the grounder and the scripts print, as it comes.
	Messages io.Writer
	// Printed, if not nil, gets what the scripts print to standard output instead.
	Printed io.Writer
	// Running, if not nil, hears the id of each process that grounds, and 0 when that has ended.
	Running func(pid int)
}

// PreferenceOptions are asprin's options on preference statements.
type PreferenceOptions struct {
	// Constants, as in "n=3", are those of the preference program.
	Constants []string
	// NoLibrary leaves the library's types out, and NoChecks the checks of their statements.
	NoLibrary, NoChecks bool
	// Strict refuses #minimize and #project even without preference statements.
	Strict bool
}

// A Result is a ground program.
type Result struct {
	Program *reified.Program
	// Query and Assumed have a literal for each of the request's.
	Query, Assumed []reified.Lit
	// Limits are those of a program with #include <incmode>.
	Limits Limits
	// Formulas has a literal for each formula of every preference statement.
	Formulas []reified.Lit
	// Warnings are aspex's own. Missing are those about literals of the request whose atoms no rule can derive.
	Warnings, Missing []string
}

// Ground runs the grounder, and reads its output as it comes.
func (p *Program) Ground(ctx context.Context, request Request) (Result, error) {
	if request.Guards {
		return p.groundGuarded(ctx, request)
	}
	return p.ground(ctx, request, nil)
}

// ground rewrites the requirements first, unless guards is nil.
func (p *Program) ground(ctx context.Context, request Request, guards *guarding) (Result, error) {
	if p.stepwise && request.Steps == 0 {
		return Result{}, p.incmode
	}
	divided, err := p.divide(request.Preferences.Strict)
	if err != nil {
		return Result{}, err
	}
	p = divided.base
	found, err := findScripts(p)
	if err != nil {
		return Result{}, err
	}
	if warnsOfRepeats(request.Arguments) && request.Steps <= 1 {
		for _, message := range p.repeats {
			_, _ = io.WriteString(request.Messages, message) // a lost message must not stop the grounding
		}
	}
	g := &grounding{Request: request, program: p, scripts: found}
	languages := found
	if p.stepwise {
		language, err := stepLanguage(ctx, request.Grounder)
		if err != nil {
			return Result{}, err
		}
		g.driver, languages = fmt.Sprintf(stepScripts[language], request.Steps-1), append(slices.Clip(found), script{language: language})
	}
	g.arguments = arguments(ctx, request, languages)
	addition := revealLiterals(slices.Concat(request.Query, request.Assumed)) + divided.specification.Reveal()
	if guards != nil {
		var negated string
		g.program, negated = guards.rewrite(p)
		addition += negated
	}
	if !p.unsteered {
		addition = steering + addition
	}
	if request.KeepExternals {
		addition += p.revealExternals()
	}
	ground, err := g.run(ctx, addition, request.Messages)
	if err != nil {
		return Result{}, err
	}
	// gringo has no variables for atoms, so those that preferences name are known only now.
	if more := revealPreferred(ground); more != "" {
		if ground, err = g.run(ctx, addition+more, io.Discard); err != nil {
			return Result{}, err
		}
	}
	result := Result{Program: ground, Warnings: slices.Concat(p.warnings, steeringWarnings(ground))}
	if g.sawMain {
		result.Warnings = append(result.Warnings, found.mainWarning().Error())
	}
	if !divided.specification.Empty() {
		outcome, err := divided.apply(ctx, ground, request, found)
		if err != nil {
			return Result{}, err
		}
		result.Formulas, result.Warnings = outcome.Formulas, append(result.Warnings, outcome.Warnings...)
	}
	if p.stepwise {
		result.Limits = enterStep(ground, request.Steps-1)
	}
	result.resolveLiterals(p, request)
	return result, nil
}

func (d *division) apply(ctx context.Context, ground *reified.Program, request Request, found scripts) (preference.Outcome, error) {
	return d.specification.Apply(ground, preference.Options{
		Types:     &userTypes{ctx: ctx, request: request, division: d, scripts: found},
		NoLibrary: request.Preferences.NoLibrary,
		NoChecks:  request.Preferences.NoChecks,
	})
}

func arguments(ctx context.Context, request Request, found scripts) []string {
	words := request.Grounder.AspifOptions()
	if found.use("python") {
		words = append(words, request.Grounder.PythonOptions(ctx)...)
	}
	for _, word := range request.Arguments {
		if strings.HasPrefix(word, "--const=") {
			word = text.Decode(word) // a string must equal the same string in a file
		}
		words = append(words, word)
	}
	return append(words, "-")
}

// warnsOfRepeats follows gringo's --warn for the one warning that the loader gives in its place.
func warnsOfRepeats(arguments []string) bool {
	warns := true
	for _, word := range arguments {
		switch strings.TrimPrefix(strings.TrimPrefix(word, "--warn="), "-W") {
		case "none", "no-file-included":
			warns = false
		case "all", "file-included":
			warns = true
		}
	}
	return warns
}

// A grounding is what the runs of the grounder on one program share.
type grounding struct {
	Request
	program   *Program
	scripts   scripts
	arguments []string
	driver    string // the script that grounds steps, if any
	sawMain   bool
}

// run grounds the program together with the statements of addition.
func (g *grounding) run(ctx context.Context, addition string, messages io.Writer) (*reified.Program, error) {
	before, after := g.scripts.guards()
	input := &pipe{asGringo: g.program.unsteered}
	if g.driver != "" {
		addition = stepStatements + g.program.showAgain() + addition + fileEnd
	}
	input.addOwn(before + addition)
	for _, passage := range g.program.Passages {
		input.addPassage(passage)
	}
	input.addOwn(after + g.driver)

	relay := &messageWriter{writer: messages, printed: messages, pipe: input, repeating: g.driver != "" && g.Steps > 1}
	if g.Printed != nil && messages != io.Discard {
		relay.printed = g.Printed
	}
	running, err := g.Grounder.start(ctx, g.arguments, relay)
	if err != nil {
		return nil, err
	}
	if g.Running != nil {
		g.Running(running.command.Process.Pid)
		defer g.Running(0)
	}
	output := reified.Source{Name: g.program.Name + groundedSuffix, Reader: running}
	ground, err := g.program.read(ctx, output, g.program.stepwise || g.KeepExternals)
	failure := running.finish()
	fault, isFault := errors.AsType[*reified.Error](err)
	g.sawMain = running.messages.sawMain && len(g.scripts) > 0
	switch {
	case g.sawMain && (failure != nil || err != nil):
		return nil, fmt.Errorf("%w\n%w", g.scripts.mainWarning(), cmp.Or(failure, err))
	case failure != nil: // a grounder that fails leaves a broken program, so its error is the cause
		return nil, failure
	case isFault && len(g.scripts) > 0 && fault.File == output.Name && !strings.Contains(fault.Message, "not supported"):
		return nil, fmt.Errorf("%w\nA script may have written to standard output, which carries the ground program; "+
			"have it, and the programs that it starts, write to standard error", err)
	}
	return ground, err
}
