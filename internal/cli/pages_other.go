//go:build !linux

package cli

// Only Linux takes advice on pages.

func reserveHeap(int) heapRange { return heapRange{} }

func (heapRange) useHugePages(bool) {}

func (heapRange) populate() {}
