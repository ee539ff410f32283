package contestant

import (
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

var metaEncodings = []string{"meta.lp", "metaD.lp", "metaO.lp"}

const (
	reifiedFile  = "program.reified"
	questionFile = "question.lp"
)

// metasp is the method of Gebser, Kaminski and Schaub on clasp 3, into which claspD was merged.
func (t Tools) metasp(name string, in Input) *Plan {
	args := claspQuestion(in.Question)
	if in.Mode != task.Enumerate {
		args = append(args, "--quiet=1")
	}
	return t.saturate(in, "intermediate", solve(name, t.Clasp, args...))
}

// claspD is the same method on the original solver. It gets no option but the number of models,
// so it cannot project, and lists all optima unless one will do.
func (t Tools) claspD(name string, in Input) *Plan {
	if in.Limit() > 1 {
		return nil
	}
	plan := t.saturate(in, "smodels", solve(name, t.ClaspD, strconv.Itoa(in.Limit())))
	if plan != nil {
		plan.ListsAll = in.Limit() == 0
	}
	return plan
}

// saturate reifies the program, grounds the meta-program in the given format, and hands it to the solver.
func (t Tools) saturate(in Input, format string, solver Step) *Plan {
	// The meta-encodings take a negative weight for a label, where --order takes it for #maximize.
	if in.Order == task.Sum || in.Order == task.Stated || in.Pareto && len(in.Shape.Weights) > 1 || in.Shape.HasNegativeWeights() {
		return nil
	}
	reify := Step{
		Phase: Grounding, Program: t.Gringo, Output: reifiedFile,
		Args: append([]string{"-Wnone", "--rewrite-minimize", "--output=reify", "--reify-sccs"}, in.Sources...),
	}
	ground := Step{
		Phase: MetaGrounding, Program: t.Gringo, Output: "meta." + format,
		Args: []string{"-Wnone", "--output=" + format, reifiedFile, questionFile},
	}
	for _, name := range metaEncodings {
		ground.Args = append(ground.Args, filepath.Join(t.MetaFolder, name))
	}
	solver.Input = ground.Output
	return &Plan{Files: map[string]string{questionFile: metaQuestion(in.Question)}, Steps: []Step{reify, ground, solver}}
}

// metaQuestion gives the order to each group that the program does not steer itself, and states the query.
func metaQuestion(q task.Question) string {
	text := fmt.Sprintf("optimize(J,W,%s) :- output(_criteria(J,W,_),_), not output(_optimize(J,W,_),_).\n", q.Order)
	if q.Query != "" {
		text += fmt.Sprintf(":- not conjunction(B) : output(%s,B).\n", q.Query)
	}
	return text
}
