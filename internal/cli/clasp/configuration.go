package clasp

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/text"
)

// presets are the tool's own configurations, which only tune its search.
var presets = strings.Fields("auto frumpy jumpy tweety handy crafty trendy many")

// configurable are the options with an effect that a configuration may hold. Those for files, output and grounding are not among them.
var configurable = strings.Fields("models opt-mode opt-stop enum-mode project heuristic dom-mod sign-def sign-def-disj seed " +
	"rand-freq rand-prob shuffle parallel-mode solve-limit supp-models no-ufs-check")

func (c *Call) setConfiguration(value string) error {
	if _, err := choose[uint8](value, presets...); err != nil {
		c.configuration = value
	}
	return nil
}

// configurationLine is "[name]: options" or "[name](preset): options". The brackets may be missing.
var configurationLine = regexp.MustCompile(`^\s*(?:\[\s*[\w.-]*\s*\]|[\w.-]*)\s*(?:\(\s*\w*\s*\))?\s*:(.*)$`)

// configure reads the file of --configuration, if there is one. Its first line gives the options that the command line has not.
// The others are for further threads, and can only tune their search.
func (p *parser) configure() error {
	path := p.call.configuration
	if path == "" {
		return nil
	}
	content, err := readText(path)
	if err != nil {
		return fmt.Errorf("--configuration: could not open the file '%s': %w", path, err)
	}
	found, joined := false, ""
	for i, line := range strings.Split(content, "\n") {
		line, continues := strings.CutSuffix(strings.TrimSpace(line), `\`)
		if strings.HasPrefix(line, "#") || line+joined == "" {
			continue
		}
		if joined += line + " "; continues {
			continue
		}
		match := configurationLine.FindStringSubmatch(joined)
		if joined = ""; match == nil {
			return fmt.Errorf("%s:%d: expected '[name]: options', found %s", path, i+1, text.Quote([]byte(line)))
		}
		if !found {
			if err := p.takeDefaults(strings.Fields(match[1])); err != nil {
				return fmt.Errorf("%s:%d: %w", path, i+1, err)
			}
		}
		found = true
	}
	return nil
}

func readText(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", errors.Unwrap(err)
	}
	defer file.Close()
	stream, err := text.Open(file)
	if err != nil {
		return "", err
	}
	defer stream.Close()
	content, err := io.ReadAll(stream)
	return string(content), err
}

func (p *parser) takeDefaults(words []string) error {
	inner := parser{call: p.call, seen: map[string]bool{}}
	for _, word := range words {
		inner.rest = append(inner.rest, strings.NewReplacer(`"`, "", "'", "").Replace(word))
	}
	for _, o := range p.options {
		if o.set == nil || slices.Contains(configurable, o.name) {
			if p.seen[o.name] {
				o.set = nil
			}
			inner.options = append(inner.options, o)
		}
	}
	for len(inner.rest) > 0 {
		if !strings.HasPrefix(inner.rest[0], "-") || len(inner.rest[0]) < 2 || inner.rest[0] == "--" {
			return fmt.Errorf("unknown option: '%s'", inner.rest[0])
		}
		if err := inner.next(); err != nil {
			return err
		}
	}
	return nil
}
