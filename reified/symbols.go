package reified

import (
	"hash/maphash"
	"slices"
	"strings"
)

const (
	firstSlotCount = 16
	firstChunkSize = 256
	maxChunkSize   = 256 << 10
)

// A symbolTable holds symbols in the order of their arrival, and finds them by name.
// A name costs no allocation of its own. The zero value is an empty table.
type symbolTable struct {
	entries []Symbol
	slots   []slot // open addressing; the length is a power of two, and at most half are in use
	seed    maphash.Seed
	chunk   *strings.Builder // the newest of the blocks in which the names lie end to end
}

// A slot keeps the hash, so that neither a collision nor growth has to look at a name.
type slot struct {
	hash  uint32
	entry uint32 // the index plus one, or 0 if the slot is free
}

func (t *symbolTable) clone() symbolTable {
	return symbolTable{entries: slices.Clone(t.entries), slots: slices.Clone(t.slots), seed: t.seed, chunk: new(strings.Builder)}
}

func (t *symbolTable) find(name []byte) (int, bool) {
	if len(t.slots) == 0 {
		return 0, false
	}
	found, _ := t.probe(name)
	return int(found.entry) - 1, found.entry != 0
}

// intern returns the index of the symbol with the given name. If that is new, the caller must
// give it its literal.
func (t *symbolTable) intern(name []byte) (index int, added bool) {
	if 2*len(t.entries) >= len(t.slots) {
		t.grow()
	}
	found, hash := t.probe(name)
	if added = found.entry == 0; added {
		t.entries = append(doubled(t.entries), Symbol{Name: t.store(name)})
		*found = slot{hash: hash, entry: uint32(len(t.entries))}
	}
	return int(found.entry) - 1, added
}

// add adds symbol unless its name is taken, and reports whether it did.
func (t *symbolTable) add(symbol Symbol) bool {
	i, added := t.intern([]byte(symbol.Name))
	if added {
		t.entries[i].Lit, t.entries[i].Hidden = symbol.Lit, symbol.Hidden
	}
	return added
}

// probe returns the slot that holds name, or else the free one where it belongs.
func (t *symbolTable) probe(name []byte) (*slot, uint32) {
	hash := uint32(maphash.Bytes(t.seed, name))
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.entry == 0 || s.hash == hash && t.entries[s.entry-1].Name == string(name) {
			return s, hash
		}
	}
}

func (t *symbolTable) grow() {
	old := t.slots
	if old == nil {
		t.seed, t.chunk = maphash.MakeSeed(), new(strings.Builder)
	}
	t.slots = make([]slot, max(2*len(old), firstSlotCount))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.entry == 0 {
			continue
		}
		i := s.hash & mask
		for t.slots[i].entry != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}

func (t *symbolTable) store(name []byte) string {
	if size := t.chunk.Cap(); size-t.chunk.Len() < len(name) {
		t.chunk.Reset()
		t.chunk.Grow(max(min(2*size, maxChunkSize), firstChunkSize, len(name)))
	}
	start := t.chunk.Len()
	t.chunk.Write(name)
	return t.chunk.String()[start:]
}

func tableOf(symbols []Symbol) (t symbolTable) {
	for _, symbol := range symbols {
		t.add(symbol)
	}
	return t
}
