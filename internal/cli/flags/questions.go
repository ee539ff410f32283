package flags

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/aspex-solver/aspex"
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
)

// Counts reports whether the question gives a number in place of answers.
func (q Question) Counts() bool { return q == Count || q == Frequencies }

func (p *parser) addQuestions(set *pflag.FlagSet) {
	for _, question := range []Question{Count, Frequencies, Sample} {
		set.BoolFunc(string(question[2:]), "", func(value string) error {
			if value != "true" {
				return errors.New("it takes no value")
			}
			return p.ask(question)
		})
	}
	set.Func("ranked", "", p.setRanked)
	set.Lookup("ranked").NoOptDefVal = "0"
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

func (p *parser) checkQuestion() (err error) {
	if p.seed != "" && p.Question != Sample {
		p.Warnings = append(p.Warnings, "--seed has no effect without --sample.")
	} else if p.seed != "" {
		if p.Seed, err = strconv.ParseUint(p.seed, 10, 64); err != nil {
			return fmt.Errorf("--seed %q: expected a number from 0 up", p.seed)
		}
	}
	counts := p.Question.Counts()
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
	case counts && p.counted && p.Solve.Limit > 0:
		clash = "a number of answers: it counts all of them"
	case counts && p.Solve.Verify:
		clash = "--verify, which proves printed answers; --sample --verify proves some"
	case p.Question == Count && p.Plot != "":
		clash = "--plot: there is nothing to draw; --frequencies has a chart"
	case p.Question == Frequencies && p.PlotAxes != nil:
		clash = "--plot-axes: its chart has no costs"
	case p.Question == Ranked && p.Plot != "":
		clash = "--plot, which draws optima"
	default:
		return nil
	}
	return fmt.Errorf("%s does not go with %s", p.Question, clash)
}
