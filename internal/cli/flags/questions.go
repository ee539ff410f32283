package flags

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/source"
)

// A Question is what is asked about the answers, by the option that asks it.
type Question string

// The questions.
const (
	List        Question = ""
	Count       Question = "--count"
	Frequencies Question = "--frequencies"
	Sample      Question = "--sample"
	Ranked      Question = "--ranked"
	Diverse     Question = "--diverse"
	Relax       Question = "--relax"
	WhyNot      Question = "--why-not"
)

// Counts reports whether the question gives a number in place of answers.
func (q Question) Counts() bool { return q == Count || q == Frequencies }

// Explains reports whether the question is about requirements.
func (q Question) Explains() bool { return q == Relax || q == WhyNot }

func (p *parser) addQuestions(set *pflag.FlagSet) {
	for _, question := range []Question{Count, Frequencies, Sample, Diverse, Relax} {
		set.BoolFunc(string(question[2:]), "", func(value string) error {
			if value != "true" {
				return errors.New("it takes no value")
			}
			return p.ask(question)
		})
	}
	set.Func("ranked", "", p.setRanked)
	set.Lookup("ranked").NoOptDefVal = "0"
	set.BoolVar(&p.Explain, "explain", false, "")
	set.Func("why-not", "", func(literal string) error {
		if p.Question == WhyNot {
			return errors.New("a run answers one question")
		}
		p.whyNot = literal
		return p.ask(WhyNot)
	})
	set.Func("blame", "", func(typed string) error {
		place, err := source.ParsePlace(typed)
		p.Blame = append(p.Blame, place)
		return err
	})
	set.Func("within", "", p.setWithin)
	set.Func("start", "", func(path string) error {
		if p.Start = path; path == "" {
			return errors.New("expected a file name")
		}
		return nil
	})
	set.Func("seed", "", func(value string) error { p.seed = value; return nil })
}

// ask lets frequencies include the count.
func (p *parser) ask(question Question) error {
	switch {
	case p.Question == Frequencies && question == Count:
	case p.Question == List, p.Question == question, p.Question == Count && question == Frequencies:
		p.Question = question
	default:
		return fmt.Errorf("it does not go with %s: a run answers one question", p.Question)
	}
	return nil
}

func (p *parser) setRanked(value string) (err error) {
	if p.WorstRank, err = strconv.Atoi(value); err != nil || p.WorstRank < 0 {
		return errors.New("expected the worst rank to print, from 1")
	}
	return p.ask(Ranked)
}

func (p *parser) setWithin(value string) error {
	percent, err := strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
	if p.Within = &percent; err != nil || !(percent >= 0) || math.IsInf(percent, 0) {
		return errors.New("expected a percentage from 0 up")
	}
	return nil
}

func (p *parser) checkQuestion() (err error) {
	if p.seed != "" {
		p.Seed, err = strconv.ParseUint(p.seed, 10, 64)
	}
	switch {
	case err != nil && p.Question == Sample:
		return fmt.Errorf("--seed %q: expected a number from 0 up", p.seed)
	case err != nil:
		p.Warnings = append(p.Warnings, fmt.Sprintf("--seed %q is no number from 0 up, and has no effect.", p.seed))
	case p.Question != Sample:
		p.Solve.Seed = p.Seed
	}
	if p.Within != nil && p.Question != Diverse {
		return errors.New("--within needs --diverse")
	}
	if len(p.Blame) > 0 && !p.Explain && !p.Question.Explains() {
		return errors.New("--blame needs --explain, --relax or --why-not")
	}
	counts, queries := p.Question.Counts(), len(p.Queries)
	if p.Question == WhyNot {
		p.Queries = []string{p.whyNot}
	}
	var clash string
	switch {
	case p.Question == List:
		return nil
	case p.Solve.Mode != aspex.Enumerate:
		clash = "--enum-mode: consequences are one answer"
	case p.Solve.Share.Count > 0:
		clash = "--part: it needs all answers"
	case p.Solve.Gap > 0 || p.Improving:
		clash = "--gap or --improving, which are about the way to one optimum"
	case p.OneOptimum:
		clash = "--opt-mode=opt, which asks for one optimum"
	case p.Question.Explains() && queries > 0:
		clash = "--query, which would hide optima; use --assume"
	case p.Question.Explains() && p.Plot != "":
		clash = "--plot, which draws the optima of one program"
	case counts && p.counted && p.Solve.Limit > 0:
		clash = "a number of answers: it counts all of them"
	case counts && p.Solve.Verify:
		clash = "--verify, which proves printed answers; --sample --verify proves some"
	case p.Question == Count && p.Plot != "":
		clash = "--plot: there is nothing to draw; --frequencies has a chart"
	case p.Question == Frequencies && p.PlotAxes != nil:
		clash = "--plot-axes: its chart has no costs"
	case p.Question == Diverse && p.Solve.Limit == 0:
		clash = "N = 0: give the number of answers"
	case p.Question == Ranked && p.Plot != "":
		clash = "--plot, which draws optima"
	default:
		return nil
	}
	return fmt.Errorf("%s does not go with %s", p.Question, clash)
}
