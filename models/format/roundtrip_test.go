package format

import (
	"bytes"
	"errors"
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paretowalk/models"
)

// TestMain makes the property tests repeatable; -rapid.seed still overrides it.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func anyName() *rapid.Generator[string] {
	return rapid.OneOf(
		rapid.StringMatching(`[a-z_][a-z0-9]{0,3}`),
		rapid.StringMatching(`[ -~éß产−≤²\x{A0}\x{301}]{1,6}`),
		rapid.SampledFrom(strings.Fields(`end st s.t. max free inf NaN e1 1 _1 x[1,2] x[a-b] x(1) x, subject to follower variables
			general constraints bin RHS BND RNG ROWS NAME N OS MARKER 'MARKER' @MPS $x *x F1 R1 f Weight sos`)),
	)
}

// anyText draws units and descriptions, many of which a reader would take for something else.
func anyText() *rapid.Generator[string] {
	return rapid.OneOf(rapid.Just(""), anyName(), rapid.SampledFrom([]string{
		"t a year", "@unit x: t", hintMark + "negated F1", "SENSE:Maximize", gurobiMark, `a *\`, strings.Repeat("long ", 40) + "end",
	}))
}

func anyNumber() *rapid.Generator[float64] {
	return rapid.OneOf(
		rapid.Map(rapid.IntRange(-30, 30), func(n int) float64 { return float64(n) / 10 }),
		rapid.Float64Range(-9e19, 9e19),
	)
}

func drawInterval(t *rapid.T) (lower, upper float64) {
	a, b := anyNumber().Draw(t, "a"), anyNumber().Draw(t, "b")
	return rapid.SampledFrom([]float64{math.Inf(-1), min(a, b), min(0, a, b)}).Draw(t, "lower"),
		rapid.SampledFrom([]float64{math.Inf(1), max(a, b), min(a, b)}).Draw(t, "upper")
}

func drawTerms(t *rapid.T, variables int) (terms []models.Term) {
	for j := range variables {
		if coef := anyNumber().Draw(t, "coef"); coef != 0 && rapid.Bool().Draw(t, "used") {
			terms = append(terms, models.Term{Var: j, Coef: coef})
		}
	}
	return terms
}

func drawObjective(t *rapid.T, name string, variables int) models.Objective {
	return models.Objective{
		Name: name, Sense: choose(rapid.Bool().Draw(t, "max"), models.Maximize, models.Minimize),
		Terms: drawTerms(t, variables), Constant: anyNumber().Draw(t, "constant"), Unit: anyText().Draw(t, "unit"),
	}
}

func drawModel(t *rapid.T) *models.Model {
	m := &models.Model{Name: anyName().Draw(t, "model")}
	m.Description = strings.Join(rapid.SliceOfN(anyText(), 0, 3).Draw(t, "description"), "\n")
	owner := func(possible bool) models.Player {
		return choose(possible && rapid.Bool().Draw(t, "follower's"), models.Follower, models.Leader)
	}
	bilevel := false
	for _, name := range rapid.SliceOfNDistinct(anyName(), 1, 12, rapid.ID).Draw(t, "variables") {
		v := models.Variable{Name: name, Owner: owner(true), Unit: anyText().Draw(t, "unit")}
		v.Lower, v.Upper = drawInterval(t)
		v.Integer = v.Owner == models.Leader && rapid.Bool().Draw(t, "integer")
		m.Variables, bilevel = append(m.Variables, v), bilevel || v.Owner == models.Follower
	}
	for _, name := range rapid.SliceOfNDistinct(anyName(), 1, 4, rapid.ID).Draw(t, "objectives") {
		m.Objectives = append(m.Objectives, drawObjective(t, name, len(m.Variables)))
	}
	for _, name := range rapid.SliceOfN(anyName(), 0, 6).Draw(t, "rows") {
		r := models.Row{Name: name, Terms: drawTerms(t, len(m.Variables)), Owner: owner(bilevel)}
		r.Lower, r.Upper = drawInterval(t)
		m.Rows = append(m.Rows, r)
	}
	if bilevel {
		f := drawObjective(t, anyName().Draw(t, "follower"), len(m.Variables))
		m.Follower = &f
	}
	return m
}

// failer is what the property tests and the fuzz targets have in common.
type failer interface {
	Fatalf(format string, args ...any)
}

func checkLPRoundTrip(t failer, m *models.Model) {
	var text bytes.Buffer
	if err := WriteLP(&text, m); err != nil {
		t.Fatalf("%v", err)
	}
	back, err := Read(bytes.NewReader(text.Bytes()), "m", Options{})
	if err != nil || !same(m, back.Model) {
		t.Fatalf("wrote %s\nas\n%s\nand read %+v, %v", describe(m), &text, back.Model, err)
	}
}

// readPair reads an MPS text with an auxiliary text, if there is one, without files.
func readPair(mps, aux string) (Loaded, error) {
	s, err := decode(strings.NewReader(mps), "m")
	if err != nil {
		return Loaded{}, err
	}
	d, err := readMPS(s)
	if err != nil {
		return Loaded{}, err
	}
	if aux != "" {
		a, err := readAux(&source{name: "aux", text: normalize(aux)})
		if err == nil {
			err = a.apply(d)
		}
		if err != nil {
			return Loaded{}, err
		}
	}
	return d.complete(Options{})
}

func checkMPSRoundTrip(t failer, m *models.Model) {
	var mps, aux strings.Builder
	err := WriteMPS(&mps, m)
	if err == nil && m.Follower != nil {
		err = WriteAux(&aux, m, "m.mps")
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	back, err := readPair(mps.String(), aux.String())
	if err != nil || !same(m, back.Model) {
		t.Fatalf("wrote %s\nas\n%s%s\nand read %+v, %v", describe(m), &mps, &aux, back.Model, err)
	}
}

func TestLPRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkLPRoundTrip(t, drawModel(t)) })
}

func TestMPSRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkMPSRoundTrip(t, drawModel(t)) })
}

// Another program sees no comments, and must still get the same follower.
func TestTheAuxiliaryFileAloneSaysWhatTheFollowerChooses(t *testing.T) {
	m := mustRead(t, "max x\nfollower max 3 y + x + 7\nfollower st\n c: y <= x\nfollower variables y").Model
	var mps, aux strings.Builder
	if err := errors.Join(WriteMPS(&mps, m), WriteAux(&aux, m, "m.mps")); err != nil {
		t.Fatal(err)
	}
	back, err := readPair(strings.ReplaceAll(mps.String(), hintMark, ""), aux.String())
	if err != nil {
		t.Fatal(err)
	}
	checkModel(t, back.Model, "max F1: 1·x; *min f: -3·y; *c: -1·x 1·y [-Inf,0]; *y [0,Inf]")
}

func TestWritersRefuseWhatTheyCannotHold(t *testing.T) {
	var out bytes.Buffer
	checkError(t, WriteMPS(&out, mustRead(t, "max x\nst\n c: 2 <= x <= 1").Model), "cannot hold the row c")
	r := models.BigMProgram(mustRead(t, fixture(t, "as-typed.lp")).Model, 100)
	checkError(t, WriteLP(&out, r.Model, r.Pairs...), "not a pair of variables")
	checkError(t, WriteAux(&out, r.Model, "m.mps"), "no auxiliary file")
}
