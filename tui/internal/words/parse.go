package words

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// ParseNumber reads a number as people type it: with an exponent, a Unicode minus, or a
// decimal comma that cannot be mistaken for a thousands separator.
func ParseNumber(typed string) (float64, error) {
	typed = strings.TrimSpace(typed)
	text := strings.NewReplacer("−", "-", "–", "-").Replace(typed)
	switch {
	case text == "":
		return 0, errors.New("type a number, such as 40, -2.5 or 1e6")
	case strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune("0123456789+-.,eE", r) }):
		return 0, notANumber(typed)
	case strings.ContainsFunc(text, unicode.IsSpace), strings.Count(text, ",")+strings.Count(text, ".") > 1:
		return 0, fmt.Errorf("write “%s” with one decimal mark at most, and no spaces or thousands separators", typed)
	case mayGroupThousands(text):
		whole, rest, _ := strings.Cut(text, ",")
		return 0, fmt.Errorf("“%s” could mean %s%s or %[2]s.%[3]s; type one of those", typed, whole, rest)
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case errors.Is(err, strconv.ErrRange), math.Abs(value) > LargestTyped:
		return 0, fmt.Errorf("“%s” is too large; stay within %g", typed, LargestTyped)
	case err != nil:
		return 0, notANumber(typed)
	}
	return value, nil
}

// LargestTyped is where solvers take a number for infinity.
const LargestTyped = 1e20

func notANumber(typed string) error {
	return fmt.Errorf("“%s” is not a number; write it like 40, -2.5 or 1e6, without units", typed)
}

// mayGroupThousands reports whether a comma has one to three digits before it, the first
// not zero, and exactly three after it.
func mayGroupThousands(text string) bool {
	whole, rest, _ := strings.Cut(strings.TrimLeft(text, "+-"), ",")
	return len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && len(rest) == 3 &&
		strings.Trim(whole+rest, "0123456789") == ""
}
