package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"paretowalk/models"
)

// unrolled has "both" as an objective, a variable and a row, and "twin" as the last two.
const unrolled = `min
 both: 2 both + 7
st
 both: x(a,1) >= 1
 twin: x(a,2) >= 0
 sum: x(a,1) + 3 x(b,1) >= 0
 cap: x(b,1) + twin <= 5
 same: twin <= 9
 same: twin <= 8
end`

func readWithRoles(text string, roles Roles) (Loaded, error) {
	return Read(strings.NewReader(text), "m.lp", Options{Roles: roles})
}

// cast lists a model's objectives, its rows, and after a bar what the follower has.
func cast(m *models.Model) string {
	goal := func(o models.Objective) string { return fmt.Sprint(o.Sense, " ", o.Name, o.Terms, o.Constant) }
	words := slices.Concat(namesOf(m.Objectives, goal), rowNames(m))
	if m.Follower != nil {
		words = append(words, "|", goal(*m.Follower))
	}
	for _, v := range m.Variables {
		if v.Owner == models.Follower {
			words = append(words, v.Name)
		}
	}
	for _, r := range m.Rows {
		if r.Owner == models.Follower {
			words = append(words, r.Name)
		}
	}
	return strings.Join(words, " ")
}

func TestRolesRecastAModel(t *testing.T) {
	const bilevel = "max F: x\nfollower min\n f: y\nfollower st\n a: y >= x\nst\n b: z <= 1\nfollower variables\n y\nend"
	for _, c := range []struct {
		text       string
		roles      Roles
		want, note string
	}{
		{unrolled, Roles{Objectives: "max sum\nmin twin\nmax both"},
			"max sum[{1 1} {3 3}] 0 min twin[{4 1}] 0 max both[{0 2}] 7 both twin cap same same", ""},
		{unrolled, Roles{Objectives: "max cap"}, "max cap[{3 1} {4 1}] 0 both twin sum same same", "right-hand sides"},
		{unrolled, Roles{Objectives: "max sum", FollowerObjective: "min sum", FollowerVariables: "x(*,1), twin", FollowerRows: "s*\ncap"},
			"max sum[{1 1} {3 3}] 0 both twin cap same same | min sum[{1 1} {3 3}] 0 x(a,1) x(b,1) twin cap same same", ""},
		{bilevel, Roles{Objectives: "max f"}, "max f[{1 1}] 0 a b | min f[{1 1}] 0 y a", ""},
		{bilevel, Roles{FollowerObjective: "max z", FollowerVariables: "z", FollowerRows: "b"}, "max F[{0 1}] 0 a b | max z[{2 1}] 0 z b", ""},
		{bilevel, Roles{FollowerVariables: "z"}, "max F[{0 1}] 0 a b | min f[{1 1}] 0 z a", "none of the --follower-variables"},
		{bilevel, Roles{FollowerObjective: "min a"}, "max F[{0 1}] 0 b | min a[{0 -1} {1 1}] 0 y", "no rows"},
		{bilevel, Roles{FollowerObjective: "min F", FollowerVariables: "x"}, "max F[{0 1}] 0 a b | min F[{0 1}] 0 x a", "still an objective of the leader"},
	} {
		loaded, err := readWithRoles(c.text, c.roles)
		if err != nil {
			t.Fatalf("%q: %v", c.roles, err)
		}
		if got := cast(loaded.Model); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.roles, got, c.want)
		}
		if notes := strings.Join(loaded.Notes, "\n"); !strings.Contains(notes, c.note) || c.note == "" && strings.Contains(notes, "follower") {
			t.Errorf("%q: got the notes %q, want %q", c.roles, notes, c.note)
		}
	}
}

func TestRolesThatDoNotFitAreExplained(t *testing.T) {
	for roles, says := range map[Roles]string{
		{Objectives: "max X[b,1]"}:               `--maximize: no objective, variable or row is named "X[b,1]"; the file has the similar "x(b,1)"`,
		{Objectives: "min same"}:                 "several rows",
		{Objectives: "min sum\nmax sum"}:         "twice",
		{Objectives: "best sum"}:                 "expected max or min",
		{FollowerObjective: "min sum\nmin twin"}: "only one objective",
		{FollowerObjective: "min sum"}:           "--follower-variables",
		{FollowerRows: "cap"}:                    "--follower-minimize",
		{FollowerVariables: "twin,y*"}:           `no variable matches "y*"`,
		{FollowerVariables: " , "}:               "names no variable",
		{Objectives: "min sum", FollowerObjective: "min twin", FollowerVariables: "twin", FollowerRows: "sum"}: `no constraint matches "sum"`,
	} {
		if _, err := readWithRoles(unrolled, roles); !errors.Is(err, ErrRoles) || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want %q", roles, err, says)
		}
	}
}

func TestAFollowerChosenByNameCanBeRelaxed(t *testing.T) {
	const text = "max x\nst\n r: y >= x\ngeneral\n y\nend"
	options := Options{Roles: Roles{FollowerObjective: "min y", FollowerVariables: "y", FollowerRows: "r"}, RelaxFollower: true}
	if loaded, err := Read(strings.NewReader(text), "m.lp", options); err != nil || loaded.Model.Variables[1].Integer {
		t.Errorf("got %v, %v", loaded.Model, err)
	}
}

func TestPatternsSplitOutsideBrackets(t *testing.T) {
	got := splitPatterns("a, b(1,c[2,3]),d{4,5},,e),f(\ng")
	if want := []string{"a", "b(1,c[2,3])", "d{4,5}", "e)", "f(", "g"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzRoles(f *testing.F) {
	f.Add("max sum\nmin twin", "min both", "x(*,1),both", "*a*")
	f.Add("max \x1b[2J", "aba", "ab*ba", "")
	f.Add("", "x[1].y", "x[*]*.?", "[")
	f.Add("", "abcabc", "*b*bc", "")
	f.Fuzz(func(t *testing.T, a, name, pattern, b string) {
		if _, err := readWithRoles(unrolled, Roles{a, name, pattern, b, b}); err != nil && strings.ContainsFunc(err.Error(), unicode.IsControl) {
			t.Errorf("the error %q is not safe to print", err)
		}
		oracle, err := regexp.Compile("(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + "$")
		if err != nil || !strings.Contains(pattern, "*") || !utf8.ValidString(name) {
			return
		}
		if got := matching(pattern, []string{name}) != nil; got != oracle.MatchString(name) {
			t.Errorf("%q matches %q: got %v", pattern, name, got)
		}
	})
}

func TestTheFollowerIsNotSilentlyGivenTheLeadersDefinition(t *testing.T) {
	for _, c := range []struct {
		relation, bound, rows string
		warns                 bool
	}{
		{"=", "total free", "e*", true},
		{"=", "total >= 0", "e*", true},
		{">=", "total free", "e*", true},
		{"=", "total free", "e2", false},
		{"=", "total <= 9", "e*", false}, // a decision, such as a demand that the follower must meet
		{">=", "total >= 0", "e*", false},
	} {
		text := "min total\nst\n e1: total - 5 homes " + c.relation + " 0\n e2: homes >= 1\nbounds\n " + c.bound + "\nend"
		loaded, err := readWithRoles(text, Roles{FollowerObjective: "min homes", FollowerVariables: "homes", FollowerRows: c.rows})
		if err != nil || strings.Contains(strings.Join(loaded.Notes, ""), "total in e1") != c.warns {
			t.Errorf("%v: got %q, %v", c, loaded.Notes, err)
		}
	}
}
