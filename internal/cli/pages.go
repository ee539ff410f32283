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
	// earlyHeapPerInputByte is about what loading takes before any garbage is collected.
	earlyHeapPerInputByte = 28
	minHugeHeap           = 64 << 20
	maxHugeHeap           = 1 << 30
	// populatedAtOnce keeps each call of the kernel short, since it holds a lock that the runtime needs now and then.
	populatedAtOnce = 1 << 20
)

// A heapRange is a stretch of the addresses of the heap.
//
// Loading a program is mostly the first touch of fresh memory, and the faults on small pages cost a third of the time.
// Huge pages avoid them in a long run. In a short one, another thread fetches the pages ahead of their use.
type heapRange struct {
	start uintptr
	bytes int
}

// prepareHeap makes the heap ready for the files, unless they are known to be small. Without files it is for a server.
func prepareHeap(files []string) (heap heapRange) {
	size := inputSize(files)
	switch {
	case len(files) == 0:
		heap = reserveHeap(maxHugeHeap)
	case size >= smallInput:
		heap = reserveHeap(int(min(maxHugeHeap, minHugeHeap+heapPerInputByte*size)))
	default:
		return heap
	}
	if size >= largeInput {
		heap.useHugePages(false)
	} else {
		time.AfterFunc(hugePageDelay, func() { heap.useHugePages(true) })
		heap.expect(size)
	}
	return heap
}

// expect fetches, in the background, the pages that a ground program of so many bytes will need first.
func (h heapRange) expect(inputBytes int64) {
	if inputBytes < smallInput {
		return
	}
	go func() {
		for at, end := 0, int(min(int64(h.bytes), quietHeap, earlyHeapPerInputByte*inputBytes)); at < end; at += populatedAtOnce {
			heapRange{h.start + uintptr(at), min(populatedAtOnce, end-at)}.populate()
		}
	}()
}

func inputSize(files []string) (size int64) {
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
	return size
}
