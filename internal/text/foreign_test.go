package text_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/text"
)

func TestOtherProblemsAreNamed(t *testing.T) {
	for name, inputs := range map[string][]string{
		"DIMACS": {"p cnf 2 2\n1 2 0", strings.Repeat("c why\n", 5000) + "\np wcnf 1 1 9", "c---\nh 1 -2 0", "1 -2 0"},
		"OPB":    {"* #variable= 2 #constraint= 1", "* why\nmin: +1 x1 ;", "min:-1 ~x2;", "1 x1 +2 x2 >= 1;"},
	} {
		for _, input := range inputs {
			stream := open(t, strings.NewReader(input))
			assert.Equal(t, map[string]text.Format{"DIMACS": text.DIMACS, "OPB": text.OPB}[name], stream.Format(), input)
			assert.ErrorContains(t, stream.Reason(), name)
		}
	}
	for _, input := range []string{"c :- p.\np :- 1 < 2.", "p :- 1 {a}.", "min: a.", "c :- d.", "h :- 1 > 0\n."} {
		assert.Equal(t, text.SourceCode, open(t, strings.NewReader(input)).Format(), input)
	}
}

func TestPaddingIsRead(t *testing.T) {
	for name, file := range compressed(t) {
		padded := slices.Concat(file, file, make([]byte, 512))
		got, err := io.ReadAll(open(t, bytes.NewReader(padded)))
		require.NoError(t, err, name)
		assert.Equal(t, plain+plain, string(got), name)

		_, err = io.ReadAll(open(t, bytes.NewReader(append(padded, "more than padding"...))))
		assert.ErrorContains(t, err, name)
	}
}

func TestUnreadableCompressionComesWithAdvice(t *testing.T) {
	// A block header of 12 bytes, for the filters x86 and LZMA2.
	block := []byte{2, 1, 4, 0, 0x21, 1, 0, 0}
	xz := compressed(t)["xz"]
	filtered := slices.Concat(xz[:12], binary.LittleEndian.AppendUint32(block, crc32.ChecksumIEEE(block)), xz[24:])
	for advice, file := range map[string]string{
		"xz -d":             string(filtered),
		"zstd -d --long=31": "\x28\xb5\x2f\xfd\x00\xa8\x09\x00\x00a",
		"lz4 -d":            "\x04\x22\x4d\x18\x64\x40\xa7",
	} {
		assert.ErrorContains(t, open(t, strings.NewReader(file)).Reason(), advice)
	}
}

func TestBinaryDataIsRefusedFromItsFirstBlock(t *testing.T) {
	for _, data := range []string{"\x00", "\xff", "\x01"} {
		input := strings.NewReader(strings.Repeat(data, 1<<20))
		assert.ErrorContains(t, open(t, input).Reason(), "binary data")
		assert.Greater(t, input.Len(), 1<<19, "most is left unread")
	}
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(append([]byte("a.\n"), make([]byte, 1<<20)...))
	require.NoError(t, errors.Join(err, writer.Close()))
	assert.ErrorContains(t, open(t, &packed).Reason(), "2:1: expected text, found binary data")
}

func TestSourceIsNeverTakenForAnotherFormat(t *testing.T) {
	statements := []string{
		"1 { a ; b } 1 .", "0 { a } .", "2 <= #count { X : p ( X ) } .", "1 - 2 < 0 .", "1 * 2 { x1 } .", "3 = 3 :- a .", "asp .", "asp :- b .",
		"c .", "c :- p .", "p :- cnf .", "h :- 1 > 0 .", "min : x1 .", "clasp :- version .", "UNKNOWN { a } :- p ( UNKNOWN ) .",
		"SATISFIABLE = 1 :- p ( SATISFIABLE ) .", "{ a } .", "x1 .", ":- 1 { a } 0 .", "#const n = 1 .", "- a .",
	}
	gaps := []string{
		" ", " ", " ", " ", "\n", "\n", "\t", "\r\n", strings.Repeat(" ", 40), strings.Repeat("\n", 70), strings.Repeat(" ", 5000),
		" % 1 2 0\n", " %*\n1 2 0\np cnf 1 1\n*% ", " %*\n+1 x1 >= 1;\n*%\n",
	}
	seeded.Check(t, 2000, func(t *rapid.T) {
		var code string
		for _, statement := range rapid.SliceOfN(rapid.SampledFrom(statements), 1, 3).Draw(t, "statements") {
			for token := range strings.FieldsSeq(statement) {
				code += gaps[rapid.IntRange(0, len(gaps)-1).Draw(t, "gap")] + token
			}
		}
		stream, err := text.Open(iotest.HalfReader(strings.NewReader(code)))
		require.NoError(t, err)
		require.Equal(t, text.SourceCode, stream.Format(), "%.200q", code)
	})
}
