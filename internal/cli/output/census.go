package output

import (
	"fmt"
	"math/big"

	"github.com/aspex-solver/aspex"
)

// A Census is the result of a count.
type Census struct {
	// Count is only a lower bound unless the run is complete.
	Count *big.Int
	// Frequencies is nil unless they were asked for and are known.
	Frequencies []aspex.Frequency
}

// Share returns a frequency as a fraction of the count.
func (c *Census) Share(f aspex.Frequency) float64 {
	share, _ := new(big.Rat).SetFrac(f.Count, c.Count).Float64()
	return share
}

func (c *Census) appendTable(b []byte) []byte {
	width := len(c.Count.String())
	for _, f := range c.Frequencies {
		b = append(AppendWords(fmt.Appendf(b, "%*s %6.2f%% ", width, f.Count, 100*c.Share(f)), []string{f.Atom}), '\n')
	}
	return b
}

func (c *Census) appendJSONTable(b []byte) []byte {
	b = append(b, '{')
	for i, f := range c.Frequencies {
		if i > 0 {
			b = append(b, ',')
		}
		b = fmt.Appendf(AppendJSONString(append(b, "\n    "...), f.Atom), `: "%s"`, f.Count)
	}
	return append(b, "\n  }"...)
}
