// Package answers reads what the solvers print, and compares it.
package answers

import (
	"bufio"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
)

// An answer is one printed answer set.
type answer struct {
	atoms []string // sorted
	costs []string
}

var errUnfinished = errors.New("the output ends without a result")

// scan calls visit for each answer of an output in clasp's text format, which aspex and the peers share.
func scan(output io.Reader, visit func(answer)) error {
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, math.MaxInt)
	var pending *answer
	flush := func() {
		if pending != nil {
			visit(*pending)
		}
	}
	announced, finished := false, false
	for lines.Scan() {
		label, rest, _ := strings.Cut(lines.Text(), ":")
		// A quiet asprin numbers the steps of a climb too, and leaves out their atoms.
		follows := announced
		switch announced = label == "Answer"; {
		case announced:
		case follows:
			flush()
			pending = &answer{atoms: splitAtoms(lines.Text())}
		case label == "Optimization" && pending != nil:
			pending.costs = strings.Fields(rest)
		case label == "UNKNOWN":
			return errUnfinished
		case strings.TrimSpace(label) == "Models":
			finished = true
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if !finished {
		return errUnfinished
	}
	flush()
	return nil
}

// splitAtoms splits a line at the blanks outside strings, and sorts it.
func splitAtoms(line string) []string {
	var atoms []string
	start, quoted := 0, false
	line += " "
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '\\' && quoted:
			i++
		case line[i] == '"':
			quoted = !quoted
		case line[i] == ' ' && !quoted:
			if i > start {
				atoms = append(atoms, line[start:i])
			}
			start = i + 1
		}
	}
	slices.Sort(atoms)
	return slices.Compact(atoms)
}

func holds(sorted []string, atom string) bool {
	_, found := slices.BinarySearch(sorted, atom)
	return found
}
