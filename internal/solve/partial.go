package solve

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
)

// A piece is one part's contribution to an answer.
type piece struct {
	part  int
	shown []prepare.SymbolID
	costs []sat.Weight   // by goal of the part
	model sat.Assignment // only if answers are verified
}

type pieceList = product.List[*piece]

func (p *piece) Bytes() int {
	const header = 96
	return header + 4*len(p.shown) + 8*len(p.costs) + len(p.model)
}

// pieceMaker returns a function that reads the pieces of a part off its models.
func (s *search) pieceMaker(id int) func(sat.Assignment) *piece {
	p := &s.plan.Parts[id]
	var shown []prepare.SymbolID
	return func(model sat.Assignment) *piece {
		shown = shown[:0]
		for _, symbol := range p.Shown {
			if model.Holds(symbol.Lit) {
				shown = append(shown, symbol.Symbol)
			}
		}
		made := &piece{part: id, shown: slices.Clone(shown), costs: make([]sat.Weight, len(p.Goals))}
		for i := range p.Goals {
			made.costs[i] = model.Sum(p.Goals[i].Terms)
		}
		if s.Verify {
			made.model = model.Clone()
		}
		return made
	}
}

// pieces lists the answers of a part within a region; nil is all of it.
func (s *search) pieces(id int, region *dominance.Formula) iter.Seq[*piece] {
	return func(yield func(*piece) bool) {
		l, makePiece := s.newLoop(id), s.pieceMaker(id)
		if region != nil {
			l.Confine(*region)
		}
		l.eachAnswer(func(model sat.Assignment) bool { return yield(makePiece(model)) })
	}
}

func (s *search) newList(pieces iter.Seq[*piece]) *pieceList {
	list := product.NewList(pieces, &s.memory)
	s.lists = append(s.lists, list)
	return list
}

// An assembly is an answer made of one piece of each part. Changing a piece costs only its size.
type assembly struct {
	plan   *prepare.Plan
	pieces []*piece
	shown  []uint64 // a bit for each symbol
	count  int      // of those bits
	costs  []sat.Weight
}

func (s *search) newAssembly() *assembly {
	return &assembly{
		plan:   s.plan,
		pieces: make([]*piece, len(s.plan.Parts)),
		shown:  make([]uint64, (len(s.Program.Symbols())+63)/64),
		costs:  slices.Clone(s.plan.Offsets),
	}
}

func (a *assembly) put(p *piece) {
	if old := a.pieces[p.part]; old != p {
		if old != nil {
			a.toggle(old, -1)
		}
		a.toggle(p, 1)
		a.pieces[p.part] = p
	}
}

func (a *assembly) toggle(p *piece, sign int) {
	for _, id := range p.shown {
		a.shown[id/64] ^= 1 << (id % 64)
	}
	a.count += sign * len(p.shown)
	for i, cost := range p.costs {
		a.costs[a.plan.Parts[p.part].Goals[i].Criterion] += sat.Weight(sign) * cost
	}
}

func (s *search) answerOf(a *assembly) Answer {
	symbols := s.Program.Symbols()
	atoms := make([]string, 0, a.count)
	for i, word := range a.shown {
		for ; word != 0; word &= word - 1 {
			atoms = append(atoms, symbols[64*i+bits.TrailingZeros64(word)].Name)
		}
	}
	return Answer{Atoms: atoms, Costs: slices.Clone(a.costs)}
}
