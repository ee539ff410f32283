package cli

import (
	"runtime/debug"
	"unsafe"

	"golang.org/x/sys/unix"
)

// reserveHeap returns the addresses that the next so many bytes of the heap will have, or none.
//
// The runtime does not tell them, so a block is allocated and freed; the heap then grows into it.
// The block is only address space, but a limit on that would count it.
func reserveHeap(bytes int) heapRange {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur < 8*maxHugeHeap {
			return heapRange{}
		}
	}
	start := uintptr(unsafe.Pointer(unsafe.SliceData(make([]byte, bytes))))
	debug.FreeOSMemory()
	return heapRange{start, bytes}
}

// advise ignores errors, since it gives only advice.
func (h heapRange) advise(advice uintptr) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, h.start, uintptr(h.bytes), advice)
}

// useHugePages asks for huge pages, also in place of the small ones that are in use.
func (h heapRange) useHugePages(inUse bool) {
	if h.advise(unix.MADV_HUGEPAGE); inUse {
		h.advise(unix.MADV_COLLAPSE)
	}
}

// populate has the kernel provide the pages. It does not change what they hold.
func (h heapRange) populate() { h.advise(unix.MADV_POPULATE_WRITE) }
