package product

import "slices"

// An Odometer steps through the combinations of one item from each list. The first list changes fastest.
type Odometer[T Item] struct {
	wheels []wheel[T]
	// show is told each item that enters the combination, in place of the last from the same list.
	show func(T)
}

type wheel[T Item] struct {
	list  *List[T]
	place int
}

// Start shows the first combination. It returns nil if some list is empty.
func Start[T Item](lists []*List[T], show func(T)) *Odometer[T] {
	o := &Odometer[T]{wheels: make([]wheel[T], len(lists)), show: show}
	for i, list := range lists {
		first, found := list.At(0)
		if !found {
			return nil
		}
		o.wheels[i].list = list
		show(first)
	}
	return o
}

// Advance moves on by some combinations, and reports whether there were that many left.
func (o *Odometer[T]) Advance(steps int) bool {
	passed := 0
	for ; steps > 0; passed++ {
		if passed == len(o.wheels) {
			return false
		}
		w := &o.wheels[passed]
		place := w.place + steps
		item, found := w.list.At(place)
		if steps = 0; !found {
			length, _ := w.list.Length()
			if steps, place = place/length, place%length; place == w.place {
				continue
			}
			item, _ = w.list.At(place)
		}
		w.place = place
		o.show(item)
	}
	o.dropFixed(passed)
	return true
}

// dropFixed forgets those of the first few wheels that have only one item.
func (o *Odometer[T]) dropFixed(passed int) {
	start := passed
	for _, w := range slices.Backward(o.wheels[:passed]) {
		if length, _ := w.list.Length(); length != 1 {
			start--
			o.wheels[start] = w
		}
	}
	o.wheels = o.wheels[start:]
}
