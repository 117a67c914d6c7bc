package format

import (
	"strings"
	"testing"
)

func TestLPSyntax(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"mixed senses and constants", "Maximize\n a: 3 x + 2\nMinimize\n b: 4 y - x - 10\n c: y", "max a: 3·x 2; min b: -1·x 4·y -10; min c: 1·y"},
		{"unnamed objectives", "max x\nmin: y\n F2: x", "max F1: 1·x; min F2_2: 1·y; min F2: 1·x"},
		{"an empty objective", "min\nst\n x >= 1", "min F1:; R1: 1·x [1,Inf]"},
		{"products and signs", "max\n 2*x + y * 3 - -z + - .5e1 w + 2×v", "max F1: 2·x 3·y 1·z -5·w 2·v"},
		{"a name like an exponent", "max\n 2e + 3e1 x + 4 e1", "max F1: 2·e 30·x 4·e1"},
		{"a coefficient before a line end", "max\n 2\n x", "max F1: 2·x"},
		{"every relation", "max x\nst\n x<1\n x=<2\n x≤3\n x>4\n x=>5\n x≥6\n x==7",
			"max F1: 1·x; R1: 1·x [-Inf,1]; R2: 1·x [-Inf,2]; R3: 1·x [-Inf,3]; R4: 1·x [4,Inf]; R5: 1·x [5,Inf]; R6: 1·x [6,Inf]; R7: 1·x [7,7]"},
		{"terms on both sides", "max x\nst\n x + 1 <= 4 + 2y - x\n 3 >= x", "max F1: 1·x; R1: 2·x -2·y [-Inf,3]; R2: 1·x [-Inf,3]"},
		{"ranges", "max x\nst\n -1 <= x + 2 <= 5\n 5 >= x >= -inf", "max F1: 1·x; R1: 1·x [-3,3]; R2: 1·x [-Inf,5]"},
		{"a wrapped range", "max x\nst\n r: -1 <= x\n    - y <= 5\n s: 0 <=\n+1 x\n-1 y\n<= 2", "max F1: 1·x; r: 1·x -1·y [-1,5]; s: 1·x -1·y [0,2]"},
		{"a number ends a row", "max x\nst\n c: x <= 4\n    -x + y <= 3\n y >= 1", "max F1: 1·x; c: 1·x [-Inf,4]; R2: -1·x 1·y [-Inf,3]; R3: 1·y [1,Inf]"},
		{"a row after variables on the right", "max x\nst\n x <= y\n -x <= 3", "max F1: 1·x; R1: 1·x -1·y [-Inf,0]; R2: -1·x [-Inf,3]"},
		{"rows on one line", "max x\nst a: x <= 4 b: x >= 1", "max F1: 1·x; a: 1·x [-Inf,4]; b: 1·x [1,Inf]"},
		{"loose labels", "max x\nst\n 2nd-shift: x <= 4\n R3 : x >= 1\n x >= 0", "max F1: 1·x; 2nd-shift: 1·x [-Inf,4]; R3: 1·x [1,Inf]; R3_2: 1·x [0,Inf]"},
		{"subscripts", "max\n f[a-b,1] + f[a-b, 1] + g(1_2) + h[1:2] + x#1", "max F1: 2·f[a-b,1] 1·g(1_2) 1·h[1:2] 1·x#1"},
		{"other scripts", "max\n Größe + 产量 + прибыль", "max F1: 1·Größe 1·产量 1·прибыль"},
		{"bounds", "max a\nbounds\n a FREE\n -Infinity <= b <= 1e30\n c = 2\n 3 >= d\n -1 <= e\n f, g <= 4\n 5 >= h >= -∞",
			"max F1: 1·a; a [-Inf,Inf]; b [-Inf,Inf]; c [2,2]; d [0,3]; e [-1,Inf]; f [0,4]; g [0,4]; h [-Inf,5]"},
		{"integers", "max a + b + c + d\nbounds\n c = 1\ngenerals\n a,b\nbinaries\n c, d", "max F1: 1·a 1·b 1·c 1·d; a int [0,Inf]; b int [0,Inf]; c int [1,1]; d int [0,1]"},
		{"keywords as labels", "Minimize\n gen: x\nSubject To\n min: x >= 1\n bounds: x <= 2\n end: x <= 3", "min gen: 1·x; min: 1·x [1,Inf]; bounds: 1·x [-Inf,2]; end: 1·x [-Inf,3]"},
		{"keywords as variables", "max\n gen + bin\nst\ngen + bin <= 4\nbounds\ngen <= 3\nbin free\ngeneral\n gen", "max F1: 1·gen 1·bin; R1: 1·gen 1·bin [-Inf,4]; gen int [0,3]; bin [-Inf,Inf]"},
		{"semicolons", "max: 3x + 2y;\nst\n c: x + y <= 4;\nint x;", "max F1: 3·x 2·y; c: 1·x 1·y [-Inf,4]; x int [0,Inf]"},
		{"lazy rows and cuts", "max x\nst\n a: x <= 4\nLazy Constraints 2\n b: x <= 3\nUser Cuts\n c: x <= 5", "max F1: 1·x; a: 1·x [-Inf,4]; b: 1·x [-Inf,3]; c: 1·x [-Inf,5]"},
		{"empty unsupported sections", "max x\nbin\ngen\nsemi\nsos", "max F1: 1·x"},
		{"a follower", "MAX x\nFOLLOWER  MAXIMISE\n g: y + x + 1\nfollower such that\n y <= x\nst\n y >= 1\nFollower Variables\n y",
			"max F1: 1·x; *max g: 1·x 1·y 1; *R1: -1·x 1·y [-Inf,0]; R2: 1·y [1,Inf]; *y [0,Inf]"},
	} {
		t.Run(c.name, func(t *testing.T) { checkModel(t, mustRead(t, c.text+"\nend\n").Model, c.want) })
	}
}

