package solve

import "sync"

// An Estimate is what is known of the consequences before their search has ended. The root package says what the fields mean.
type Estimate struct {
	Proven, Open []string
}

// An estimator tells a listener how the findings grow.
//
// Nothing is known to be a brave consequence until every component has an optimum, so the first estimate waits for that.
// Each estimate takes a pass over all symbols. So the next is due only after as many witnesses again as there have been.
type estimator struct {
	mutex  sync.Mutex // guards the findings too, since an estimate reads those of all components
	listen func(Estimate)

	waiting   int // components without a witness
	witnesses int // since none has been waiting
	lastOpen  int // symbols, in the last estimate
}

// noteWitness runs the change that a witness makes to the findings, and gives an estimate if one is due.
func (e *estimator) noteWitness(f *findings, isFirst bool, change func()) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if change(); isFirst {
		e.waiting--
	}
	if e.listen == nil || e.waiting > 0 {
		return
	}
	if e.witnesses++; e.witnesses&(e.witnesses-1) != 0 {
		return
	}
	if open := f.names(undecided); len(open) > 0 && len(open) != e.lastOpen {
		e.lastOpen = len(open)
		e.listen(Estimate{Proven: f.names(f.consequence), Open: open})
	}
}
