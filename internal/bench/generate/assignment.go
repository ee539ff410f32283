package generate

import _ "embed"

//go:embed encodings/assignment.lp
var assignmentEncoding string

// The orders on assignments, as preference statements.
var (
	//go:embed encodings/orders/nested.lp
	nestedOrder string
	//go:embed encodings/orders/aso.lp
	asoOrder string
	//go:embed encodings/orders/poset.lp
	posetOrder string
	//go:embed encodings/orders/minmax.lp
	minmaxOrder string
	//go:embed encodings/orders/defined.lp
	definedOrder string
)

// assignment has the jobs of several teams, each with a ranking of some machines and a time on each.
type assignment struct {
	jobs, machines, teams, clashes int
	order                          string
}

const (
	choicesPerJob = 3
	maxJobTime    = 100
)

func (a assignment) encoding() string { return assignmentEncoding + "\n" + a.order }

func (a assignment) addFacts(s *source) {
	s.fact("job(0..%d)", a.jobs-1)
	planted := make([]int, a.jobs) // an assignment that no clash may spoil
	for job := range a.jobs {
		s.fact("team(%d,%d)", job, job%a.teams)
		machines := s.distinct(choicesPerJob, a.machines)
		planted[job] = machines[s.IntN(choicesPerJob)]
		for rank, machine := range machines {
			s.fact("choice(%d,%d,%d)", job, rank+1, machine)
			s.fact("time(%d,%d,%d)", job, machine, 1+s.IntN(maxJobTime))
		}
	}
	for range a.clashes {
		if pair := s.distinct(2, a.jobs); planted[pair[0]] != planted[pair[1]] {
			s.fact("clash(%d,%d)", pair[0], pair[1])
		}
	}
}
