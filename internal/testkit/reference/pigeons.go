package reference

import (
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Pigeons draws problems that put a few things into about as many places, at most one into each. No rule says that a place
// must be taken. Half of them are tours: there each vertex needs an arc only because it must be reached.
func Pigeons() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program, things, isTour := new(reified.Program), Between(t, 3, 4), OneIn(t, 2)
		places := make([]pool, things+OneOf(t, 0, 0, 0, 0, -1, 1))
		var all, reached pool
		if isTour {
			places, reached = make([]pool, things), newPool(program, things)
		}
		for thing := range things {
			var options pool
			for place := range places {
				if isTour && place == thing && things > 3 || OneIn(t, 6) || len(all) == maxOptions {
					continue
				}
				option := program.NewAtom()
				all, options, places[place] = append(all, option), append(options, option), append(places[place], option)
				switch {
				case isTour && place == 0:
					program.AddRule(derive(reached[thing], option.Pos()))
				case isTour:
					program.AddRule(derive(reached[thing], option.Pos(), reached[place].Pos()))
				}
			}
			demanded := options
			if isTour {
				demanded = reached[thing : thing+1]
			}
			if options.exclude(t, program); !OneIn(t, 16) {
				program.AddRule(atLeastOne(demanded))
			}
		}
		// The stranger takes up a place, and belongs to no thing.
		stranger := program.NewAtom()
		for _, options := range places {
			if OneIn(t, 8) {
				options = append(options, stranger)
			}
			options.exclude(t, program)
		}
		all = append(all, stranger)
		program.AddRule(reified.Rule{Choice: true, Head: all})
		for range OneOf(t, 0, 0, 1, 2) {
			program.AddRule(reified.Rule{Body: all.lits(t, 2, 2)})
		}
		return Over(t, program, all)
	})
}

// maxOptions keeps brute force quick.
const maxOptions = 12

// exclude mostly states that at most one atom holds, by a count or for each pair.
func (p pool) exclude(t *rapid.T, program *reified.Program) {
	if len(p) < 2 || OneIn(t, 24) {
		return
	}
	if OneIn(t, 2) {
		program.AddRule(atMostOne(p))
		return
	}
	for i, first := range p {
		for _, second := range p[:i] {
			program.AddRule(reified.Rule{Body: []reified.Lit{first.Pos(), second.Pos()}})
		}
	}
}
