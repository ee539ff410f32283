package clasp

import (
	"math"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/heuristic"
	"github.com/aspex-solver/aspex/reified"
)

// This file reads the options that decide which answer comes first.

func (c *Call) setHeuristic(value string) error {
	name, _, _ := strings.Cut(value, ",")
	c.question.domain = strings.EqualFold(name, "domain")
	if strings.EqualFold(name, "none") {
		c.warnings = append(c.warnings, "--heuristic=None: aspex does not number its variables as clasp does, so the first answer may differ.")
	}
	_, err := choose[uint8](name, "auto", "berkmin", "vmtf", "vsids", "domain", "unit", "none")
	return err
}

// setStrategy notes only whether the tool would optimize by cores.
func (c *Call) setStrategy(value string) error {
	name, _, _ := strings.Cut(value, ",")
	c.question.byCores = strings.EqualFold(name, "usc")
	return nil
}

// domainModifiers are those of --dom-mod, by their numbers.
var domainModifiers = [...]heuristic.Default{
	{},
	{Raises: true},
	{Sign: heuristic.True},
	{Sign: heuristic.True, Raises: true},
	{Sign: heuristic.False},
	{Sign: heuristic.False, Raises: true},
	{Modifier: reified.ModifyInit, Raises: true},
	{Modifier: reified.ModifyFactor, Raises: true},
}

// setDomainDefault reads a modifier and the atoms that get it, each by its name or by its number.
func (c *Call) setDomainDefault(value string) error {
	words, d := strings.Split(value, ","), &c.question.domainDefault
	modifier, err := choose[uint8](words[0], "no", "level", "pos", "true", "neg", "false", "init", "factor")
	if err != nil && !isOff(words[0]) {
		if modifier, err = choose[uint8](words[0], strings.Split("01234567", "")...); err != nil {
			return err
		}
	}
	*d = domainModifiers[modifier]
	for _, word := range words[1:] {
		if mask, err := count(word); err == nil && mask < 2*int(heuristic.PickShown) {
			d.Picks |= heuristic.Pick(mask)
			continue
		}
		place, err := choose[heuristic.Pick](word, "all", "scc", "hcc", "disj", "opt", "show")
		if err != nil {
			return err
		}
		d.Picks |= 1 << place >> 1
	}
	return nil
}

func (c *Call) readSign(sign *heuristic.Sign, value string) error {
	place, err := choose[uint8](value, "asp", "pos", "neg", "rnd", "0", "1", "2", "3")
	*sign = [...]heuristic.Sign{1: heuristic.True, 2: heuristic.False, 3: heuristic.Unsigned}[place%4]
	c.question.random = c.question.random || place%4 == 3
	return err
}

func (c *Call) setSign(value string) error { return c.readSign(&c.question.sign, value) }

func (c *Call) setDisjunctSign(value string) error {
	return c.readSign(&c.question.disjunctSign, value)
}

func (c *Call) setSeed(value string) error {
	if value == "umax" || value == "-1" {
		value = strconv.FormatUint(math.MaxUint32, 10)
	}
	seed, err := count(value)
	c.question.seed = uint64(seed) + 1
	return err
}

// setRandom is for the options that make some decisions at random, unless their first number is 0.
func (c *Call) setRandom(value string) error {
	if first, _, _ := strings.Cut(value, ","); !isOff(first) {
		amount, err := strconv.ParseFloat(first, 64)
		if err != nil || amount < 0 {
			return errInvalid
		}
		c.question.random = c.question.random || amount > 0
	}
	return nil
}
