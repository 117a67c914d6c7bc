package format

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"paretowalk/models"
)

// conditionsLP and conditionsMPS are one model, with every kind of condition.
const conditionsLP = `\ paretowalk: model "m"
Minimize
 z: top + a + b + kiln + crew + y + on + both
Subject To
 shut: on = 0 -> a + 2 b <= 2
Bounds
 8 <= kiln <= 20
 crew >= 2
 y free
Binaries
 on both
Semi-Continuous
 kiln
Semi-Integer
 crew
SOS
 sos1: S1:: a:1 b:2
 S2 :: y:3
  top:-1, a:2
General Constraints
 max: top = MAX ( a , b , -1.5 )
 min: top = min(a,b)
 abs: a = ABS ( y )
 both = AND ( on , on )
 either: both = OR ( on )
 curve: y = PWL ( a ) : (-1, 2) ( 0 , 1 )
   (0, 0)
End
`

const conditionsMPS = `NAME m
ROWS
 N z
DELAYEDROWS
 L shut
COLUMNS
    top z 1
    a z 1 shut 1
    b z 1 shut 2
    kiln z 1
    crew z 1
    y z 1
    on z 1
    both z 1
RHS
    RHS shut 2
BOUNDS
 LO B kiln 8
 SC B kiln 20
 LO B crew 2
 SI B crew
 FR B y
 BV B on
SOS
 S1 SOS sos1 1
    sos1 a 1
    sos1 b:2
 S2
    y 3
    top -1
    a:2
INDICATORS
 IF shut on 0
GENCONS
 MAX max
    top
    a
    b
    -1.5
 MIN min
    top
    a
    b
 ABS abs
    a
    y
 AND
    both
    on
    on
 OR either
    both
    on
 PWL curve
    a y
    -1 2
    0 1
    0 0
ENDATA
`

func TestConditionsAreReadAlikeFromLPAndMPS(t *testing.T) {
	const top, a, b, kiln, crew, y, on, both = 0, 1, 2, 3, 4, 5, 6, 7
	condition := func(name string, kind models.ConditionKind, variables []int, values ...float64) models.Condition {
		return models.Condition{Name: name, Kind: kind, Variables: variables, Values: values}
	}
	want := &models.Model{
		Name: "m", Objectives: []models.Objective{{Name: "z"}},
		Variables: []models.Variable{
			models.NonNegative("top"), models.NonNegative("a"), models.NonNegative("b"), {Name: "kiln", Upper: 20},
			{Name: "crew", Upper: math.Inf(1), Integer: true}, models.Free("y"), models.Binary("on"), models.Binary("both"),
		},
		Rows: []models.Row{models.AtMost("shut", []models.Term{{Var: a, Coef: 1}, {Var: b, Coef: 2}}, 2)},
		Conditions: []models.Condition{
			condition("kiln", models.SemiContinuous, []int{kiln}, 8), condition("crew", models.SemiContinuous, []int{crew}, 2),
			condition("sos1", models.SOS1, []int{a, b}), condition("C2", models.SOS2, []int{top, a, y}),
			condition("max", models.Max, []int{top, a, b}, -1.5), condition("min", models.Min, []int{top, a, b}),
			condition("abs", models.Abs, []int{a, y}), condition("C6", models.And, []int{both, on, on}),
			condition("either", models.Or, []int{both, on}), condition("curve", models.Piecewise, []int{y, a}, -1, 2, 0, 1, 0, 0),
		},
	}
	want.Rows[0].When = &models.Indicator{Variable: on}
	for j := range want.Variables {
		want.Objectives[0].Terms = append(want.Objectives[0].Terms, models.Term{Var: j, Coef: 1})
	}
	for _, text := range []string{conditionsLP, conditionsMPS} {
		if got := mustRead(t, text).Model; !same(got, want) {
			t.Errorf("read %+v\nfrom %.20q; want %+v", got, text, want)
		}
	}
	checkLPRoundTrip(t, want)
	checkMPSRoundTrip(t, want)
}

func TestAPortableFileHasOnlyPairs(t *testing.T) {
	var text strings.Builder
	if err := (Dialect{Portable: true}).Write(&text, models.Reformulation{Model: mustRead(t, conditionsLP).Model}); err != nil {
		t.Fatal(err)
	}
	m := mustRead(t, text.String()).Model
	isOther := func(c models.Condition) bool { return c.Kind != models.SOS1 || len(c.Variables) != 2 }
	if len(m.Conditions) == 0 || slices.ContainsFunc(m.Conditions, isOther) || strings.Contains(text.String(), "->") {
		t.Errorf("wrote\n%s", &text)
	}
}

