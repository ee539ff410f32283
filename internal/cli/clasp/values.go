package clasp

import (
	"errors"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

var errInvalid = errors.New("invalid value")

// choose returns the place of a word among the names, in any case.
func choose[T ~uint8](word string, names ...string) (T, error) {
	place := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, word) })
	if place < 0 {
		return 0, errInvalid
	}
	return T(place), nil
}

func count(word string) (int, error) {
	n, err := strconv.ParseUint(strings.TrimSpace(word), 10, 63)
	if err != nil {
		return 0, errInvalid
	}
	return int(n), nil
}

// addFiles takes a list with commas, unless a file has that whole name.
func (c *Call) addFiles(list string) error {
	if _, err := os.Stat(list); err == nil {
		c.files = append(c.files, list)
	} else {
		c.files = append(c.files, strings.Split(list, ",")...)
	}
	return nil
}

// truth reads the value of a switch. An empty one is true.
func truth(word string) (bool, error) {
	place, err := choose[uint8](word, "", "1", "yes", "on", "true", "0", "no", "off", "false")
	return place <= 4, err
}

func isOff(word string) bool {
	on, err := truth(word)
	return err == nil && !on
}

func weights(words []string) (list []reified.Weight, err error) {
	for _, word := range words {
		weight, err := strconv.ParseInt(strings.TrimSpace(word), 10, 61)
		if err != nil {
			return nil, errInvalid
		}
		list = append(list, reified.Weight(weight))
	}
	return list, nil
}

func (c *Call) setStop(value string) (err error) {
	if !strings.EqualFold(value, "no") {
		c.question.enough, err = weights(strings.Split(value, ","))
	}
	return err
}

func (c *Call) setModels(value string) (err error) {
	if strings.TrimSpace(value) != "-1" {
		c.question.models, err = count(value)
	}
	return err
}

func (c *Call) setOptMode(value string) (err error) {
	words := strings.Split(value, ",")
	if c.question.bounds, err = weights(words[1:]); err != nil {
		return err
	}
	c.question.opt, err = choose[optMode](words[0], "opt", "enum", "optN", "ignore")
	return err
}

func (c *Call) setEnumMode(value string) (err error) {
	switch strings.ToLower(value) {
	case "bt", "record":
		value = "auto"
	case "query":
		value = "cautious"
	}
	c.question.enum, err = choose[enumMode](value, "auto", "brave", "cautious", "domRec")
	return err
}

func (c *Call) setProjection(value string) (err error) {
	name, _, _ := strings.Cut(value, ",") // the rest tunes the backtracking
	switch _, notNumber := count(name); {
	case isOff(name):
		name = "no"
	case name == "", notNumber == nil:
		name = "auto"
	}
	c.question.project, err = choose[projection](name, "no", "auto", "show", "project")
	return err
}

func (c *Call) setSolveLimit(value string) error {
	for word := range strings.SplitSeq(value, ",") {
		if !slices.Contains([]string{"umax", "-1", "no", "4294967295"}, word) {
			return errors.New("not supported: aspex's conflicts are not clasp's; use --time-limit")
		}
	}
	return nil
}

func (c *Call) setMode(value string) error {
	mode, err := choose[uint8](value, "clingo", "clasp", "gringo")
	c.groundInput, c.OnlyGrounds = mode == 1, c.OnlyGrounds || mode == 2
	return err
}

func (*Call) checkOrder(value string) error {
	if value != "sum" {
		return errors.New("in place of clasp, weights always add up; for other orders, call aspex by its own name")
	}
	return nil
}

func (c *Call) setVerbosity(value string) error {
	if value == "" {
		return nil
	}
	level, err := count(value)
	c.style.terse = level == 0
	return err
}

func (c *Call) setStats(value string) error {
	word, _, _ := strings.Cut(value, ",")
	if c.style.stats = !isOff(word); word == "" || !c.style.stats {
		return nil
	}
	_, err := count(word)
	return err
}

func (c *Call) setQuiet(value string) (err error) {
	if value == "" {
		value = "2"
	}
	words := strings.Split(value, ",")
	levels := make([]quietness, len(words))
	for i, word := range words {
		if levels[i], err = choose[quietness](word, "0", "1", "2"); err != nil || i > 2 {
			return errInvalid
		}
	}
	c.style.atoms, c.style.costs = levels[0], levels[min(1, len(levels)-1)]
	return nil
}

func (c *Call) setFormat(value string) (err error) {
	c.style.format, err = choose[format](value, "0", "1", "2", "3")
	return err
}

var escapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\v`, "\v", `\\`, `\`)

// setAtomFormat takes the text around %s, %0 or %d. A format with %d, or with a minus sign first, is for the variables of formulas.
func (c *Call) setAtomFormat(value string) error {
	const percent = "\x00" // no argument can hold it
	format, forVariables := strings.CutPrefix(value, "-")
	forVariables = forVariables || strings.Contains(format, "%d")
	before, after, found := strings.Cut(strings.NewReplacer("%%", percent, "%0", "%s", "%d", "%s").Replace(format), "%s")
	if strings.Contains(before+after, "%") || !found {
		return errInvalid
	}
	around := affixes{strings.ReplaceAll(before, percent, "%"), strings.ReplaceAll(after, percent, "%")}
	if forVariables {
		c.style.variable = &around
	} else {
		c.style.affixes = around
	}
	return nil
}

// showPredicates takes signatures, which are shown as if by #show.
func (c *Call) showPredicates(list string) error {
	for signature := range strings.SplitSeq(list, ",") {
		if !regexp.MustCompile(`^\s*-?[_']*[a-z][\w']*/\d+\s*$`).MatchString(signature) {
			return errInvalid
		}
		c.Shows += "#show " + signature + ".\n"
	}
	c.newGrounding = append(c.newGrounding, spell("show-preds", list))
	return nil
}

// preserveFacts changes only what a grounder prints.
func (c *Call) preserveFacts(value string) error {
	c.newGrounding = append(c.newGrounding, spell("preserve-facts", value))
	_, err := choose[uint8](value, "none", "body", "symtab", "all")
	return err
}

func (c *Call) setSeparator(value string) error {
	if c.style.separator = escapes.Replace(value); len(c.style.separator) != 1 {
		return errInvalid
	}
	return nil
}

func (c *Call) setMaxSAT(value string) (err error) {
	c.maxSAT, err = truth(value)
	return err
}
