package output

import (
	"encoding/binary"
	"unicode/utf8"
)

const hexDigits = "0123456789abcdef"

// AppendWords appends words with blanks between them. Control characters other than tabs are
// escaped, so that a name can neither forge a line of output nor steer a terminal.
func AppendWords(b []byte, words []string) []byte {
	start := len(b)
	for i, word := range words {
		if i > 0 {
			b = append(b, ' ')
		}
		b = append(b, word...)
	}
	if !hasControl(b[start:]) {
		return b
	}
	raw := string(b[start:])
	b = b[:start]
	for i := range len(raw) {
		switch c := raw[i]; {
		case c == '\n':
			b = append(b, `\n`...)
		case c < ' ' && c != '\t':
			b = append(b, '\\', 'x', hexDigits[c>>4], hexDigits[c&0xf])
		default:
			b = append(b, c)
		}
	}
	return b
}

// hasControl looks at eight bytes a step: subtracting a blank from a byte sets
// a top bit that was clear only if some byte is less than a blank.
func hasControl(text []byte) bool {
	const blanks, topBits = 0x2020202020202020, 0x8080808080808080
	for ; len(text) >= 8; text = text[8:] {
		if word := binary.LittleEndian.Uint64(text); (word-blanks)&^word&topBits != 0 {
			return true
		}
	}
	for _, c := range text {
		if c < ' ' {
			return true
		}
	}
	return false
}

// AppendJSONString appends text as a JSON string. Bytes that are not UTF-8 are taken for Latin-1,
// which keeps apart the names that a replacement character would merge.
func AppendJSONString(b []byte, text string) []byte {
	b = append(b, '"')
	copied := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c >= ' ' && c < utf8.RuneSelf && c != '"' && c != '\\' {
			continue
		}
		if _, size := utf8.DecodeRuneInString(text[i:]); size > 1 {
			i += size - 1
			continue
		}
		b, copied = append(b, text[copied:i]...), i+1
		if c == '"' || c == '\\' {
			b = append(b, '\\', c)
		} else {
			b = append(b, '\\', 'u', '0', '0', hexDigits[c>>4], hexDigits[c&0xf])
		}
	}
	return append(append(b, text[copied:]...), '"')
}
