package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// A level is a decision level: the number of decisions on the trail. What holds at level 0 holds in every model.
type level = sat.DecisionLevel

// A reason says why a literal is true: its kind in the low bits, and an index above them.
type reason uint32

const (
	byClause     reason = iota // the index is a clauseRef
	byBinary                   // the index is the other literal of the clause
	bySum                      // the index is that of a tally
	byPropagator               // the index is that of a stored reason

	kindBits        = 2
	noReason reason = 0 // a decision or a fact; no clause lies at index 0
)

func because(kind reason, index uint32) reason { return reason(index)<<kindBits | kind }

func (r reason) kind() reason  { return r & (1<<kindBits - 1) }
func (r reason) index() uint32 { return uint32(r >> kindBits) }

// An origin says how an assigned variable got its value.
type origin struct {
	level  level
	reason reason
	place  int32    // on the trail
	entry  sumEntry // for bySum
}

// A frame is the part of the trail that follows one decision.
type frame struct {
	start   int32 // the decision's place on the trail
	next    int32 // how many assumptions were known to hold before it
	assumed bool  // the search would not have made this decision by itself
}

func (s *solver) level(l lit) level { return s.origins[l.Var()].level }

func (s *solver) currentLevel() level { return level(len(s.frames)) }

func (s *solver) decisionAt(d level) lit { return s.trail[s.frames[d-1].start] }

// facts returns how much of the trail lies at level 0.
func (s *solver) facts() int32 {
	if len(s.frames) == 0 {
		return int32(len(s.trail))
	}
	return s.frames[0].start
}

func (s *solver) assign(l lit, why reason) {
	s.values[l], s.values[l.Not()] = sat.Holds, sat.Fails
	s.origins[l.Var()] = origin{level: s.currentLevel(), reason: why, place: int32(len(s.trail))}
	s.trail = append(s.trail, l)
}

func (s *solver) decide(l lit, assumed bool) {
	s.work.decisions++
	s.ticks += 2
	s.frames = append(s.frames, frame{start: int32(len(s.trail)), next: s.next, assumed: assumed})
	s.assign(l, noReason)
}

// backtrack undoes everything deeper than d.
func (s *solver) backtrack(d level) {
	if d >= s.currentLevel() {
		return
	}
	kept := int(s.frames[d].start)
	s.hooks.undo(s.trail, kept)
	s.sums.undo(kept)
	s.late.undo(d)
	if s.steering != nil {
		s.unreadConditions(kept)
	}
	values, phases := s.values, s.phases.saved
	for _, l := range s.trail[kept:] {
		values[l], values[l.Not()] = sat.Open, sat.Open
		phases[l.Var()] = l
		s.queue.reopen(l.Var())
	}
	if s.schedule.stable {
		ranks := s.heapRanks()
		for _, l := range s.trail[kept:] {
			if v := l.Var(); s.heap.places[v] == absent {
				s.heap.insert(v, ranks)
			}
		}
	}
	s.next = min(s.next, s.frames[d].next)
	s.trail, s.frames = s.trail[:kept], s.frames[:d]
	s.head, s.binaryHead = min(s.head, kept), min(s.binaryHead, kept)
}

// settle returns to level 0 and propagates the facts. It reports whether a model may still exist.
func (s *solver) settle() bool {
	s.backtrack(0)
	s.unsat = s.unsat || !s.propagate()
	return !s.unsat
}

// antecedents returns the false literals that forced the true literal l, and perhaps l itself.
// It may append to the analysis' scratch space, which the caller cuts back when it is done.
func (s *solver) antecedents(l lit) []lit {
	from := s.origins[l.Var()]
	if from.reason.kind() == byClause {
		return s.clauses.lits(clauseRef(from.reason.index()))
	}
	if from.reason.kind() == byPropagator {
		return s.hooks.reason(from.reason.index())
	}
	start := len(s.analysis.scratch)
	if from.reason.kind() == byBinary {
		s.analysis.scratch = append(s.analysis.scratch, lit(from.reason.index()))
	} else {
		s.analysis.scratch = s.explain(s.analysis.scratch, tallyRef(from.reason.index()), from.entry)
	}
	return s.analysis.scratch[start:]
}
