package doctest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

const separator = "\x1e"

// runSession returns what each command prints. They share a shell, so that cd and $? work as they do for a reader.
func runSession(ctx context.Context, commands []command, dir, binaries string) ([]string, error) {
	var script strings.Builder
	for _, c := range commands {
		fmt.Fprintf(&script, "%s\nlast_status=$?; printf '%s'; (exit $last_status)\n", c.text, separator)
	}
	shell := exec.CommandContext(ctx, "bash", "-c", script.String()+"exit 0")
	shell.Dir = dir
	shell.Env = append(os.Environ(), "LC_ALL=C", "MAKEFLAGS=", "MAKELEVEL=",
		"PATH="+binaries+string(os.PathListSeparator)+os.Getenv("PATH"))
	printed, err := shell.CombinedOutput()
	outputs := strings.Split(string(printed), separator)
	if err != nil {
		return nil, fmt.Errorf("the shell failed: %w: %s", err, printed)
	}
	if len(outputs) <= len(commands) {
		return nil, fmt.Errorf("the shell ended early: %s", printed)
	}
	return outputs[:len(commands)], nil
}

var optionalTool = regexp.MustCompile(`(?:^|[\s(|])(gringo|clingo|clasp|jq|make|parallel)(?:\s|$)`)

// missingTool names a program that the command needs and that is not installed, or is empty.
func missingTool(c command, output string) string {
	if strings.Contains(output, "neither gringo nor clingo") {
		return "gringo"
	}
	for _, match := range optionalTool.FindAllStringSubmatch(c.text, -1) {
		if _, err := exec.LookPath(match[1]); err != nil {
			return match[1]
		}
	}
	return ""
}