// The texts follow what each program writes.
func TestLPOfOtherPrograms(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"Gurobi", "\\ Model m\nMaximize multi-objectives\n  OBJ0: Priority=1 Weight=1 AbsTol=1e-06 RelTol=0\n  \n  OBJ1: Priority=0 Weight=-0.5 AbsTol=1e-06 RelTol=0\n   - x[-1,0] + 3 Constant\nSubject To\n c: >= -1\nBounds\n Constant = 1\nEnd\n",
			"max OBJ0:; min OBJ1: -1·x[-1,0] 3·Constant; c: [-1,Inf]; Constant [1,1]"},
		{"CPLEX", "\\ENCODING=ISO-8859-1\n\\Problem name: m\n\nMinimize\n obj1: x1\n       + 2 x2\nSubject To\n c1: x1 + x2 - Rgc1  = 1\nBounds\n      x1 Free\n 0 <= Rgc1 <= 4 \nGenerals\n x2 \nEnd\n",
			"min obj1: 1·x1 2·x2; c1: 1·x1 1·x2 -1·Rgc1 [1,1]; x1 [-Inf,Inf]; x2 int [0,Inf]; Rgc1 [0,4]"},
		{"Pyomo", "\\* Source Pyomo model name=unknown *\\\n\nmax \nobj:\n+2 x(1)\n+5 ONE_VAR_CONSTANT\n\ns.t.\n\nc_u_c(1)_:\n+1 x(1)\n-1 x(2)\n<= 4\n\nbounds\n   1 <= ONE_VAR_CONSTANT <= 1\n   -inf <= x(1) <= +inf\n   0 <= x(2) <= 1\nbinary\n  x(2)\nend\n",
			"max obj: 2·x(1) 5·ONE_VAR_CONSTANT; c_u_c(1)_: 1·x(1) -1·x(2) [-Inf,4]; x(1) [-Inf,Inf]; ONE_VAR_CONSTANT [1,1]; x(2) int [0,1]"},
		{"JuMP", "minimize\nobj: 1.5 + 2 x_1_\nsubject to\nmax: -1 <= 1 x_1_ - 1 y <= 2\nc2: -1 y >= -3\nBounds\n-infinity <= x_1_ <= 3\ny free\nGeneral\ny\nEnd\n",
			"min obj: 2·x_1_ 1.5; max: 1·x_1_ -1·y [-1,2]; c2: -1·y [-3,Inf]; x_1_ [-Inf,3]; y int [-Inf,Inf]"},
		{"a person", fixture(t, "as-typed.lp"),
			"max F1: -2·x; max F2: -1·x 5·y; *min f: 1·y; *R1: 1·x -2·y [-Inf,4]; *R2: 2·x -1·y [-Inf,24]; *R3: 3·x 4·y [-Inf,96]; *R4: 1·x 7·y [-Inf,126]; *R5: -4·x 5·y [-1000,65]; *R6: 1·x 4·y [8,Inf]; *y [0,Inf]"},
	} {
		t.Run(c.name, func(t *testing.T) { checkModel(t, mustRead(t, c.text).Model, c.want) })
	}
}

func TestLPNotes(t *testing.T) {
	for text, want := range map[string]string{
		"max x\nend":                      "",
		"max x":                           "no End line",
		"max x\nend\nbounds\n x <= 1":     "after End, from line 3 on, was ignored",
		"max\n a: x\n a: y\nend":          `the later one is called "a_2"`,
		"max x\nbounds\n x <= -1\nend":    "the lower bound is 0 unless stated: x",
		"max 2 gen\nbinary\n x\ngen\nend": `"gen" on line 4 was read as a section`,
		"max x + y\nst\n x,y <= 5\nend":   "not as a list",
		"max\n a: x\n min: y\nend":        "not as its sense",
		"max x/2\nend":                    "not as a division",
		fixture(t, "multi-objectives.lp"): "priorities, tolerances and weights are ignored",
	} {
		checkNote(t, mustRead(t, text), want)
	}
}

