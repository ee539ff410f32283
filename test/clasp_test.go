package test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/reified"
)

func hasClasp() bool {
	_, err := exec.LookPath("clasp")
	return err == nil
}

// clasp returns all answers that it prints for the program.
func clasp(t expect.Tester, program *reified.Program, arguments ...string) []aspex.Answer {
	return claspOn(t, aspif(program), arguments...)
}

func claspOn(t expect.Tester, input []byte, arguments ...string) (answers []aspex.Answer) {
	// Without --no-gamma, clasp 3.3 loses answer sets of some disjunctive programs.
	command := exec.CommandContext(t.Context(), "clasp", append(arguments, "--models=0", "--outf=2", "--no-gamma")...)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	const unsatisfiable, exhausted = 20, 30
	require.Contains(t, []int{unsatisfiable, exhausted}, command.ProcessState.ExitCode(), "clasp: %v", err)

	var document struct {
		Call []struct {
			Witnesses []struct {
				Value []string
				Costs []reified.Weight
			}
		}
	}
	require.NoError(t, json.Unmarshal(output, &document))
	for _, witness := range document.Call[0].Witnesses {
		answers = append(answers, aspex.Answer{Atoms: witness.Value, Costs: witness.Costs})
	}
	return answers
}

// aspif writes the rules, the terms and the symbols of a program.
func aspif(program *reified.Program) []byte {
	text := []byte("asp 1 0 0\n")
	for i := range program.NumRules() {
		text = appendRule(text, program.Rule(i))
	}
	for _, term := range program.Terms() {
		text = fmt.Appendln(text, 2, term.Level, 1, term.Lit, term.Weight)
	}
	for _, symbol := range program.Symbols() {
		if !symbol.Hidden {
			text = fmt.Appendln(text, 4, len(symbol.Name), symbol.Name, 1, symbol.Lit)
		}
	}
	return append(text, "0\n"...)
}

func appendRule(text []byte, rule reified.Rule) []byte {
	fields := []any{1, 0, len(rule.Head)}
	if rule.Choice {
		fields[1] = 1
	}
	for _, atom := range rule.Head {
		fields = append(fields, atom)
	}
	if rule.Weights == nil {
		fields = append(fields, 0, len(rule.Body))
	} else {
		fields = append(fields, 1, rule.Bound, len(rule.Body))
	}
	for i, lit := range rule.Body {
		if fields = append(fields, lit); rule.Weights != nil {
			fields = append(fields, rule.Weights[i])
		}
	}
	return fmt.Appendln(text, fields...)
}
