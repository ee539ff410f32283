package contestant

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

// Aspex is the contestant to which all others are compared.
func (t Tools) Aspex() Contestant {
	return t.aspexWith("aspex")
}

// Gophersat is aspex on its second engine.
func (t Tools) Gophersat() Contestant {
	return t.aspexWith("gophersat", "--engine=gophersat")
}

func (t Tools) aspexWith(name string, options ...string) Contestant {
	return Contestant{Name: name, Plan: func(in Input) *Plan {
		if in.Order == task.Stated {
			args := slices.Concat(in.Sources, []string{"--gringo=" + t.Gringo, "-Wnone"}, options, countOrMode(in.Question))
			return &Plan{Steps: []Step{solve(name, t.AspexPath, args...)}}
		}
		args := append([]string{GroundFile, "--project=show", "--order=" + string(in.Order)}, options...)
		args = append(args, countOrMode(in.Question)...)
		if in.Pareto {
			args = append(args, "--levels=pareto")
		}
		if in.Query != "" {
			args = append(args, "--query="+in.Query)
		}
		return &Plan{Steps: []Step{t.Ground(in.Sources), solve(name, t.AspexPath, args...)}}
	}}
}
