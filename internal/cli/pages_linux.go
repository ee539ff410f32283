package cli

import (
	"runtime/debug"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages asks the kernel for huge pages under the first so many bytes of the heap, after a delay.
//
// Loading a program is mostly the first touch of fresh memory, and with small pages the faults cost
// a third of the run. The runtime has no setting for this, so a block is allocated and freed;
// the heap then grows into it. The block is only address space, but a limit on that would count it.
func useHugePages(bytes int, delay time.Duration) {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur < 8*maxHugeHeap {
			return
		}
	}
	start := uintptr(unsafe.Pointer(unsafe.SliceData(make([]byte, bytes))))
	debug.FreeOSMemory()
	advise := func(advice uintptr) { _, _, _ = unix.Syscall(unix.SYS_MADVISE, start, uintptr(bytes), advice) } // it is only advice
	if delay == 0 {
		advise(unix.MADV_HUGEPAGE)
		return
	}
	time.AfterFunc(delay, func() {
		advise(unix.MADV_HUGEPAGE)
		advise(unix.MADV_COLLAPSE) // for the pages that are in use by now
	})
}
