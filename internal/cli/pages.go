package cli

import (
	"os"

	"github.com/aspex-solver/aspex/internal/cli/flags"
)

const (
	// smallInput is solved sooner than huge pages are set up.
	smallInput = 300 << 10
	// heapPerInputByte is about what loading takes at most.
	heapPerInputByte = 16
	minHugeHeap      = 64 << 20
	maxHugeHeap      = 1 << 30
)

// prepareHeap uses huge pages unless the input is known to be small.
func prepareHeap(files []string) {
	var size int64
	if len(files) == 0 { // a server, whose program is yet to come
		size = maxHugeHeap / heapPerInputByte
	}
	for _, name := range files {
		info, err := os.Stat(name)
		if name == flags.Stdin {
			info, err = os.Stdin.Stat()
		}
		if err == nil && info.Mode().IsRegular() {
			size += info.Size()
		} else if name == flags.Stdin {
			size += smallInput // a grounder's pipe, most likely, and there is time while it starts
		}
	}
	if size >= smallInput {
		useHugePages(int(min(maxHugeHeap, minHugeHeap+heapPerInputByte*size)))
	}
}
