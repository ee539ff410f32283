package completion

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// Users often compute a number by an aggregate, and pay for its value, as in "cost(C) :- C = #sum { ... }". A grounder then writes
// an atom for each value. A solver learns nothing of such a cost until all terms of the aggregate are decided, and
// neither cores nor the linear relaxation can bound it. This file states the same cost in the aggregate's own terms if it is
// linear, and otherwise in steps such as "at least k".

// A point is the place of a value among those that are told apart in a number.
type point int32

// A number is a sum with several thresholds.
type number struct {
	*sum
	id     int          // its place among the numbers
	bounds []sat.Weight // of the thresholds, in order
	// points has all values of the sum if exact is set. Otherwise it has the least of each stretch between thresholds.
	points []sat.Weight
	exact  bool
}

// A test is a literal that holds if a condition does, and a number is at one of some points. The zero value is no test.
type test struct {
	*number
	condition lit
	at        bitset.Set[point]
}

// A tariff is what the tests of one number under one condition cost.
type tariff struct {
	*number
	condition lit
	prices    []sat.Weight // by point
	terms     []sat.Term
}

const (
	// A cost is traced back through at most maxGates gates to the thresholds of a number.
	maxGates = 6
	// A number may add up others, to so many levels.
	maxNesting = 4
	// maxPoints bounds the memory of the tests, which is quadratic.
	maxPoints = 1 << 14
	// With larger weights the arithmetic here could overflow.
	maxRestated = 1 << 50
)

type tracer struct {
	*circuit
	numbers map[*sum]*number
	depends []bool // by variable: its value depends on a number
	tests   map[lit]test
	// aliases are further tests that a literal is. "None of the terms holds" is one gate for all numbers over the same literals.
	aliases map[lit][]test
}

// RestateNumbers returns terms that add up to the same as the given ones in each answer set, or nil if it has
// no better form. Their literals may be beyond the program's, and only [Completion.Lit] knows those.
// It must be called before Theory.
func (c *Completion) RestateNumbers(given []reified.Term) (restated []reified.Term) {
	if len(c.numberTracer().numbers) == 0 {
		return nil
	}
	terms, total := make([]sat.Term, len(given)), sat.Weight(0)
	for i, term := range given {
		terms[i], total = sat.Term{Lit: c.Lit(term.Lit), Weight: term.Weight}, total+max(term.Weight, -term.Weight)
	}
	changed := false
	for round, more := 0, total <= maxRestated; more && round < maxNesting; round++ {
		terms, more = c.tracer.restate(c.ctx, terms)
		changed = changed || more
	}
	for i := 0; changed && i < len(terms); i++ {
		c.atoms = append(c.atoms, terms[i].Lit)
		restated = append(restated, reified.Term{Lit: reified.Atom(len(c.atoms) - 1).Pos(), Weight: terms[i].Weight})
	}
	return restated
}

func (c *Completion) numberTracer() *tracer {
	if c.tracer == nil {
		c.tracer, c.equivalents = newTracer(&c.circuit), map[sat.Var]lit{}
	}
	return c.tracer
}

func newTracer(c *circuit) *tracer {
	t := &tracer{circuit: c, numbers: map[*sum]*number{}, tests: map[lit]test{}, aliases: map[lit][]test{}}
	for _, v := range slices.Sorted(maps.Keys(c.thresholds)) {
		if s := c.thresholds[v].sum; len(s.gates) > 1 && len(s.gates) <= maxPoints && t.numbers[s] == nil {
			t.addNumber(s)
		}
	}
	if len(t.numbers) == 0 {
		return t
	}
	t.depends = make([]bool, c.vars())
	for l := range t.tests {
		t.depends[l.Var()] = true
	}
	for v := sat.Var(1); int(v) < c.vars(); v++ {
		t.depends[v] = t.depends[v] || slices.ContainsFunc(c.operandsOf(v), func(l lit) bool { return t.depends[l.Var()] })
	}
	return t
}

