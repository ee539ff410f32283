// Aspex prints the optimal answer sets of a logic program.
//
// Usage:
//
//	aspex [options] [N] [file ...]
//
// "aspex --help" lists the options, and docs/cli.md is the reference.
package main

import (
	"os"

	"github.com/aspex-solver/aspex/internal/cli"
)

func main() {
	os.Exit(int(cli.Run(os.Args[0], os.Args[1:])))
}
