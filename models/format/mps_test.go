package format

import (
	"strings"
	"testing"
)

const (
	mpsRows    = "NAME m\nROWS\n N z\n L c\n"
	mpsColumns = mpsRows + "COLUMNS\n x z 1 c 2\n"
	mpsModel   = "min z: 1·x; c: 2·x [-Inf,0]"
)

func TestMPSSyntax(t *testing.T) {
	for _, c := range []struct{ name, text, want, note string }{
		{"plain", mpsColumns, mpsModel, ""},
		{"OBJSENSE on one line", "OBJSENSE MAX\n" + mpsColumns, "max z: 1·x; c: 2·x [-Inf,0]", ""},
		{"OBJSENSE on two", "NAME\nOBJSENSE\nMAXIMIZE\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\n", "max a: 1·x; max b: 2·x", ""},
		{"attributes", "ROWS\n N a 2 1 0 0\n N b 1 -1 0.5 0\nCOLUMNS\n x a 1 b 2\n", "min a: 1·x; max b: 2·x", "priorities"},
		{"a constant", mpsColumns + "RHS\n r z 5 c 1D1\n", "min z: 1·x -5; c: 2·x [-Inf,10]", "opposite sign: -5 in z"},
		{"unnamed vectors", mpsColumns + "RHS\n c 4\nBOUNDS\n UP x 3\n MI x\n", "min z: 1·x; c: 2·x [-Inf,4]; x [-Inf,3]", ""},
		{"a second vector", mpsColumns + "RHS\n a c 4\n b c 5\n", "min z: 1·x; c: 2·x [-Inf,4]", `only the first, "a"`},
		{"lower case, no indent", "name m\nrows\nn z\nl c\ncolumns\nx z 1 c 2\nrhs\nRHS c 4\n", "min z: 1·x; c: 2·x [-Inf,4]", ""},
		{"comments", "* top\n" + mpsRows + "COLUMNS\n* x z 7\n x z 1 $ cost\n\tx\tc\t2\n", mpsModel, ""},
		{"a column in two parts", mpsRows + "COLUMNS\n x z 1\n y z 3\n x c 2\n", "min z: 1·x 3·y; c: 2·x [-Inf,0]", ""},
		{"a repeated entry", mpsRows + "COLUMNS\n x z 1 c 1\n x c 1\n", mpsModel, "added up"},
		{"lazy rows", "ROWS\n N z\nLAZYCONS\n L2 c\nCOLUMNS\n x z 1 c 2\n", mpsModel, ""},
		{"PuLP's sense", "*SENSE:Maximize\n" + mpsColumns, "max z: 1·x; c: 2·x [-Inf,0]", "as PuLP's comment"},
		{"OBJSENSE over PuLP's sense", "*SENSE:Maximize\nOBJSENSE MIN\n" + mpsColumns, mpsModel, ""},
		{"a sense in prose", "* problem is maximization\n" + mpsColumns, mpsModel, "MPS minimizes unless"},
		{"OBJNAME of the only objective", "OBJNAME\n z\n" + mpsColumns, mpsModel, ""},
		{"OBJNAME among several", "OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\n", "min a: 1·x; min b: 2·x", `OBJNAME "b" was ignored`},
		{"blank vector names", mpsColumns + "RHS\n r z 0\n   c 4\nBOUNDS\n UP B x 3\n LO   x 1\n", "min z: 1·x; c: 2·x [-Inf,4]; x [1,3]", ""},
		{"a blank name in a second vector", mpsColumns + "BOUNDS\n UP A x 3\n UP B x 9\n LO   x 1\n", mpsModel + "; x [0,3]", "only the first"},
		{"remarks in the fixed layout", "ROWS\n N  z         $ what it costs, in $\n L  $c\nCOLUMNS\n" +
			"    x         z                    1   $ a remark that runs far past the last column\n" +
			"              $ a line of its own\n" +
			"              $c                   2\nBOUNDS\n FR           x         $ no limit\n",
			"min z: 1·x; $c: 2·x [-Inf,0]; x [-Inf,Inf]", ""},
		{"ranges", "ROWS\n N z\n L l\n G g\n E up\n E down\n G exact\nCOLUMNS\n x z 1\nRHS\n r l 10 g 10\n r up 10 down 10\n r exact -0.7\nRANGES\n r l -2 g -2\n r up 2 down -2\n r exact 1.6\n",
			"min z: 1·x; l: [8,10]; g: [10,12]; up: [10,12]; down: [8,10]; exact: [-0.7,0.9]", ""},
		{"markers", "ROWS\n N z\nCOLUMNS\n M 'MARKER' 'INTORG'\n a z 1\n b z 1\n c z 1\n M 'MARKER' 'INTEND'\n d z 1\nBOUNDS\n LO B b 2\n PL B c\n",
			"min z: 1·a 1·b 1·c 1·d; a int [0,1]; b int [2,Inf]; c int [0,Inf]", "0..1 (a PL bound lifts that): a"},
		{"the fixed layout", "NAME          m\nROWS\n N  MY COST\n L  ROW 1\nCOLUMNS\n" +
			"    COL 1     MY COST            1.5   ROW 1                2\n" +
			"    COL 2     MY COST              3\n" +
			"              ROW 1                4\n" +
			"RHS\n              ROW 1                5\nBOUNDS\n UP MY BOUND  COL 2                6\n",
			"min MY COST: 1.5·COL 1 3·COL 2; ROW 1: 2·COL 1 4·COL 2 [-Inf,5]; COL 2 [0,6]", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			loaded := mustRead(t, c.text+"ENDATA\n")
			checkModel(t, loaded.Model, c.want)
			checkNote(t, loaded, c.note)
		})
	}
}

