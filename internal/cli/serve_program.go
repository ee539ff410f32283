package cli

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/request"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A loadedProgram is the program of a server, as its requests have made it.
type loadedProgram struct {
	steps   *reified.Steps   // nil for source files, which cannot grow
	program *reified.Program // of those
	solver  aspex.Solver
	numbers []int64 // by atom, or fewer if the program has grown since

	preferences source.Translation
	preferred   *reified.Program // a copy with the order of those, or nil if it is yet to be made
	gringo      string

	name string // of the first file
	// These are for source files, which are ground again for explanations.
	code      *source.Program
	grounding source.Request
	warned    []string

	guarded *loadedProgram // nil until a request needs guards
	blamed  []source.Place
}

func (s *server) loadForServing(ctx context.Context, inputs []source.Input) (*loadedProgram, error) {
	named, err := parseNames(&s.settings)
	if err != nil {
		return nil, err
	}
	l := &loadedProgram{gringo: s.settings.Gringo, name: "<added>"}
	if len(inputs) > 0 {
		l.name = inputs[0].Name
	}
	if len(inputs) > 0 && s.isSource(inputs) {
		revealed, err := parseLiterals("--reveal", s.settings.Revealed)
		if err != nil {
			return nil, err
		}
		if l.code, l.grounding, err = s.loadSource(ctx, inputs, names{assume: revealed}); err != nil {
			return nil, err
		}
		l.grounding.KeepExternals = true
		l.warned, err = l.ground(ctx)
		if s.console.warn(l.warned...); err != nil {
			return nil, err
		}
		return l, named.setExternals(l.program)
	}
	if l.steps, err = s.readSteps(ctx, inputs); err != nil {
		return nil, err
	}
	for more := true; more; {
		if more, err = l.steps.Next(ctx); err != nil {
			return nil, err
		}
	}
	return l, named.setExternals(l.given())
}

// ground makes the program of source files, and names the atoms that are to be revealed.
func (l *loadedProgram) ground(ctx context.Context) (warnings []string, err error) {
	result, err := l.code.Ground(ctx, l.grounding)
	if err != nil {
		return nil, err
	}
	l.program = result.Program
	for i, atom := range l.grounding.Assumed {
		if _, known := l.program.Lookup(atom.Name); !known && !atom.Negative {
			l.program.AddSymbol(reified.Symbol{Name: atom.Name, Lit: result.Assumed[i], Hidden: true})
		}
	}
	return slices.Concat(result.Warnings, result.Missing), nil
}

func (l *loadedProgram) given() *reified.Program {
	if l.steps != nil {
		return l.steps.Program()
	}
	return l.program
}

func (l *loadedProgram) add(ctx context.Context, r request.Request) error {
	if l.steps == nil {
		return errors.New("a program from source files cannot grow; begin with a ground program, or with none")
	}
	before, step := l.size(), reified.Source{Name: "Aspif", Reader: strings.NewReader(r.Aspif)}
	if r.File != "" {
		file, err := os.Open(r.File)
		if err != nil {
			return err
		}
		defer file.Close()
		if _, err := file.Seek(r.From, io.SeekStart); err != nil {
			return err
		}
		step = reified.Source{Name: r.File, Reader: io.MultiReader(file, step.Reader)}
	}
	stream, err := text.Open(step.Reader)
	if err != nil {
		return fmt.Errorf("%s: %w", step.Name, err)
	}
	defer stream.Close()
	stream.Unsteered, step.Reader = r.Like != "", stream
	if err := l.steps.Append(ctx, step); err != nil {
		return err
	}
	if r.DropProject {
		l.steps.DropProjection()
	}
	if before != l.size() || r.DropProject {
		l.numbers, l.preferred, l.guarded = nil, nil, nil
	}
	return nil
}

// size grows with every change but that of an external's value.
func (l *loadedProgram) size() int {
	p := l.given()
	projected, _ := p.Projection()
	return p.NumAtoms() + p.NumRules() + len(p.Symbols()) + len(p.Terms()) + len(p.Edges()) + len(p.Heuristics()) + len(projected)
}

func (l *loadedProgram) setExternal(r request.Request) error {
	value, err := flags.ExternalValue(r.Value)
	if r.Value == "released" {
		value, err = reified.ExternalReleased, nil
	}
	if err != nil {
		return fmt.Errorf("the Value %q: %w, or released", r.Value, err)
	}
	lit, known, err := l.literal(r.Atom)
	if _, declared := l.given().External(lit.Atom()); err == nil && (!known || !declared || lit.Negative()) {
		err = fmt.Errorf("%s is no external atom", r.Atom)
	}
	if err == nil {
		l.given().SetExternal(lit.Atom(), value)
	}
	return err
}

