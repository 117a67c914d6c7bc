package report

import (
	"fmt"
	"strings"
	"unicode"
)

// Printable makes text safe to show on one line of a terminal. White space that would move
// the cursor becomes a space; other control characters, those that reorder text, and bytes
// that are not UTF-8 become U+FFFD.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) && (unicode.IsControl(r) || r == '\u2028' || r == '\u2029'):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF:
			return unicode.ReplacementChar
		default:
			return r
		}
	}, text)
}

// csvField quotes text for a spreadsheet. An apostrophe keeps it from running as a formula,
// also where the spreadsheet splits lines at semicolons and ignores the quotes.
func csvField(text string) string {
	var b strings.Builder
	cellStart := true
	for _, r := range Printable(text) {
		if cellStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			b.WriteByte('\'')
		}
		cellStart = r == ';' || cellStart && (unicode.IsSpace(r) || r == '"')
		b.WriteRune(r)
	}
	text = b.String()
	if strings.ContainsAny(text, `",;`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// markdownText escapes whatever Markdown reads as markup within a line or a table cell.
func markdownText(text string) string {
	runes := []rune(Printable(text))
	inWord := func(i int) bool {
		return 0 <= i && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var b strings.Builder
	for i, r := range runes {
		switch {
		case r == '<', r == '>', r == '&': // not every dialect lets a backslash escape these
			fmt.Fprintf(&b, "&#%d;", r)
			continue
		case strings.ContainsRune("\\`*[]|~#$", r), r == '_' && (!inWord(i-1) || !inWord(i+1)):
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// appendJSONString appends text as a JSON string that is also safe to show in a terminal.
func appendJSONString(b []byte, text string) []byte {
	b = append(b, '"')
	for _, r := range text {
		switch {
		case r == '"', r == '\\':
			b = append(b, '\\', byte(r))
		case ' ' <= r && r <= '~':
			b = append(b, byte(r))
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = append(b, string(r)...)
		}
	}
	return append(b, '"')
}
