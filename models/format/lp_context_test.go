package format

import (
	"strings"
	"testing"
)

// Whatever a word is to the format, a model must mean the same as with an ordinary name.
func TestKeywordsAsNamesWithoutIndentation(t *testing.T) {
	const words = "gen bin int end bound bounds min max st free general binary integers semi sos Bin End Maximize"
	for place, text := range map[string]string{
		"first in a list":  "Minimize\nOBJ: 2 @ + y\nSubject To\nc: @ + y >= 1\nBounds\n 0 <= @ <= 9\nGenerals\n@\ny\nEnd\n",
		"last in a list":   "minimize\nobj: 1 @ + 1 y\nsubject to\nc: 1 y >= 1\nBounds\n@ free\nGeneral\ny\n@\nEnd\n",
		"before a section": "Minimize\nOBJ: @ + y\nSubject To\nc: y >= 1\nGenerals\n@\nBinaries\ny\nEnd\n",
		"a row":            "Minimize\nOBJ: x\nSubject To\nc: x <= 3\n@: x >= -5\nEnd\n",
		"the first row":    "Minimize\nOBJ: x\nSubject To\n@: x >= -5\nEnd\n",
		"a wrapped row":    "Minimize\nOBJ: x\nSubject To\n@: x\n + y\n >= 2\nEnd\n",
		"an objective":     "Minimize\n@: x + y\nSubject To\nc: x >= 1\nEnd\n",
		"a wrapped term":   "Minimize\nOBJ: x +\n@ + y\nSubject To\nc: x +\n@\n>= 1\nEnd\n",
		"an unnamed row":   "Minimize\nOBJ: @\nSubject To\n@ - x >= 1\nEnd\n",
	} {
		want := describe(mustRead(t, text).Model)
		for word := range strings.FieldsSeq(words) {
			t.Run(place+"/"+word, func(t *testing.T) {
				checkModel(t, mustRead(t, strings.ReplaceAll(text, "@", word)).Model, strings.ReplaceAll(want, "@", word))
			})
		}
	}
}

func TestDoubtfulTextIsReadFromItsContext(t *testing.T) {
	const gurobi = "\\ " + gurobiMark + "\n"
	for _, c := range []struct{ text, want, note string }{
		{"max x\nst\n c: x <= 4\nBounds: x >= -5", "max F1: 1·x; c: 1·x [-Inf,4]; x [-5,Inf]", ""},
		{"max x\nst:\nc: x <= 4\nbounds: x >= -5", "max F1: 1·x; c: 1·x [-Inf,4]; x [-5,Inf]", ""},
		{"max x\nst\nc: x <= 4\nbound: x >= -5", "max F1: 1·x; c: 1·x [-Inf,4]; bound: 1·x [-5,Inf]", "the name of a row"},
		{"max 2 bin + x + y\ngen\nx\nbin\ny", "max F1: 2·bin 1·x 1·y; x int [0,Inf]; y int [0,1]", "read as a section"},
		{"max 2 bin + x + y\nGeneral\nx\nbin\ny", "max F1: 2·bin 1·x 1·y; bin int [0,Inf]; x int [0,Inf]; y int [0,Inf]", ""},
		{"max\n z: gen\nbin\ngen\n gen\nsemi", "max z: 1·gen; gen int [0,Inf]", "read as a section"},
		{"max #a + 2 %b + 3 (c)\nst\n #a <= 2 %b", "max F1: 1·#a 2·%b 3·(c); R1: 1·#a -2·%b [-Inf,0]", ""},
		{"max x + 2 (x)", "max F1: 1·x 2·(x)", "with its parentheses"},
		{"max x + 2 x;\nst\n x; <= 4", "max F1: 1·x 2·x;; R1: 1·x; [-Inf,4]", "with its semicolon: x;"},
		{"max x + y\nint x;y", "max F1: 1·x 1·y; x;y int [0,Inf]", "not as a list"},
		{gurobi + "min 3 a-b + a-b-2", "min F1: 3·a-b 1·a-b-2", "read as one name"},
		{gurobi + "min a + b\nst\n a-2b >= 1", "min F1: 1·a 1·b; R1: 1·a -2·b [1,Inf]", "read as a difference"},
		{"min 3 a-b + c", "min F1: 3·a -1·b 1·c", "or _ in a name): a-b"},
		{"min 3a-b+c", "min F1: 3·a -1·b 1·c", ""},
		{"min 2024_sales", "min F1: 2024·_sales", "cannot start with a digit: 2024_sales"},
		{"min 2nd_shift", "min F1: 2·nd_shift", "cannot start with a digit: 2nd_shift"},
		{"max S1\nst\n a + 2 b = S1", "max F1: 1·S1; R1: -1·S1 1·a 2·b [0,0]", ""},
		{"max a\nst\n a + b = S1", "max F1: 1·a; R1: 1·a 1·b -1·S1 [0,0]", "Xpress"},
	} {
		t.Run(c.text, func(t *testing.T) {
			loaded := mustRead(t, c.text+"\nend")
			checkModel(t, loaded.Model, c.want)
			checkNote(t, loaded, c.note)
		})
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	const rows = "max x\nst\n"
	for cause, texts := range map[string][]string{
		"cannot have spaces":        {"min\n total cost: x", "min total net cost: x", "max 2024 profit: x", rows + "a b c: x <= 1"},
		"or a colon":                {"min\nOBJ: 2 s_06:00", "min\nOBJ: s_06:00 + y", rows + "c: x + s:a >= 1"},
		"special ordered sets":      {rows + "p: a + 2 b = S1\nq: c + 2 d = S1", rows + "p: S2:: a:1 b:2", rows + "S1:: a:1 b:2"},
		"needs another name":        {rows + "x + inf >= 3", rows + "c: inf >= 3", "max x - Infinity", "max 2 inf", "max x\nbounds\n inf <= 4", "max x\nint inf"},
		"cannot start with a digit": {"max 3 2nd", "max x\nbounds\n 2nd <= 4", "max x\nint 2nd"},
		"a comment starts with":     {rows + "x <= 4 #four", rows + "x <= 4 #at most", rows + "x <= 4 #kg\ny <= 2 #kg", "max\n#profit\n z: x", "max x\nint x %whole"},
		"multiply out":              {rows + "2(x+y) <= 4", rows + "(1/2) x <= 4"},
		"lp_solve":                  {"/* m */\nmax: 3a;\nc: a<=8;", "min: a+b;\na+b>=8;", "// m\n2 a;\na>=1;"},
		"Bensolve":                  {"c remark\np vlp min 1 2 2 2 2\na 1 1 1"},
	} {
		for _, text := range texts {
			t.Run(text, func(t *testing.T) {
				_, err := Read(strings.NewReader(text+"\nend"), "m", Options{})
				checkError(t, err, cause)
			})
		}
	}
}
