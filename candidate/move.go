package candidate

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A move sets some variables to the values that they have in a counterexample. It may be tried on
// any model. A model is not optimal if the result breaks no constraint and dominates it, so each
// candidate must either break something or not improve (Janota, Grigore and Marques-Silva, 2010).
//
// A moveLearner finds the moves between a candidate and its counterexample. Variables that share no
// constraint move separately, and an SCC moves as a whole or not at all, which keeps it stable.
// So does a graph, unless the move only takes edges away from it.
type moveLearner struct {
	theory  *theory.Theory
	tree    *dominance.Node
	support []sat.Lit // of the tree
	builder sat.Builder
	usesOf  graph.Lists[sat.Var, use]
	isEdge  []bool             // by literal: it makes some edge present
	failing map[string]sat.Lit // by the rest of a clause: it is false

	target  sat.Assignment
	moving  []bool // by variable: it is in the move at hand
	claimed []bool // by variable: it is in some move to this target
	move    []sat.Var
	touched []use
}

// A use is a constraint in which a variable occurs.
type use struct {
	kind  useKind
	index uint32
}

type useKind uint8

const (
	inClause useKind = iota
	inPB
	inSCC
	inGraph
)

// maxMoveCost bounds the literals spent on one move. Larger moves fit few other candidates.
const maxMoveCost = 20_000

func newMoveLearner(problem *dominance.Problem, builder sat.Builder) *moveLearner {
	t := problem.Theory
	m := &moveLearner{theory: t, tree: problem.Tree, support: problem.Tree.Support(), builder: builder, failing: map[string]sat.Lit{}}
	m.moving, m.claimed = make([]bool, t.Vars), make([]bool, t.Vars)
	m.usesOf = graph.Collect(t.Vars, func(add func(sat.Var, use)) {
		list := func(u use) { m.eachLit(u, func(l sat.Lit) { add(l.Var(), u) }) }
		for ref := range t.Clauses.All() {
			list(use{inClause, uint32(ref)})
		}
		for i := range t.PBs {
			list(use{inPB, uint32(i)})
		}
		for i := range t.SCCs {
			list(use{inSCC, uint32(i)})
		}
		for i := range t.Graphs {
			list(use{inGraph, uint32(i)})
		}
	})
	m.isEdge = make([]bool, 2*t.Vars)
	for i := range t.Graphs {
		t.Graphs[i].Each(func(l sat.Lit) { m.isEdge[l] = true })
	}
	return m
}

func (m *moveLearner) eachLit(u use, visit func(sat.Lit)) {
	switch u.kind {
	case inClause:
		for _, l := range m.theory.Clauses.At(theory.ClauseRef(u.index)) {
			visit(l)
		}
	case inPB:
		m.theory.PBs[u.index].Each(visit)
	case inSCC:
		m.theory.SCCs[u.index].Each(visit)
	case inGraph:
		m.theory.Graphs[u.index].Each(visit)
	}
}

func (m *moveLearner) learn(candidate, target sat.Assignment) {
	m.target = target
	clear(m.claimed)
	for _, seed := range m.support {
		if v := seed.Var(); candidate[seed] != target[seed] && !m.claimed[v] {
			if m.gather(v, candidate) {
				m.forbid(candidate)
			}
			for _, member := range m.move {
				m.moving[member] = false
			}
		}
	}
}

// learnDrops learns, for each costly literal, the move that makes it false and changes nothing else.
// So a candidate holds such a literal only where some constraint needs it. Counterexamples would
// teach that too, but one literal at a time.
func (m *moveLearner) learnDrops() {
	m.target = sat.NewAssignment(m.theory.Vars)
	costs := make([]bool, 2*m.theory.Vars)
	for _, l := range m.tree.Penalized() {
		costs[l] = true
	}
	for l := range sat.Lit(len(costs)) {
		uses := m.usesOf.Of(l.Var())
		if !costs[l] || costs[l.Not()] || m.isEdge[l.Not()] || slices.ContainsFunc(uses, func(u use) bool { return u.kind == inPB || u.kind == inSCC }) {
			continue
		}
		m.target.Set(l.Not())
		m.moving[l.Var()], m.touched = true, append(m.touched[:0], uses...)
		m.builder.AddClause(append(m.breaks(), l.Not())...)
		m.moving[l.Var()] = false
	}
}

