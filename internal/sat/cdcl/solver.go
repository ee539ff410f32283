package cdcl

import (
	"context"
	"math/rand/v2"

	"github.com/aspex-solver/aspex/internal/sat"
)

type (
	lit      = sat.Lit
	variable = sat.Var
	weight   = sat.Weight
)

type solver struct {
	ctx      context.Context
	counters *sat.Counters
	capacity capacity
	progress sat.Progress
	work     work
	ticks    sat.Ticks
	unsat    bool // the constraints alone have no model

	values     []sat.Truth // by literal
	origins    []origin    // by variable
	trail      []lit
	head       int // trail[:head] has been propagated
	binaryHead int // and trail[:binaryHead] through the binary clauses
	frames     []frame

	assumptions []lit
	next        int32 // assumptions[:next] hold
	conflict    []lit
	late        lateLits

	clauses  clauseStore
	binaries listPool[lit] // what each literal implies when it is false
	watches  listPool[watch]
	sums     sumStore
	hooks    hooks
	outbox   outbox
	checks   []sat.Check

	phases        phases
	cold          coldRestarts
	inprocessing  inprocessing
	decomposition decomposition
	steering      *steering // or nil
	queue         queue
	heap          heap
	schedule      schedule
	analysis      analysis

	marked []bool // by literal; all false between uses
	buffer []lit
}

// work is what the solver has done since it last reported to the counters.
type work struct {
	decisions, conflicts, propagations, restarts int64
}

// New returns a solver with the variables 0 to vars-1. It is a [sat.Guided].
func New(ctx context.Context, vars int, counters *sat.Counters) sat.Solver {
	return newSolver(ctx, vars, counters, standard)
}

func newSolver(ctx context.Context, vars int, counters *sat.Counters, t tuning) *solver {
	vars = max(vars, 1)
	refuseBeyond(vars, fullCapacity.variables, "variables")
	room := vars + vars/16 + 4 // criteria add a few variables; that should not copy everything
	s := &solver{
		ctx:      ctx,
		counters: counters,
		capacity: fullCapacity,
		values:   make([]sat.Truth, 0, 2*room),
		marked:   make([]bool, 0, 2*room),
		origins:  make([]origin, 0, room),
		trail:    make([]lit, 0, room),
		phases:   phases{saved: make([]lit, 0, room)},
		watches:  newListPool[watch](room),
		binaries: newListPool[lit](room),
		clauses:  clauseStore{arena: make([]lit, 1)},
		queue:    newQueue(room),
		schedule: newSchedule(t),
		analysis: analysis{marks: make([]mark, 0, room)},
	}
	for range vars {
		s.NewVar()
	}
	s.assign(sat.True, noReason)
	return s
}

func (s *solver) NewVar() variable {
	refuseBeyond(len(s.origins)+1, s.capacity.variables, "variables")
	v := variable(len(s.origins))
	s.values = append(s.values, sat.Open, sat.Open)
	s.marked = append(s.marked, false, false)
	s.origins = append(s.origins, origin{})
	s.phases.saved = append(s.phases.saved, v.Neg())
	s.binaries.addVar()
	s.watches.addVar()
	s.analysis.marks = append(s.analysis.marks, unmarked)
	s.queue.add(v)
	if s.steering != nil {
		s.steering.addVar()
	}
	if s.schedule.stable {
		s.heap.addVar()
	}
	return v
}

func (s *solver) Holds(l lit) bool { return s.values[l] == sat.Holds }

func (s *solver) Fixed(l lit) bool { return s.Holds(l) && s.level(l) == 0 }

func (s *solver) Force(tiers [][]lit) {
	if len(tiers) > 0 {
		s.Steer(nil)
	}
	if len(tiers) > 0 || s.queue.forcing() {
		s.backtrack(0)
		if s.queue.arrange(tiers); s.schedule.stable {
			s.fillHeap()
		}
	}
}

func (s *solver) Shuffle(seed uint64) {
	s.Steer(nil)
	s.backtrack(0)
	random := rand.New(rand.NewPCG(seed, 0))
	for _, v := range random.Perm(len(s.origins) - 1) {
		moved := variable(v + 1)
		s.phases.saved[moved] = moved.Pos().NotIf(random.IntN(2) == 0)
		s.queue.moveToFront(moved)
		s.queue.reopen(moved)
	}
	s.schedule.stable, s.schedule.nextSwitch = false, 0
}

func (s *solver) AddCheck(check sat.Check) { s.checks = append(s.checks, check) }

func (s *solver) Progress() sat.Progress { return s.progress }

func (s *solver) Spent() sat.Ticks { return s.ticks }

func (s *solver) Solve(assumptions ...lit) bool {
	return s.Try(sat.Unlimited, assumptions...) == sat.Satisfiable
}

func (s *solver) Try(budget sat.Ticks, assumptions ...lit) sat.Verdict {
	s.counters.Calls.Add(1)
	defer s.report()
	s.assume(assumptions)
	s.prepareColdRestarts()
	s.startCall()
	return s.search(budget)
}

func (s *solver) Resume(budget sat.Ticks) sat.Verdict {
	defer s.report()
	if !s.unsat {
		s.assumptions[s.next] = sat.True
	}
	s.startCall()
	return s.search(budget)
}

func (s *solver) report() {
	s.counters.Decisions.Add(s.work.decisions)
	s.counters.Conflicts.Add(s.work.conflicts)
	s.counters.Propagations.Add(s.work.propagations)
	s.counters.Restarts.Add(s.work.restarts)
	s.work = work{}
}
