package cli

import (
	"os"
	"time"

	"github.com/aspex-solver/aspex/internal/cli/flags"
)

const (
	// smallInput is solved sooner than huge pages are set up.
	smallInput = 300 << 10
	// Any but a largeInput gets huge pages only after hugePageDelay. A virtual machine hands its free huge pages back to
	// the host, and fetching them again can take as long as a short run. Small pages are mostly still at hand.
	largeInput    = 4 << 20
	hugePageDelay = 500 * time.Millisecond
	// heapPerInputByte is about what loading takes at most.
	heapPerInputByte = 16
	minHugeHeap      = 64 << 20
	maxHugeHeap      = 1 << 30
)

// prepareHeap uses huge pages unless the input is known to be small.
func prepareHeap(files []string) {
	if len(files) == 0 { // a server, whose program is yet to come
		useHugePages(maxHugeHeap, hugePageDelay)
		return
	}
	var size int64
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
	switch heap := int(min(maxHugeHeap, minHugeHeap+heapPerInputByte*size)); {
	case size >= largeInput:
		useHugePages(heap, 0)
	case size >= smallInput:
		useHugePages(heap, hugePageDelay)
	}
}