func (l *loadedProgram) translate(ctx context.Context, r request.Request) (string, error) {
	in, err := source.OpenReader(ctx, "<block>", strings.NewReader(r.Text))
	if r.File != "" {
		in, err = source.Open(ctx, r.File)
	}
	if err != nil {
		return "", err
	}
	defer in.Close()
	code, err := source.Load(ctx, []source.Input{in})
	if err != nil {
		return "", err
	}
	l.preferred, l.guarded = nil, nil
	return l.preferences.Add(code)
}

// literal finds a literal by its name or its number. A number that the program has not used is not known, and its atom is false.
func (l *loadedProgram) literal(given request.Literal) (lit reified.Lit, known bool, err error) {
	negative := given.Number < 0
	switch {
	case given.Number == 0:
		named, err := parseLiterals("the literal", []string{given.Name})
		if err != nil {
			return 0, false, err
		}
		if lit, known = l.given().Lookup(named[0].Name); !known {
			return 0, false, fmt.Errorf("the program names no atom %s; only shown atoms, externals and those of --reveal have names", named[0].Name)
		}
		negative = named[0].Negative
	case l.steps == nil:
		return 0, false, errors.New("the atoms of source files have no numbers; name them")
	default:
		var atom reified.Atom
		atom, known = l.steps.Atom(max(given.Number, -given.Number))
		lit = atom.Pos()
	}
	if negative {
		lit = lit.Not()
	}
	return lit, known, nil
}

// current returns the program to solve.
func (l *loadedProgram) current(ctx context.Context, j *job) (_ *reified.Program, err error) {
	if l.preferences.Empty() {
		return l.given(), nil
	}
	if l.preferred == nil {
		grounding, preferred := source.Request{Messages: j.console.messages}, l.given().Clone()
		if l.preferences.NeedsGrounder() {
			if grounding.Grounder, err = findGrounder(ctx, l.gringo); err != nil {
				return nil, err
			}
		}
		warnings, err := l.preferences.Apply(ctx, preferred, grounding)
		if j.console.warn(warnings...); err != nil {
			return nil, err
		}
		l.preferred = preferred
	}
	for _, e := range l.given().Externals() {
		l.preferred.SetExternal(e.Atom, e.Value)
	}
	return l.preferred, nil
}

// stepFor returns the program as a request sees it. It also returns an assumption that cannot hold since its atom is unknown, if there is one.
func (l *loadedProgram) stepFor(ctx context.Context, r request.Request, j *job) (s *step, impossible *request.Literal, err error) {
	s = &step{solver: &l.solver}
	if s.program, err = l.current(ctx, j); err != nil {
		return nil, nil, err
	}
	clauses := slices.Clone(r.Clauses)
	for _, given := range slices.Concat(r.Assume, request.Named(j.settings.Assumptions)) {
		switch lit, known, err := l.literal(given); {
		case err != nil:
			return nil, nil, err
		case known:
			s.assume, s.assumedNames = append(s.assume, lit), append(s.assumedNames, given.Name)
		case given.Number > 0:
			impossible, clauses = &given, append(clauses, nil)
		}
	}
	if l.steps != nil {
		s.assume = append(s.assume, l.steps.Assumptions()...)
	}
	for _, given := range request.Named(j.settings.Queries) {
		lit, _, err := l.literal(given)
		if s.query = append(s.query, lit); err != nil {
			return nil, nil, err
		}
	}
	if len(clauses) > 0 {
		s.program, s.solver = s.program.Clone(), nil
	}
	for _, clause := range clauses {
		if err := l.demand(s.program, clause); err != nil {
			return nil, nil, err
		}
	}
	return s, impossible, nil
}

func (l *loadedProgram) demand(program *reified.Program, clause []request.Literal) error {
	var falsified []reified.Lit
	for _, given := range clause {
		switch lit, known, err := l.literal(given); {
		case err != nil:
			return err
		case known:
			falsified = append(falsified, lit.Not())
		case given.Number < 0:
			return nil
		}
	}
	program.AddRule(reified.Rule{Body: falsified})
	return nil
}

// encode writes an answer set in base 64. Bit n%8 of byte n/8 says whether the atom with the number n holds.
func (l *loadedProgram) encode(holds func(reified.Atom) bool) string {
	if l.numbers == nil && l.steps != nil {
		l.numbers = l.steps.Numbers()
	}
	var bits []byte
	for atom, number := range l.numbers {
		if number > 0 && holds(reified.Atom(atom)) {
			if need := int(number/8) + 1; need > len(bits) {
				bits = append(bits, make([]byte, need-len(bits))...)
			}
			bits[number/8] |= 1 << (number % 8)
		}
	}
	return base64.StdEncoding.EncodeToString(bits)
}