// gather finds the move of a variable, and reports whether it is small enough to learn.
func (m *moveLearner) gather(seed sat.Var, candidate sat.Assignment) bool {
	m.move, m.touched = m.move[:0], m.touched[:0]
	include := func(v sat.Var) {
		if v != 0 && !m.moving[v] {
			m.moving[v], m.claimed[v], m.move = true, true, append(m.move, v)
		}
	}
	include(seed)
	cost, visited := 0, map[use]bool{}
	for i := 0; i < len(m.move); i++ {
		addsEdge := m.isEdge[m.target.Lit(m.move[i])]
		for _, u := range m.usesOf.Of(m.move[i]) {
			if visited[u] || m.isSafe(u) || u.kind == inGraph && !addsEdge {
				continue
			}
			visited[u], m.touched = true, append(m.touched, u)
			m.eachLit(u, func(l sat.Lit) {
				if cost++; u.kind == inSCC || u.kind == inGraph || candidate[l] != m.target[l] {
					include(l.Var())
				}
			})
		}
	}
	return cost <= maxMoveCost
}

// isSafe reports whether the move already makes a clause true.
func (m *moveLearner) isSafe(u use) bool {
	return u.kind == inClause && slices.ContainsFunc(m.theory.Clauses.At(theory.ClauseRef(u.index)), m.makesTrue)
}

func (m *moveLearner) makesTrue(l sat.Lit) bool { return m.moving[l.Var()] && m.target.Holds(l) }

// forbid rules out the models that the move improves, if the candidate is one of them.
func (m *moveLearner) forbid(candidate sat.Assignment) {
	tree, result := m.tree.Within(func(v sat.Var) bool { return m.moving[v] }), dominance.At(m.target)
	if tree.Dominates(result, dominance.At(candidate)) {
		formula.NewEncoder(m.builder).Require(formula.Or(formula.Any(m.breaks()...), tree.Undominated(result)))
	}
}

// breaks returns a literal for each way in which the move can break a constraint.
func (m *moveLearner) breaks() (lits []sat.Lit) {
	for _, u := range m.touched {
		if u.kind == inPB {
			lits = append(lits, m.breaksPB(&m.theory.PBs[u.index]))
		} else if u.kind == inClause && !m.isSafe(u) {
			lits = append(lits, m.breaksClause(m.theory.Clauses.At(theory.ClauseRef(u.index))))
		}
	}
	return lits
}

// breaksClause returns a literal that implies that the literals outside the move are all false.
func (m *moveLearner) breaksClause(clause []sat.Lit) sat.Lit {
	rest := slices.DeleteFunc(slices.Clone(clause), func(l sat.Lit) bool { return m.moving[l.Var()] })
	if len(rest) == 1 {
		return rest[0].Not()
	}
	slices.Sort(rest)
	key := sat.Key(rest)
	fails, known := m.failing[key]
	if !known {
		fails = m.builder.NewVar().Pos()
		m.failing[key] = fails
		for _, l := range rest {
			m.builder.AddClause(fails.Not(), l.Not())
		}
	}
	return fails
}

// breaksPB returns a literal that implies that the PB constraint is exceeded after the move.
func (m *moveLearner) breaksPB(pb *theory.PB) sat.Lit {
	if m.makesTrue(pb.Guard.Not()) {
		return sat.False
	}
	room, grows := pb.Bound, m.moving[pb.Guard.Var()]
	var rest []sat.Term
	for _, term := range pb.Terms {
		if !m.moving[term.Lit.Var()] {
			rest = append(rest, term)
		} else if m.target.Holds(term.Lit) {
			room, grows = room-term.Weight, true
		}
	}
	if !grows {
		return sat.False
	}
	exceeded := m.builder.NewVar().Pos()
	m.builder.AddPB(m.builder.NewSum(sat.Complement(rest)), exceeded, sat.Total(rest)-room-1)
	if !m.moving[pb.Guard.Var()] {
		m.builder.AddClause(exceeded.Not(), pb.Guard)
	}
	return exceeded
}