func TestASyntaxErrorPointsIntoItsLine(t *testing.T) {
	_, err := Read(strings.NewReader("Maximize\n  x\nSubject To\n  产量: x + <= 4\nEnd\n"), "plan.lp", Options{})
	want := "plan.lp:4:11: expected a number or a variable, found \"<=\"\n" +
		"    产量: x + <= 4\n" +
		"              ^"
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestAnErrorInALongLineShowsOnlyItsSurroundings(t *testing.T) {
	terms := strings.Repeat(" + x", 1000)
	_, err := Read(strings.NewReader("max x"+terms+" ^ 2"+terms), "m", Options{})
	checkError(t, err, "m:1:4007: ")
	lines := strings.Split(err.Error(), "\n")
	if shown := []rune(lines[1]); len(shown) > 80 || shown[len(lines[2])-1] != '^' {
		t.Errorf("got\n%v", err)
	}
}

func TestLPSlipsAreNamed(t *testing.T) {
	const rows = "max x\nst\n"
	checkRefusals(t, map[string]string{
		"hello":                             "expected Maximize or Minimize",
		"\\ only a comment":                 "found the end of the file",
		"max z = 3 x":                       "to name an objective write a colon",
		"max 2,5 x":                         "decimal comma",
		rows + "x <= 1,000":                 "thousands separator",
		rows + "x <= 1'000":                 "write thousands without a separator",
		rows + "x <= 1 000":                 "write thousands without a space",
		rows + "x <= 1.000.000":             `"1.000.000" is not a number`,
		rows + "x <= 5€":                    "currency sign",
		rows + "x <= 5%":                    "write a fraction as a decimal",
		rows + "1/2 x <= 5":                 "as in 0.5 x",
		rows + "2 (x + y) <= 5":             "multiply out",
		rows + "x <= 4 # four":              `a comment starts with \`,
		rows + "labour hours: x <= 4":       "a name cannot have spaces",
		rows + "x + y\nend":                 `expected +, -, <=, >= or =, found "end"`,
		rows + "x <=":                       "m:3:5: expected a number or a variable, found the end of the file",
		rows + "1 <= x >= 2":                "a range has the form",
		rows + "x != 2":                     `found "!"`,
		"max x\n x <= 4":                    "a name and colon to start another objective",
		"max x\n c: x <= 4":                 "expected Subject To before the rows",
		"max x\nbounds\n x + y <= 4":        "a bound has one variable",
		"max x\nbounds\n 2 x <= 4":          "a bound has no coefficient",
		"max x\ngeneral\n 3":                "expected the name of a variable",
		"max nan x":                         "NaN",
		rows + "x <= NaN":                   "m:3:6: NaN",
		"max 1e999 x":                       "overflows",
		"max inf x":                         "the coefficient of x is +Inf",
		"max 9e19 x + 9e19 x":               "the coefficient of x is 1.8e+20",
		rows + "x >= inf":                   "the lower limit is +Inf",
		"st\n x <= 1":                       "no objective",
		"max 3":                             "no variables",
		"max x\nfollower min y":             "list them under Follower Variables",
		"max x\nfollower variables x":       "no objective",
		"max x\nfollower min\n a: x\n b: x": "only one objective",
		"max y\nfollower min y\nfollower st\n y >= x\nfollower variables y\nint y": "x is in the follower's row R1, and is not a bounded integer",
	})
}

func TestLPFeaturesAreRefusedByName(t *testing.T) {
	const rows = "max x\nst\n"
	for feature, texts := range map[string][]string{
		"quadratic terms":       {"min x + [ x ^ 2 ] / 2", "min x^2", "min x²", rows + "q: [ x ^2 ] <= 1"},
		"indicator constraints": {rows + "b = 1 <-> x <= 3", rows + "b = 0 <- x <= 3"},
		"general constraints":   {"max x\nGeneral Constraints\n g: x = EXP ( y )"},
		"piecewise-linear":      {"max x\nPWLObj\n x: (0, 0) (1, 1)"},
		"scenarios":             {"max x\nScenario first\nMaximize\n 2 x"},
	} {
		for _, text := range texts {
			_, err := Read(strings.NewReader(text+"\nend"), "m", Options{})
			checkError(t, err, feature)
			checkError(t, err, "not supported")
		}
	}
}

func TestRelaxFollowerSparesTheLeader(t *testing.T) {
	text := "max x\nfollower min y\nfollower variables y\nbinary x y\nend"
	loaded, err := Read(strings.NewReader(text), "m", Options{RelaxFollower: true})
	if err != nil {
		t.Fatal(err)
	}
	checkModel(t, loaded.Model, "max F1: 1·x; *min f: 1·y; x int [0,1]; *y [0,1]")
	checkNote(t, loaded, "treated as continuous: y")
}
