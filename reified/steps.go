package reified

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/internal/text"
)

// Steps reads a program that may grow: incremental aspif, or any other ground program as a single step.
// Unlike [Read], it leaves the externals open to [Program.SetExternal].
//
// After an error it must not be used again, except after one of [Steps.Append].
type Steps struct {
	loader
	name        string       // of the ground source
	stream      *text.Stream // the same, or nil once it has been read to its end
	ownsStream  bool
	aspif       *aspifReader // or nil for another format
	assumptions []Lit
}

// ReadSteps reads the criteria files among the sources, and the first step of the ground program. It takes the same sources
// as [Read], or none to begin with an empty program. The caller must close the result, and keep the sources open until then.
func ReadSteps(ctx context.Context, sources ...Source) (*Steps, error) {
	r := reading{Steps: &Steps{loader: loader{program: new(Program)}}}
	if err := r.readAll(ctx, sources); err != nil {
		r.Close()
		return nil, err
	}
	return r.Steps, nil
}

// Program returns all that has been read. Later steps add to the same program, until a call of [Steps.DropProjection].
func (s *Steps) Program() *Program { return s.program }

// Incremental reports whether the source says that further steps may follow.
func (s *Steps) Incremental() bool { return s.aspif != nil && s.aspif.incremental }

// Assumptions returns those of the latest step of an incremental program. They hold for that step alone.
func (s *Steps) Assumptions() []Lit { return s.assumptions }

// Atom returns the atom that the file calls by a number, if it has named that number.
func (s *Steps) Atom(number int64) (Atom, bool) {
	if number <= 0 {
		return 0, false
	}
	atom := s.atoms.get(number)
	return atom, atom != 0
}

// Numbers returns the number that the file gives to each atom, by atom. It is 0 for those that aspex has added.
func (s *Steps) Numbers() []int64 {
	numbers := make([]int64, s.program.atoms+1)
	for number, atom := range s.atoms.table {
		numbers[atom] = int64(number)
	}
	for number, atom := range s.atoms.outlier {
		numbers[atom] = number
	}
	numbers[0] = 0
	return numbers
}

// Next reads a further step, and reports whether there was one. A step must not define an atom that an earlier one has defined.
func (s *Steps) Next(ctx context.Context) (bool, error) {
	if s.stream == nil {
		return false, nil
	}
	defer s.stream.Watch(ctx)()
	s.cancelled = ctx.Err
	more, err := s.aspif.nextLine(), s.aspif.err
	if more {
		err = s.step(s.aspif)
	} else {
		s.Close()
	}
	if err != nil {
		return false, inFile(s.name, err)
	}
	return more, nil
}

// Append reads further steps in aspif from another source, which need not repeat the header. It numbers the atoms as the earlier
// ones do. If it is damaged, the program stays as it was.
func (s *Steps) Append(ctx context.Context, source Source) error {
	stream, err := text.Open(source.Reader)
	if err != nil {
		return inFile(source.Name, err)
	}
	defer stream.Close()
	defer stream.Watch(ctx)()
	s.cancelled, s.assumptions, s.names.unsteered = ctx.Err, nil, s.names.unsteered || stream.Unsteered
	r := &aspifReader{lineScanner: newLineScanner(&s.loader, stream)}
	if s.aspif != nil {
		r.terms = s.aspif.terms
	}
	restore := s.save()
	if r.nextLine() && r.window[r.at] == 'a' {
		r.header()
	}
	r.incremental = true
	for err = r.err; err == nil && r.nextLine(); {
		err = s.step(r)
	}
	if err = cmp.Or(err, r.err); err != nil {
		restore()
		return inFile(source.Name, err)
	}
	if s.stream == nil {
		s.aspif = r
	}
	return nil
}

// save returns a function that takes back all later changes. Rules and the like only grow, so their slices need no copy.
func (s *Steps) save() (restore func()) {
	program, l := *s.program, s.loader
	program.levelTotals, program.externals, program.externalPlaces = maps.Clone(program.levelTotals), slices.Clone(program.externals), nil
	symbols, hidden := slices.Clone(program.symbols.entries), slices.Clone(l.names.hidden.entries)
	return func() {
		program.symbols, l.names.hidden = tableOf(symbols), tableOf(hidden)
		l.names.steering = tableOf(l.names.steering.entries)
		l.atoms = s.atoms
		l.atoms.forgetAbove(program.atoms)
		maps.DeleteFunc(l.names.unions, func(union Lit, _ bool) bool { return union.Atom() > program.atoms })
		*s.program, s.loader, s.assumptions = program, l, nil
		s.program.indexExternals()
	}
}

// DropProjection replaces the program by one without its #project statements.
func (s *Steps) DropProjection() {
	s.program = s.program.Clone()
	s.program.projection, s.program.projects = nil, false
}

// Only returns the program as [Read] would: rules stand for its externals and assumptions, and a second step is an error.
// It closes the steps.
func (s *Steps) Only(ctx context.Context) (*Program, error) {
	defer s.Close()
	if s.stream != nil {
		defer s.stream.Watch(ctx)()
		if s.aspif.refuseTail(); s.aspif.err != nil {
			return nil, inFile(s.name, s.aspif.err)
		}
	}
	for _, lit := range s.assumptions {
		s.require(lit)
	}
	s.program.resolveExternals()
	if err := s.program.err; err != nil {
		return nil, &Error{File: s.name, Message: err.Error()}
	}
	return s.program, nil
}

// Close releases what reading needs. It closes no source.
func (s *Steps) Close() {
	if s.stream != nil && s.ownsStream {
		s.stream.Close()
	}
	s.stream = nil
}

// first reads a whole program, or the first step of an incremental one.
func (s *Steps) first(ctx context.Context, stream *text.Stream) (err error) {
	s.cancelled, s.names.unsteered = ctx.Err, stream.Unsteered
	switch stream.Format() {
	case text.Aspif:
		s.aspif = &aspifReader{lineScanner: newLineScanner(&s.loader, stream)}
		if s.aspif.header(); s.aspif.incremental {
			s.stream = stream
			return s.step(s.aspif)
		}
		s.aspif.statements()
		s.aspif.refuseTail()
		err = s.aspif.err
	case text.Lparse:
		err = readLparse(&s.loader, stream)
	default:
		err = readFacts(&s.loader, stream)
	}
	if err != nil {
		return err
	}
	return s.finish()
}

func (s *Steps) step(r *aspifReader) error {
	if r.nextLine() && r.window[r.at] == 'a' {
		r.refuseTail()
	}
	r.old = s.oldDefinitions()
	r.assumed = nil
	if r.statements(); r.err != nil {
		return r.err
	}
	s.assumptions = r.assumed
	return s.finish()
}

// oldDefinitions says of each atom whether a rule so far defines it. It goes on from where the last call ended.
func (s *Steps) oldDefinitions() []bool {
	if heads := s.program.heads; s.definedHeads < len(heads) {
		s.defined = append(slices.Clone(s.defined), make([]bool, int(s.program.atoms)+1-len(s.defined))...)
		for _, atom := range heads[s.definedHeads:] {
			s.defined[atom] = true
		}
		s.definedHeads = len(heads)
	}
	return s.defined
}
