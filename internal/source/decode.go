package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
)

// MaxSize is the largest source file, in bytes, that the lexer accepts.
const MaxSize = 16 << 20

// Decode undoes the ways in which editors differ. It drops a byte-order mark,
// converts UTF-16 that has one to UTF-8, and turns CRLF into LF. Other bytes,
// such as Latin-1 letters, stay as they are. Lines and columns do not move.
func Decode(saved []byte) string {
	var text string
	switch {
	case bytes.HasPrefix(saved, []byte{0xFF, 0xFE}):
		text = fromUTF16(saved[2:], binary.LittleEndian)
	case bytes.HasPrefix(saved, []byte{0xFE, 0xFF}):
		text = fromUTF16(saved[2:], binary.BigEndian)
	default:
		text = strings.TrimPrefix(string(saved), "\uFEFF")
	}
	return strings.ReplaceAll(text, "\r\n", "\n")
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2, len(data)/2+1)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	if len(data)%2 == 1 {
		units = append(units, '\uFFFD')
	}
	return string(utf16.Decode(units))
}
