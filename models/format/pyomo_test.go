package format

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// fromPyomo has the names that Pyomo 6.10 writes with symbolic labels.
const fromPyomo = `\* Source Pyomo model name=unknown *\
min
 o: x(1_a) + x(2_New_York) + b(1)_y
s.t.
 c_l_cost_: 2 x(1_a) + x(_1_5__a_b_) >= 0
 r_l_range_: x(1_a) + b(1)_y >= 1
 r_u_range_: x(1_a) + b(1)_y <= 5
 c_e_need(1)_: x(1_a) = 2
 c_e_need(2)_: x(2_New_York) = 3
 c_u_b(1)_cap_: p(1) + p(2) <= 9
bounds
 -inf <= p(1) <= +inf
end`

func TestNamesAreFoundAsTheUserWroteThem(t *testing.T) {
	m := mustRead(t, fromPyomo).Model
	all := slices.Concat(variableNames(m), rowNames(m))
	for pattern, want := range map[string]string{
		"x[1,a]":           "x(1_a)",
		`x[2, "New York"]`: "x(2_New_York)",
		"x[-1.5,'a,b']":    "x(_1_5__a_b_)",
		"b[1].y":           "b(1)_y",
		"x[*,a]":           "x(1_a)",
		"x":                "x(1_a) x(2_New_York) x(_1_5__a_b_)",
		"cost":             "c_l_cost_",
		"c_l_cost_":        "c_l_cost_",
		"c*":               "c_l_cost_",
		"c_e_*":            "c_e_need(1)_ c_e_need(2)_",
		"need":             "c_e_need(1)_ c_e_need(2)_",
		"need[2]":          "c_e_need(2)_",
		"range":            "r_l_range_ r_u_range_",
		"b[*].cap":         "c_u_b(1)_cap_",
		"cos":              "",
		"x[1]":             "",
	} {
		got := namesOf(newNameIndex(all).find(pattern), func(i int) string { return all[i] })
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %s", pattern, got, want)
		}
	}
	if got := FindName([]string{"c_l_cost_", "cost"}, "cost"); got != 1 {
		t.Errorf("the file's own spelling must win, but name %d did", got)
	}
}

func TestAConstraintFromPyomoBecomesAnObjectiveUnderItsOwnName(t *testing.T) {
	loaded, err := readWithRoles(fromPyomo, Roles{Objectives: "min cost\nmax range\nmax c_e_need(1)_"})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(objectiveNames(loaded.Model.Objectives), rowNames(loaded.Model))
	if want := "[cost range c_e_need(1)_] [c_e_need(2)_ c_u_b(1)_cap_]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPricesAreChosenByName(t *testing.T) {
	read := func(prices string) (Loaded, error) {
		return readWithRoles(fromPyomo, Roles{"min cost", "min o", "x,b[1].y", "need,range", prices})
	}
	for prices, want := range map[string]string{
		"p[2] = need[1]":         "p(2)=c_e_need(1)_ from 0;",
		"p=need":                 "p(1)=c_e_need(1)_ from -Inf;p(2)=c_e_need(2)_ from 0;",
		"q[*]=need[*]":           "q(1)=c_e_need(1)_ from -Inf;q(2)=c_e_need(2)_ from -Inf;",
		"top=r_u_range_":         "top=r_u_range_ from -Inf;",
		"a=need[2]\nz=need[1]\n": "a=c_e_need(2)_ from -Inf;z=c_e_need(1)_ from -Inf;",
	} {
		loaded, err := read(prices)
		if err != nil {
			t.Fatalf("%q: %v", prices, err)
		}
		m, got := loaded.Model, ""
		for _, p := range m.Prices {
			v := m.Variables[p.Variable]
			got += fmt.Sprintf("%s=%s from %g;", v.Name, m.Rows[p.Row].Name, v.Lower)
			if !math.IsInf(v.Lower, -1) {
				checkNote(t, loaded, "lower bound of 0")
			}
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", prices, got, want)
		}
	}
	for prices, says := range map[string]string{
		"p":                    "NAME=ROW",
		"p=nothing":            "no constraint matches",
		"p=range":              "one by one",
		"p[1]=cost":            "would become an objective",
		"q=b[1].cap":           "row of the leader",
		"q=need[1]\nq=need[2]": "two rows",
	} {
		if _, err := read(prices); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want %q", prices, err, says)
		}
	}
}

func TestPyomosDefaultLabelsGetAHint(t *testing.T) {
	const model, hint = "max\n x1: x2\ns.t.\n c_u_x3_: x2 <= 9\nend", "symbolic_solver_labels"
	const numbered = "\\* Source Pyomo model name=unknown *\\\n" + model
	checkNote(t, mustRead(t, numbered), hint)
	if _, err := readWithRoles(numbered, Roles{Objectives: "max profit"}); !errors.Is(err, ErrRoles) || !strings.Contains(err.Error(), hint) {
		t.Errorf("got %v", err)
	}
	for _, text := range []string{model, fromPyomo} {
		if notes := mustRead(t, text).Notes; strings.Contains(strings.Join(notes, ""), hint) {
			t.Errorf("got %q for\n%s", notes, text)
		}
	}
}
