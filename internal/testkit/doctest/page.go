// Package doctest checks that the commands shown in the documentation print what the pages say.
//
// In a console block, a line that starts with "$ " is a command, and the lines up to the next are its output,
// standard error included. The commands of a page run in one bash session, in a copy of the repository: from the
// page's folder for an example, and otherwise from the root. A line "..." stands for any lines.
// Times, the version, and the order of answers and of their atoms do not count.
//
// To write the present outputs into the pages where they differ:
//
//	go test ./internal/testkit/doctest -update
package doctest

import "strings"

// A command is one prompt of a console block.
type command struct {
	text   string
	output []string
	block  int // the line on which its block starts
	line   int // the first line of its output, counted from 0
}

func parsePage(lines []string) []command {
	var commands []command
	const outside = -1
	block := outside
	for i := 0; i < len(lines); i++ {
		text, isCommand := strings.CutPrefix(lines[i], "$ ")
		switch {
		case lines[i] == "```console":
			block = i
		case block == outside:
		case lines[i] == "```":
			block = outside
		case isCommand:
			for strings.HasSuffix(text, `\`) && i+1 < len(lines) {
				i++
				text += "\n" + lines[i]
			}
			commands = append(commands, command{text: text, block: block, line: i + 1})
		case len(commands) > 0 && commands[len(commands)-1].block == block:
			last := &commands[len(commands)-1]
			last.output = append(last.output, lines[i])
		}
	}
	return commands
}

// splitLines leaves out the blank lines at the end.
func splitLines(text string) []string {
	if text = strings.TrimRight(text, " \n"); text == "" {
		return nil
	}
	return strings.Split(text, "\n")
}
