// Package contestant knows how each solver is found, which tasks it can do, and how it is called.
package contestant

import (
	"strconv"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

// A Contestant is a solver with a fixed way of calling it.
type Contestant struct {
	Name string
	// IsPeer is false for aspex, on either engine.
	IsPeer bool
	// Plan returns nil for a task that the solver cannot do.
	Plan func(Input) *Plan
}

// GroundFile is the task's ground program, in the folder in which all steps run.
const GroundFile = "program.aspif"

// Input is a task that has been grounded. Under [task.Stated] it has not, and its shape is empty.
type Input struct {
	task.Question
	Sources []string
	Shape   *task.Shape
}

// A Plan is the way from the source files to the answers. Its last step prints them as clasp does.
type Plan struct {
	// Files are written before the first step, by name.
	Files map[string]string
	Steps []Step
	// ListsAll is true if the solver prints every optimum, and leaves the query and the consequences to the reader.
	ListsAll bool
}

// A Phase is the column in which a step's time is counted.
type Phase uint8

// The phases, in the order in which they happen.
const (
	Grounding Phase = iota
	MetaGrounding
	Solving
	PhaseCount
)

// A Step is one process. Steps that write the same Output are the same step: it runs once, and counts for each.
type Step struct {
	Phase   Phase
	Program string
	Args    []string
	Input   string // a file for standard input, or empty
	Output  string // the file for standard output
}

// Ground is the step that writes [GroundFile].
func (t Tools) Ground(sources []string) Step {
	return Step{Phase: Grounding, Program: t.Gringo, Args: append([]string{"-Wnone"}, sources...), Output: GroundFile}
}

// solve is the last step of the contestant with this name.
func solve(name, program string, args ...string) Step {
	return Step{Phase: Solving, Program: program, Args: args, Output: name + ".out"}
}

// countOrMode returns the options, common to aspex and clasp, that ask for some answers or for the consequences.
func countOrMode(q task.Question) []string {
	args := []string{"-n", strconv.Itoa(q.Limit())}
	if q.Mode != task.Enumerate {
		args = append(args, "--enum-mode="+string(q.Mode))
	}
	return args
}

// claspQuestion asks clasp for projected answers, or for the consequences.
func claspQuestion(q task.Question) []string {
	if q.Mode != task.Enumerate {
		return countOrMode(q)
	}
	return append(countOrMode(q), "--project=show")
}