func TestFaultyConditionsAreRefusedWithTheirCause(t *testing.T) {
	const general, follower = "max x\ngeneral constraints\n ", "max x\nbinary b\nfollower variables y\nfollower max y\nfollower st\n "
	checkRefusals(t, map[string]string{
		"max x\nst\n i: b = 1 -> x <= 3":                                "its indicator b must be a binary",
		"max x\nst\n i: b <= 1 -> x <= 3":                               "a variable and its value before the arrow",
		"max x\nst\n b = 0.5 -> x <= 3\nbin b":                          "cannot be 0.5",
		"max x\nsos\n s: S2:: x:1 y:1":                                  "their order is unknown",
		"max x\nsos\n s: S1:: x:1 x:2":                                  "x is in the set twice",
		"max x\nsos\n s: S1:: x y":                                      "a variable and its weight",
		"max x\nsos\n s: S3:: x:1":                                      "the type of a special ordered set",
		general + "g: x = EXP ( y )":                                    "other than indicators, MAX",
		general + "g: x = MAX ( y + 1 , z )":                            "an operand is one variable or number",
		general + "g: x = ABS ( y , z )":                                "a result and one variable",
		general + "x = PWL ( y ): (1, 0) (0, 1)":                        "from left to right",
		general + "x = PWL ( y ): (1, 0)":                               "at least two points",
		follower + "r: b = 1 -> y <= 3":                                 "needs a bound on y",
		follower + "r: b * y <= 3":                                      "y has no bound on one side",
		follower + "r: x * y <= 3":                                      "a bounded integer of the leader",
		follower + "y <= 9\nbounds y >= 2\nsemi y":                      "only the leader's variables can be semi-continuous",
		mpsColumns + "SOS\n x 1\nENDATA":                                "S1 or S2",
		mpsColumns + "INDICATORS\n IF z x 1\nENDATA":                    "the name of a constraint",
		mpsColumns + "GENCONS\n NORM n\n    x\nENDATA":                  "other than indicators, MAX",
		mpsColumns + "ENDATA\nSOS\n S1 s":                               "must come before ENDATA",
		mpsColumns + "BOUNDS\n UP B fare 8\nQUADOBJ\n fare x 1\nENDATA": "export the model as LP",
	})
}

func TestXpressHeadings(t *testing.T) {
	m := mustRead(t, "max\n a + b + c\nst\n r: a <= 4\nDelayed Rows\n d: b <= 5\ngens\n a\nints\n b\nbins\n c\nend").Model
	checkModel(t, m, "max F1: 1·a 1·b 1·c; r: 1·a [-Inf,4]; d: 1·b [-Inf,5]; a int [0,Inf]; b int [0,Inf]; c int [0,1]")
}

func TestABlankBetweenSubscriptsKeepsNamesApart(t *testing.T) {
	m := mustRead(t, "max ship[1 12] + ship[11  2] + ship[ 1, 2 ] + ship[1,2]\nend").Model
	if got := variableNames(m); !slices.Equal(got, []string{"ship[1 12]", "ship[11 2]", "ship[1,2]"}) {
		t.Errorf("read %q", got)
	}
	checkLPRoundTrip(t, m)
}

func TestFreeRowsThatAreNotChosenAreNoObjectives(t *testing.T) {
	text := "ROWS\n"
	for k := range 2 * models.MaxObjectives {
		text += " N z" + strconv.Itoa(k) + "\n"
	}
	loaded, err := Read(strings.NewReader(text+"COLUMNS\n x z150 1\nENDATA"), "m", Options{Roles: Roles{Objectives: "min z150"}})
	if err != nil || len(loaded.Model.Objectives) != 1 {
		t.Errorf("got %+v, %v", loaded.Model, err)
	}
}

func TestProductsAreWrittenInBrackets(t *testing.T) {
	var text strings.Builder
	if err := WriteLP(&text, mustRead(t, "max z: a - 3 a * b\nst\n r: a * b <= 2\nbinary a b\nend").Model); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"z: a + [ - 6 a * b ] / 2\n", "r: [ a * b ] <= 2\n"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("%q is not in\n%s", want, &text)
		}
	}
}
