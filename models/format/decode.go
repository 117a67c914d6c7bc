package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// maxFileSize bounds a file, before and after gunzip.
const maxFileSize = 256 << 20

var errTooLarge = errors.New("the file is larger than the limit of 256 MiB")

// decode turns a file, as any editor or system may have saved it, into plain text.
func decode(r io.Reader, name string) (*source, error) {
	s := &source{name: printable(name)}
	data, err := readAll(r, maxFileSize)
	if err == nil {
		data, err = gunzip(data, maxFileSize)
	}
	if err == nil {
		data, err = s.toUTF8(data)
	}
	if err != nil {
		return nil, s.errorf("%w", withoutPath(err))
	}
	s.text = normalize(string(data))
	if s.end() == 0 {
		return nil, s.errorf("the file is empty")
	}
	return s, nil
}

func readAll(r io.Reader, limit int64) ([]byte, error) {
	var data bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return nil, errTooLarge
			}
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	n, err := data.ReadFrom(io.LimitReader(r, limit+1))
	if n > limit {
		return nil, errTooLarge
	}
	return data.Bytes(), err
}

// gunzip unpacks data if it is gzipped. A first pass only measures, so that a small file
// that unpacks to a huge one is refused without filling the memory.
func gunzip(data []byte, limit int64) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	unpack := func(w io.Writer) (int64, error) {
		r, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return 0, err
		}
		return io.Copy(w, io.LimitReader(r, limit+1))
	}
	size, err := unpack(io.Discard)
	if err != nil {
		return nil, fmt.Errorf("the gzip data is damaged or cut short: %w", err)
	}
	if size > limit {
		return nil, fmt.Errorf("after gunzip, %w", errTooLarge)
	}
	text := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(text)
	return text.Bytes(), err
}

func (s *source) toUTF8(data []byte) ([]byte, error) {
	if kind := containerKind(data); kind != "" {
		return nil, fmt.Errorf("this is %s; a model must be plain text or gzipped text", kind)
	}
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if err := refuseOtherFormat(data); err != nil {
		return nil, err
	}
	if isBinary(data) {
		return nil, errors.New("this is a binary file; a model must be plain text or gzipped text")
	}
	if utf8.Valid(data) {
		return data, nil
	}
	s.notef("the file is not UTF-8, so it was read as Windows-1252")
	return decodeLegacyLines(data), nil
}

// decodeLegacyLines reads as Windows-1252 each line that is not UTF-8. Going by lines
// keeps names whole when a comment was pasted in from another editor.
func decodeLegacyLines(data []byte) []byte {
	text := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			text = append(text, line...)
			continue
		}
		for _, b := range line {
			text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(b))
		}
	}
	return text
}

func containerKind(data []byte) string {
	for _, c := range [...]struct{ magic, kind string }{
		{"PK\x03\x04", "a zip archive or an office document"},
		{"BZh9", "a bzip2 archive"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a zstd archive"},
		{"%PDF-", "a PDF document"},
		{`{\rtf`, "a rich text (RTF) document"},
	} {
		if bytes.HasPrefix(data, []byte(c.magic)) {
			return c.kind
		}
	}
	return ""
}

// wideEncoding recognizes UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes
// around a first character in ASCII, with which every format starts.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 2 {
		return nil
	}
	switch head := string(data[:min(len(data), 4)]); {
	case head == "\xff\xfe\x00\x00" || head[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff" || strings.HasPrefix(head, "\x00\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe" || head[1] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case head[:2] == "\xfe\xff" || head[0] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// isBinary looks for a zero byte, or for more control characters at the start than a few
// stray ones would explain.
func isBinary(data []byte) bool {
	head, controls := data[:min(len(data), 1024)], 0
	for _, b := range head {
		if b < '\t' || '\r' < b && b < 0x1a || 0x1b < b && b < ' ' {
			controls++
		}
	}
	return controls > 2+len(head)/32 || bytes.IndexByte(data, 0) >= 0
}

// normalize gives one spelling to line ends, spaces, minus signs and accented letters.
func normalize(text string) string {
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if isPlain(text) {
		return text
	}
	return norm.NFC.String(strings.Map(plainRune, strings.ReplaceAll(text, "\r\n", "\n")))
}

func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf || '\v' <= c && c <= '\r' {
			return false
		}
	}
	return true
}

func plainRune(r rune) rune {
	switch r {
	case '\n', '\t':
		return r
	case '\r', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '−', '‐', '‑', '‒', '–', '—':
		return '-'
	case '\uFEFF', '\u200B', '\u2060', '\u00AD', '\u200E', '\u200F': // invisible
		return -1
	}
	switch {
	case unicode.IsSpace(r):
		return ' '
	case '！' <= r && r <= '～': // ASCII as East Asian keyboards type it
		return r - '！' + '!'
	}
	return r
}
