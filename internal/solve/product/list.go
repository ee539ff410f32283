// Package product lists the ways to take one answer from each independent component.
package product

import (
	"iter"
	"math"
	"sync/atomic"
)

// A Memory is the room that lists share for items that they may be asked for again.
type Memory struct {
	// Bytes is its size.
	Bytes int64
	used  atomic.Int64
}

// An Item knows roughly how much memory it holds.
type Item interface {
	Bytes() int
}

// A List reads a sequence that gives the same items on every run, as far as it is asked to.
type List[T Item] struct {
	run    iter.Seq[T]
	memory *Memory
	stored []T // its first items
	length int // or math.MaxInt while the end has not been seen

	next     func() (T, bool)
	stop     func()
	produced int
}

// NewList returns a list that has not started its sequence.
func NewList[T Item](run iter.Seq[T], memory *Memory) *List[T] {
	return &List[T]{run: run, memory: memory, length: math.MaxInt}
}

// At returns the item at a place, if the sequence is that long. Going back may run it again.
func (l *List[T]) At(place int) (item T, found bool) {
	if place < len(l.stored) {
		return l.stored[place], true
	}
	if place >= l.length {
		return item, false
	}
	if l.next == nil || l.produced > place {
		l.Pause()
		l.next, l.stop = iter.Pull(l.run)
	}
	for l.produced <= place {
		if item, found = l.next(); !found {
			l.length = l.produced
			l.Pause()
			return item, false
		}
		if l.produced++; l.produced == len(l.stored)+1 && l.mayStore(item) {
			l.stored = append(l.stored, item)
		}
	}
	return item, true
}

// Peek stores the first item of a new list, and reports whether there is one. Unlike At, it leaves
// nothing running, and so needs no coroutine.
func (l *List[T]) Peek() bool {
	for item := range l.run {
		l.stored = append(l.stored, item)
		return true
	}
	l.length = 0
	return false
}

// mayStore charges the item to the shared memory, if there is room. The first item is always kept.
func (l *List[T]) mayStore(item T) bool {
	if len(l.stored) == 0 {
		return true
	}
	if l.memory.used.Load() >= l.memory.Bytes {
		return false
	}
	l.memory.used.Add(int64(item.Bytes()))
	return true
}

// Length returns the number of items, if the end has been seen.
func (l *List[T]) Length() (int, bool) { return l.length, l.length != math.MaxInt }

// Pause frees the running sequence. The list can still be read.
func (l *List[T]) Pause() {
	if l.stop != nil {
		l.stop()
	}
	l.next, l.stop, l.produced = nil, nil, 0
}
