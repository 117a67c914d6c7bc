package format

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"paretowalk/models"
)

func isSafe(message string) bool {
	return utf8.ValidString(message) && !strings.ContainsFunc(message, func(r rune) bool {
		return r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r))
	})
}

// checkOutcome holds for any input: messages are safe to print, and a model that was read
// survives both writers.
func checkOutcome(t *testing.T, loaded Loaded, err error) {
	t.Helper()
	messages := loaded.Notes
	if err != nil {
		messages = []string{err.Error()}
	}
	if text := strings.Join(messages, "\n"); !isSafe(text) {
		t.Fatalf("unsafe to print: %q", text)
	}
	if err != nil {
		return
	}
	_, units := unitHolders(loaded.Model)
	if !isSafe(loaded.Model.Description) || slices.ContainsFunc(units, func(unit *string) bool { return !isSafe(*unit) }) {
		t.Fatalf("unsafe to print: %+v", loaded.Model)
	}
	checkLPRoundTrip(t, loaded.Model)
	if !loaded.Model.HasPrices() && !slices.ContainsFunc(loaded.Model.Rows, func(r models.Row) bool { return r.Lower > r.Upper }) {
		checkMPSRoundTrip(t, loaded.Model)
	}
}

func FuzzLP(f *testing.F) {
	f.Add(fixture(f, "as-typed.lp"))
	f.Add(fixture(f, "multi-objectives.lp"))
	f.Add(marketWith("toll * road - [ 4 road * toll ] / 2"))
	f.Add("max a * b + [ a*a ]\nst\n b * a <= 3\nbounds\n a, b <= 4\ngeneral\n a\nend")
	f.Add("\\ paretowalk: variable x \"a b\"\nmin x + y[1, 2]\nbounds\n -inf <= x <= 1e30\n y[1,2] free\nbinary\n x\nsos\nend\n")
	f.Add("\xff\xfem\x00a\x00x\x00 \x00x\x00")
	f.Add("Minimize\ngen: #a + (b) + x;\nSubject To\nbound: x; + end = S1\nGenerals\nend\nEnd\n")
	f.Add("\\ " + gurobiMark + "\nmin a-b + c\nst\n r: a-b-c >= 1\nend")
	f.Add(annotated)
	f.Add(conditionsLP)
	f.Add("max x\nbin b\nfollower variables y\nfollower max y\nfollower st\n b = 1 -> -2 <= y <= 3\n y + b * y <= 4\nbounds y <= 9\nend")
	f.Add("\\ paretowalk: description \"a\\x1b\"\n\\ paretowalk: variable-unit x \"\\a\"\n\\* @unit F1: \x1b[0m *\\\nmax x")
	f.Add(gzipped(f, "max caf\xe9"))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := decode(strings.NewReader(text), "m")
		var loaded Loaded
		if err == nil && s.kind() == kindAux {
			t.Skip("it may name files")
		}
		if err == nil {
			loaded, err = read(s, "", Options{})
		}
		checkOutcome(t, loaded, err)
	})
}

func FuzzMPS(f *testing.F) {
	f.Add(fixture(f, "example1.mps"))
	f.Add(conditionsMPS)
	f.Add("* A plan.\nNAME p\n* @unit *: t\n* @unit a:b: =1\nROWS\n N c\nCOLUMNS\n a:b c 1\n c c 2\nENDATA\n")
	f.Add("ROWS\n N a 1 -1 0 0\n E c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x a 1 c 2 $ c\nRHS\n r a 1\nRANGES\n r c -0.1\nBOUNDS\n UP B x -1\n BV x\nENDATA\n")
	f.Add("ROWS\n N  MY COST\nCOLUMNS\n    COL 1     MY COST            1.5\nBOUNDS\n FR           COL 1\nENDATA\n")
	f.Fuzz(func(t *testing.T, text string) {
		loaded, err := readPair(text, "")
		checkOutcome(t, loaded, err)
	})
}

func FuzzAux(f *testing.F) {
	f.Add(indices)
	f.Add(sections + "@MPS\nm.mps\n")
	f.Add("N 1\nM 1\nLC y\nLR b\nLO 1\nOS -1\n")
	f.Fuzz(func(t *testing.T, text string) {
		loaded, err := readPair(instance, text)
		checkOutcome(t, loaded, err)
	})
}
