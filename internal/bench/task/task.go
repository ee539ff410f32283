// Package task says what the benchmark asks of every solver: a source program and a question about its optima.
package task

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An Order is the kind of criterion that every group of minimize terms takes.
type Order string

// The orders that aspex and at least one peer share.
const (
	Card Order = "card"
	Incl Order = "incl"
	Sum  Order = "sum"
	// Stated is the order of a generated source's own preference statements, which gringo cannot read.
	// The shown atoms of such a source must tell its answer sets apart.
	Stated Order = "stated"
)

// A Mode asks for the optimal answer sets or for their consequences.
type Mode string

// The modes, as --enum-mode spells them.
const (
	Enumerate Mode = ""
	Brave     Mode = "brave"
	Cautious  Mode = "cautious"
)

// A Question is about the optimal answer sets, projected on the shown atoms.
type Question struct {
	Order  Order
	Pareto bool   // all levels are compared as one
	Models int    // how many answers are wanted; 0 is all
	Query  string // a shown atom that the answers must hold, or empty
	Mode   Mode
}

// Validate refuses a question that the solvers cannot be asked.
func (q Question) Validate() error {
	switch {
	case !slices.Contains([]Order{Card, Incl, Sum}, q.Order):
		return fmt.Errorf("unknown order %q: choose card, incl or sum", q.Order)
	case !slices.Contains([]Mode{Enumerate, Brave, Cautious}, q.Mode):
		return fmt.Errorf("unknown enumeration mode %q: choose brave or cautious", q.Mode)
	case q.Models < 0:
		return errors.New("the number of models cannot be negative")
	case strings.HasPrefix(q.Query, "not "):
		return fmt.Errorf("the query %q must be a shown atom, without not", q.Query)
	}
	return nil
}

// Limit is the number of answers after which a solver may stop; 0 is none.
func (q Question) Limit() int {
	if q.Mode != Enumerate {
		return 0
	}
	return q.Models
}

// A Task is one row of the benchmark.
type Task struct {
	Name string
	Question
	// Files are the absolute paths of a user's source files.
	Files []string
	// Generate, if not nil, makes the source. It is lazy because a suite has hundreds of large programs.
	Generate func() string
}

// Sources returns the absolute paths of the task's source files, and writes a generated one into dir.
func (t Task) Sources(dir string) ([]string, error) {
	if t.Generate == nil {
		return t.Files, nil
	}
	path, err := filepath.Abs(filepath.Join(dir, "program.lp"))
	if err != nil {
		return nil, err
	}
	return []string{path}, os.WriteFile(path, []byte(t.Generate()), 0o644)
}