// addNumber makes tests of the thresholds. The least and the greatest have become a disjunction and a conjunction.
func (t *tracer) addNumber(s *sum) {
	n := &number{sum: s, id: len(t.numbers), bounds: slices.Sorted(maps.Keys(s.gates)), points: s.values()}
	total := sat.Total(s.terms)
	lightest := slices.MinFunc(s.terms, func(a, b sat.Term) int { return cmp.Compare(a.Weight, b.Weight) }).Weight
	if n.exact = n.points != nil; !n.exact {
		n.points = slices.Compact(slices.Sorted(slices.Values(append([]sat.Weight{0, lightest, total}, n.bounds...))))
	}
	t.numbers[s] = n
	atLeast := func(l lit, bound sat.Weight) {
		if l.Var() != 0 {
			below, _ := slices.BinarySearch(n.points, bound)
			under := bitset.New[point](len(n.points))
			copy(under, bitset.Full[point](below))
			t.note(l.Not(), test{n, sat.True, under})
		}
	}
	for _, bound := range n.bounds {
		atLeast(output(s.gates[bound]), bound)
	}
	all, none := make([]lit, len(s.terms)), make([]lit, len(s.terms))
	for i, term := range s.terms {
		all[i], none[i] = term.Lit, term.Lit.Not()
	}
	atLeast(output(t.existing(none)).Not(), lightest)
	atLeast(output(t.existing(all)), total)
}

// A literal is kept as a test of maxAliases further numbers.
const maxAliases = 15

// note records that a literal is a test.
func (t *tracer) note(l lit, x test) {
	one := func(l lit, x test) {
		if t.tests[l].number == nil {
			t.tests[l] = x
		} else if len(t.aliases[l]) < maxAliases {
			t.aliases[l] = append(t.aliases[l], x)
		}
	}
	if one(l, x); x.condition == sat.True {
		one(l.Not(), x.negated())
	}
}

// negated is for a test without a condition.
func (x test) negated() test {
	at := bitset.Full[point](len(x.points))
	at.Drop(x.at)
	return test{x.number, sat.True, at}
}

func (t *tracer) dependsOnNumber(l lit) bool {
	return int(l.Var()) < len(t.depends) && t.depends[l.Var()]
}

// testOf returns a literal as a test, if that takes no more than so many gates.
func (t *tracer) testOf(l lit, gates int) test {
	x, known := t.tests[l]
	if v := l.Var(); known || gates == 0 || !t.dependsOnNumber(l) || t.isParity[v] {
		return x
	}
	if l == output(l.Var()) {
		x = t.conjunction(t.operandsOf(l.Var()), gates-1)
	} else if x = t.testOf(l.Not(), gates); x.number != nil && x.condition == sat.True {
		x = x.negated()
	} else {
		x = t.disjunction(t.operandsOf(l.Var()), gates-1)
	}
	t.tests[l] = x
	return x
}

// testsOf returns the tests that some literals are, or their negations. As far as aliases allow, they are tests of one number.
func (t *tracer) testsOf(lits []lit, negate bool, gates int) iter.Seq2[lit, test] {
	return func(yield func(lit, test) bool) {
		var leading *number
		for i := 0; leading == nil && len(t.aliases) > 0 && i < min(len(lits), maxConditions); i++ {
			if l := lits[i].NotIf(negate); t.aliases[l] == nil {
				leading = t.testOf(l, gates).number
			}
		}
		for _, l := range lits {
			l = l.NotIf(negate)
			x := t.testOf(l, gates)
			if leading != nil && x.number != leading {
				if i := slices.IndexFunc(t.aliases[l], func(alias test) bool { return alias.number == leading }); i >= 0 {
					x = t.aliases[l][i]
				}
			}
			if !yield(l, x) {
				return
			}
		}
	}
}

// conjunction takes the operands that are no tests as a condition.
func (t *tracer) conjunction(operands []lit, gates int) (all test) {
	var conditions []lit
	for l, x := range t.testsOf(operands, false, gates) {
		switch {
		case x.number == nil:
			conditions = append(conditions, l)
		case all.number == nil:
			all, conditions = test{x.number, sat.True, slices.Clone(x.at)}, append(conditions, x.condition)
		case all.number == x.number:
			all.at.Keep(x.at)
			conditions = append(conditions, x.condition)
		default:
			return test{}
		}
	}
	if all.number != nil {
		all.condition = t.and(conditions)
	}
	return all
}

// disjunction returns the test that some operand is false.
func (t *tracer) disjunction(operands []lit, gates int) (some test) {
	for _, x := range t.testsOf(operands, true, gates) {
		if x.number == nil || some.number != nil && (x.number != some.number || x.condition != some.condition) {
			return test{}
		}
		if some.number == nil {
			some = test{x.number, x.condition, slices.Clone(x.at)}
		}
		some.at.Unite(x.at)
	}
	return some
}