func TestMPSBoundTypes(t *testing.T) {
	for bounds, want := range map[string]string{
		"UP B x 4":             "x [0,4]",
		"UP B x -4":            "x [-Inf,-4]",
		"UP B x -4\n LO B x 0": "x [0,-4]",
		"LO B x -4":            "x [-4,Inf]",
		"LO B x -1e30":         "x [-Inf,Inf]",
		"FX B x 4":             "x [4,4]",
		"FR B x":               "x [-Inf,Inf]",
		"MI B x":               "x [-Inf,Inf]",
		"LO B x 1\n PL B x":    "x [1,Inf]",
		"BV B x":               "x int [0,1]",
		"BV B x 1":             "x int [0,1]",
		"LI B x 2":             "x int [2,Inf]",
		"UI B x 10E20":         "x int [0,Inf]",
		"LI B x -2\n UI B x 3": "x int [-2,3]",
	} {
		checkModel(t, mustRead(t, mpsColumns+"BOUNDS\n "+bounds+"\nENDATA").Model, mpsModel+"; "+want)
	}
}

func TestMPSRefusals(t *testing.T) {
	const end = "\nENDATA\n"
	checkRefusals(t, map[string]string{
		mpsColumns + "QUADOBJ\n x x 1" + end:                 "quadratic terms (section QUADOBJ)",
		mpsColumns + "QCMATRIX c\n x x 1" + end:              "quadratic terms (section QCMATRIX)",
		mpsColumns + "ENDATA\nNAME m\nQMATRIX\n x x 1" + end: "quadratic terms (section QMATRIX)",
		mpsColumns + " S1 s 'MARKER' 'SOSORG'" + end:         "special ordered sets are read from a section SOS",
		mpsColumns + "RHSS\n r c 1" + end:                    `expected a section of MPS, found "RHSS"`,
		mpsColumns + " y d 1" + end:                          `m:7:4: expected the name of a row that ROWS declares, found "d"`,
		mpsColumns + " y c" + end:                            "expected a number, found the end of the line",
		mpsColumns + " y c 2,5" + end:                        "decimal comma",
		mpsColumns + " y c NaN" + end:                        "NaN",
		mpsColumns + " y c 1e400" + end:                      "overflows",
		mpsColumns + " y c 0x10" + end:                       `expected a number, found "0x10"`,
		mpsColumns + "RANGES\n r z 1" + end:                  "cannot have a range",
		mpsColumns + "BOUNDS\n UP B y 1" + end:               `a variable that COLUMNS declares, found "y"`,
		mpsColumns + "BOUNDS\n XX B x 1" + end:               "the type of a bound",
		mpsRows + " G c" + end:                               `duplicate row name "c"`,
		mpsRows + " Q d" + end:                               "the type of a row",
		mpsRows + " N d 1 1" + end:                           "all four of priority",
		"OBJSENSE UP\n" + mpsColumns + end:                   "expected MAX or MIN",
		"ROWS\n L c\nCOLUMNS\n x c 1" + end:                  "no row of type N",
	})
}

func TestEveryTruncationOfAnMPSFileIsAnError(t *testing.T) {
	text := strings.TrimSpace(fixture(t, "example1.mps"))
	for size := len("NAME"); size < len(text); size++ {
		_, err := Read(strings.NewReader(text[:size]), "m", Options{})
		checkError(t, err, "truncated")
	}
}
