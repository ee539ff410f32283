package simplex

// freeVariables are those whose bounds differ. A search fixes most variables, and a pivot need not look at those.
type freeVariables struct {
	all     []Unknown
	placeOf []int32 // by variable
	size    int     // their entries
}

func (f *freeVariables) add(v Unknown, entries int) {
	f.placeOf[v] = int32(len(f.all))
	f.all, f.size = append(f.all, v), f.size+entries
}

func (f *freeVariables) remove(v Unknown, entries int) {
	place, last := f.placeOf[v], f.all[len(f.all)-1]
	f.all[place], f.placeOf[last] = last, place
	f.all, f.size = f.all[:len(f.all)-1], f.size-entries
}

// release frees a variable. The pivots since it was fixed may have passed it by, so its reduced cost is made anew.
func (s *Simplex) release(v Unknown) {
	if s.free.add(v, len(s.entries[v])); s.resting[v] {
		cost := s.objective[v]
		for _, e := range s.entries[v] {
			cost -= e.Coefficient * s.reduced[e.Other]
		}
		s.reduced[v], s.work = cost, s.work+len(s.entries[v])
	}
}

// spread fills the line from a combination of rows. It goes by those rows or by the free variables, whichever have
// fewer entries. So it may leave out the variables that are fixed or basic.
func (s *Simplex) spread() {
	s.line.clear()
	byRows := 0
	for _, index := range s.inverse.places {
		byRows += len(s.entries[s.row(index)])
	}
	if s.free.size/2+len(s.free.all) < byRows {
		s.spreadByColumns()
		return
	}
	for _, index := range s.inverse.places {
		row, weight := s.row(index), s.inverse.values[index]
		s.line.add(int32(row), -weight)
		for _, e := range s.entries[row] {
			s.line.add(int32(e.Other), weight*e.Coefficient)
		}
		s.work += 1 + len(s.entries[row])
	}
}

func (s *Simplex) spreadByColumns() {
	values, places, weights, first := s.line.values, s.line.places, s.inverse.values, Unknown(s.columns)
	for _, index := range s.inverse.places {
		values[s.row(index)], places = -weights[index], append(places, int32(s.row(index)))
	}
	for _, v := range s.free.all {
		var sum float64
		for _, e := range s.entries[v] {
			sum += weights[e.Other-first] * e.Coefficient
		}
		if sum != 0 && s.resting[v] {
			values[v], places = sum, append(places, int32(v))
		}
	}
	s.line.places, s.work = places, s.work+len(s.inverse.places)+len(s.free.all)+s.free.size/2
}
