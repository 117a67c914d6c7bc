package study

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// toUTF8 undoes what an editor may have done in saving a study: a byte-order mark, or UTF-16
// with one. Without a mark the text must be UTF-8, lest names and notes be misread.
func toUTF8(data []byte) ([]byte, error) {
	if len(data) > 0 && data[0] >= utf8.RuneSelf {
		text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
		if err != nil {
			return nil, err
		}
		data = text
	}
	// An action in flight may stop in the middle of a character.
	whole := data[:bytes.LastIndex(data, []byte(trailer))+1]
	if !utf8.Valid(whole) || len(whole) == 0 && !utf8.Valid(data) {
		return nil, errors.New("it is not UTF-8 text")
	}
	return data, nil
}
