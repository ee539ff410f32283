package preference

import (
	"slices"
	"strings"
)

// The checks that most types of the library share, in the words of error_type/2.
const (
	flat      = "no_ordering no_condition no_sets "
	basic     = "no_naming " + flat
	composite = "no_formulas " + flat
)

// library has the checks of each built-in type.
var library = map[term]string{
	"subset":            basic + "no_weights",
	"superset":          basic + "no_weights",
	"less(cardinality)": basic + "no_weights",
	"more(cardinality)": basic + "no_weights",
	"less(weight)":      basic + "yes_weights",
	"more(weight)":      basic + "yes_weights",
	"clingo_minimize":   basic + "yes_weights",
	"minmax":            basic + "(min_weight_length,2)",
	"maxmin":            basic + "(min_weight_length,2)",
	"aso":               "no_naming no_weights no_sets",
	"poset":             "no_naming no_weights no_sets no_condition",
	"cp":                "no_naming no_weights ordering_max_length(2) no_sets(1) no_sets(2)",
	"pareto":            composite + "no_weights",
	"and":               composite + "no_weights",
	"neg":               composite + "no_weights single",
	"lexico":            composite + "(min_weight_length,1) (max_weight_length,1) naming_unique_weights",
}

func (s *statement) isComposite() bool { return strings.HasPrefix(library[s.kind], composite) }

// checkAsLibrary checks the entries of a statement, used or not, if it has a built-in type.
func (s *statement) checkAsLibrary() error {
	for check := range strings.FieldsSeq(library[s.kind]) {
		if err := s.check(term(check)); err != nil {
			return err
		}
	}
	if s.kind == "cp" {
		return s.checkFlips()
	}
	return nil
}

// check applies the C of an atom error_type(T,C). One that is unknown finds nothing, as in asprin.
func (s *statement) check(check term) error {
	name, arguments := check.split()
	n := 0
	if len(arguments) > 0 {
		n = arguments[len(arguments)-1].integer()
		if name == "" {
			name = string(arguments[0])
		}
	}
	type place struct {
		element  *groundElement
		position int
	}
	count, longest := 0, 0
	contents, weighed := map[place]groundEntry{}, map[term]term{}
	for e, one := range s.entries {
		count, longest = count+1, max(longest, one.position)
		fault := one.fault(name, n)
		switch {
		case name == "single" && count > 1:
			fault = "does not allow more than one element"
		case name == "no_sets" && len(e.entries) > 1 && (len(arguments) == 0 || one.position == n):
			if other, ok := contents[place{e, one.position}]; ok && (other.formula != one.formula || other.part != one.part) {
				fault = "does not allow a set here; braces and intervals make sets"
			}
			contents[place{e, one.position}] = one
		case name == "naming_unique_weights" && one.part != "":
			if other, ok := weighed[one.tuple]; ok && other != one.part {
				fault = "needs different weights for different parts, but " + string(other+" and "+one.part+" both have "+one.tuple)
			}
			weighed[one.tuple] = one.part
		}
		if fault != "" {
			return s.errorAt(e, "the type %s %s", s.kind, fault)
		}
	}
	if name == "ordering_min_length" && n > 1 && longest < n {
		return s.errorf("the type %s needs an element with %d positions joined by '>>'", s.kind, n)
	}
	return nil
}

// fault applies the checks that concern one entry alone.
func (e groundEntry) fault(check string, n int) string {
	switch {
	case check == "no_formulas" && e.formula != "":
		return "does not allow formulas; name its parts with **"
	case check == "no_naming" && e.part != "":
		return "does not allow naming other statements with **"
	case check == "no_weights" && e.tuple != emptyTuple:
		return "does not allow weights"
	case check == "yes_weights" && e.tuple == emptyTuple:
		return "needs a weight before '::' in each entry"
	case check == "no_ordering" && e.position > 1:
		return "does not allow '>>'"
	case check == "no_condition" && e.position == 0:
		return "does not allow '||'"
	case check == "ordering_max_length" && e.position > n:
		return "does not allow so many '>>'"
	case check == "min_weight_length" && e.tuple.length() < n:
		return "needs a longer weight tuple than " + string(e.tuple)
	case check == "max_weight_length" && e.tuple.length() > n:
		return "needs a shorter weight tuple than " + string(e.tuple)
	}
	return ""
}

// complement is that of a literal, and "" for any other formula.
func complement(formula term) term {
	switch text := string(formula); {
	case strings.HasPrefix(text, "atom("):
		return "neg(" + formula + ")"
	case strings.HasPrefix(text, "neg(atom("):
		return formula[len("neg(") : len(formula)-1]
	}
	return ""
}

// checkFlips checks the elements of a cp statement.
func (s *statement) checkFlips() error {
	for e, one := range s.entries {
		if complement(one.formula) == "" {
			return s.errorAt(e, "the type cp allows only literals, but found %s", spell(one.formula))
		}
	}
	conditions := map[term][][]term{} // of the flips to each literal
	for _, e := range s.elements {
		for _, lit := range e.at(1) {
			opposite, condition := complement(lit), e.at(0)
			if second := e.at(2); len(second) > 0 && second[0] != opposite {
				return s.errorAt(e, "the type cp needs the complement of %s after '>>', but found %s", spell(lit), spell(second[0]))
			}
			if slices.Contains(condition, lit) || slices.Contains(condition, opposite) {
				return s.errorAt(e, "the atom of %s is in its own condition", spell(lit))
			}
			if exclude(condition, condition) {
				continue
			}
			if slices.ContainsFunc(conditions[opposite], func(other []term) bool { return !exclude(condition, other) }) {
				return s.errorAt(e, "the statement is not consistent: it prefers %s and %s under conditions that can both hold", spell(lit), spell(opposite))
			}
			conditions[lit] = append(conditions[lit], condition)
		}
	}
	return nil
}

// exclude reports whether one conjunction has the complement of a literal of the other.
func exclude(a, b []term) bool {
	return slices.ContainsFunc(a, func(lit term) bool { return slices.Contains(b, complement(lit)) })
}

// checkAsUsed finds the faults that matter only in a statement that the order depends on.
func (s *statement) checkAsUsed() error {
	switch {
	case s.kind == "and" && len(s.parts) == 0:
		return s.errorf("under an empty 'and' every answer set is better than every other, so none is optimal")
	case s.kind == "poset":
		return s.checkAcyclic()
	}
	return nil
}

func (s *statement) checkAcyclic() error {
	below := map[term][]term{}
	for _, e := range s.elements {
		for _, upper := range e.at(1) {
			below[upper] = append(below[upper], e.at(2)...)
		}
	}
	onPath := map[term]bool{} // false once a formula is done
	var search func(formula term) error
	search = func(formula term) error {
		if again, seen := onPath[formula]; again {
			return s.errorf("the poset has a cycle: %s is above itself", spell(formula))
		} else if seen {
			return nil
		}
		onPath[formula] = true
		for _, lower := range below[formula] {
			if err := search(lower); err != nil {
				return err
			}
		}
		onPath[formula] = false
		return nil
	}
	for _, formula := range s.formulas() {
		if err := search(formula); err != nil {
			return err
		}
	}
	return nil
}