// restate replaces the terms of each tariff that has a better form, and reports whether there was one.
func (t *tracer) restate(ctx context.Context, terms []sat.Term) (restated []sat.Term, changed bool) {
	type key struct {
		*number
		condition lit
	}
	var tariffs []*tariff
	byKey := map[key]*tariff{}
	for i, term := range terms {
		halt.Every(ctx, i)
		x := t.testOf(term.Lit, maxGates)
		if x.number == nil {
			restated = append(restated, term)
			continue
		}
		f := byKey[key{x.number, x.condition}]
		if f == nil {
			f = &tariff{number: x.number, condition: x.condition, prices: make([]sat.Weight, len(x.points))}
			byKey[key{x.number, x.condition}], tariffs = f, append(tariffs, f)
		}
		f.terms = append(f.terms, term)
		for p := range x.at.All() {
			f.prices[p] += term.Weight
		}
	}
	for _, f := range tariffs {
		halt.IfDone(ctx)
		better := t.linear(f)
		if better == nil {
			better = t.steps(f)
		}
		if better != nil && magnitude(better[1:]) <= magnitude(f.terms) {
			f.terms, changed = better, true
		}
		restated = append(restated, f.terms...)
	}
	return restated, changed
}

func magnitude(terms []sat.Term) (total sat.Weight) {
	for _, term := range terms {
		total += max(term.Weight, -term.Weight)
	}
	return total
}

// linear returns a tariff as its price at 0 and the number's own terms, or nil if it is not linear.
//
// The prices may fall back to 0 from some value on. A program does that where it rules those values out.
// A price for a shortfall, such as missing nurses, falls to 0 too. It is left to steps, which bound it far better.
func (t *tracer) linear(f *tariff) []sat.Term {
	end := len(f.points)
	for end > 0 && f.prices[end-1] == 0 {
		end--
	}
	if end == len(f.points)-1 { // a falling tariff may just end at 0
		end++
	}
	if !f.exact || end < 3 || end < len(f.points) && f.prices[0] > max(f.prices[1], 0) {
		return nil
	}
	slope := new(big.Rat).SetFrac64(int64(f.prices[1]-f.prices[0]), int64(f.points[1]))
	priceOf := func(value sat.Weight) (sat.Weight, bool) {
		price := new(big.Rat).Mul(slope, new(big.Rat).SetInt64(int64(value)))
		return sat.Weight(price.Num().Int64()), price.IsInt() && price.Num().BitLen() < 58
	}
	for p, value := range f.points[:end] {
		if price, whole := priceOf(value); !whole || price != f.prices[p]-f.prices[0] {
			return nil
		}
	}
	condition := f.condition
	if end < len(f.points) {
		condition = t.and([]lit{condition, t.threshold(f.number, point(end)).Not()})
	}
	terms := []sat.Term{{Lit: condition, Weight: f.prices[0]}}
	for _, term := range f.sum.terms {
		// A term that is too heavy for the linear stretch makes the condition false.
		if price, _ := priceOf(term.Weight); term.Weight <= f.points[end-1] {
			terms = append(terms, sat.Term{Lit: t.and([]lit{condition, term.Lit}), Weight: price})
		}
	}
	return terms
}

// steps returns a tariff as its price at 0 and a term for each change, or nil if it is as simple already.
func (t *tracer) steps(f *tariff) []sat.Term {
	terms, isStep := []sat.Term{{Lit: f.condition, Weight: f.prices[0]}}, map[sat.Var]bool{f.condition.Var(): true}
	for p := point(1); int(p) < len(f.points); p++ {
		if rise := f.prices[p] - f.prices[p-1]; rise != 0 {
			// Each step is written as a price, so that under a condition it is not mistaken for a reward.
			l := t.and([]lit{f.condition, t.threshold(f.number, p).NotIf(rise < 0)})
			terms, isStep[l.Var()] = append(terms, sat.Term{Lit: l, Weight: max(rise, -rise)}), true
			terms[0].Weight += min(rise, 0)
		}
	}
	if len(f.terms) < 2 || !slices.ContainsFunc(f.terms, func(term sat.Term) bool { return !isStep[term.Lit.Var()] }) {
		return nil
	}
	return terms
}

// threshold returns the literal that holds from a point on.
func (t *tracer) threshold(n *number, p point) lit {
	if place, _ := slices.BinarySearch(n.bounds, n.points[p-1]+1); place < len(n.bounds) && n.bounds[place] <= n.points[p] {
		return output(n.gates[n.bounds[place]])
	}
	return t.atLeast(slices.Clone(n.terms), n.points[p])
}
