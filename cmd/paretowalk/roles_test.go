package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The exports are what glpsol and PuLP write for the recipe in docs/formats.md.
const pulpExport = "testdata/exports/pulp.lp"

func withRoles(args ...string) []string {
	return append(args, "--minimize", "cost", "--minimize", "smoke",
		"--follower-minimize", "fuel", "--follower-variables", "make*", "--follower-rows", "market*")
}

func TestEveryCommandTakesTheRolesOfAnExport(t *testing.T) {
	for _, path := range []string{pulpExport, "testdata/exports/glpsol.mps"} {
		converted := scratchFile(t, "m.lp", call(t, withRoles("convert", path)...).expect(t, exitComplete).out)
		for _, a := range []jsonAnswer{ask(t, withRoles("frontier", path)...), ask(t, "frontier", converted)} {
			wantPoint(t, a.Pieces[0].Points[0].Objectives, 1980, 44)
			wantPoint(t, a.Pieces[0].Points[1].Objectives, 3500, 20)
		}
		wantPoint(t, ask(t, withRoles("payoff", path)...).Rows[1].Objectives, 3500, 20)
		wantPoint(t, ask(t, withRoles("solve", path, "--ref=2740,32")...).Solution.Objectives, 2740, 32)
		wantPoint(t, ask(t, withRoles("walk", path, "--improve=smoke", "--count=1")...).Solutions[0].Objectives, 1980, 44)
		call(t, withRoles("check", path)...).expect(t, exitComplete, "min cost, min smoke", "min fuel")
	}
}

func TestObjectivesKeepTheOrderOfTheirFlags(t *testing.T) {
	a := ask(t, "payoff", pulpExport, "--minimize=smoke", "--maximize=cap", "--minimize=fuel")
	want := []struct{ Name, Sense string }{{"smoke", "min"}, {"cap", "max"}, {"fuel", "min"}}
	if !slices.Equal(a.Objectives, want) {
		t.Errorf("got %v, want %v", a.Objectives, want)
	}
}

func TestRolesThatDoNotFitAreWrongUsage(t *testing.T) {
	call(t, "payoff", pulpExport, "--maximize", "make[coal]").expect(t, exitUsage, "make_coal")
	call(t, "payoff", pulpExport, "--maximize", "").expect(t, exitUsage, "needs a name")
	call(t, "payoff", pulpExport, "--maximize", "cap\nmin cost").expect(t, exitUsage, "one name")
	call(t, withRoles("payoff", pulpExport, "--follower-rows", "shop*")...).expect(t, exitUsage, `"shop*"`)
	call(t, "--study", "a.json", "--minimize", "cost").expect(t, exitUsage, "name the model")
}

func TestOddObjectivesPointToTheFlags(t *testing.T) {
	for _, c := range []struct {
		command, model string
		code           int
		says           string
	}{
		{"check", "min x\nst\n x >= 2\nend", exitComplete, "one objective"},
		{"payoff", "max 0\nst\n x >= 2\nend", exitComplete, "is constant"},
		{"check", "min\n OBJ: __dummy\nst\n x >= 2\nbounds\n __dummy = 0\nend", exitComplete, "OBJ is constant"},
		{"payoff", "ROWS\n N cost\n N report\nCOLUMNS\n x cost 1 report -1\nENDATA", exitNoSolution, "if report is not meant"},
		{"check", "ROWS\n N cost\n N report\nCOLUMNS\n x cost 1 report -1\nENDATA", exitNoSolution, "if report is not meant"},
	} {
		path := scratchFile(t, "m", c.model)
		call(t, c.command, path).expect(t, c.code, c.says, "--minimize")
		if o := call(t, c.command, path, "--minimize", "x").expect(t, exitComplete); strings.Contains(o.err, "--minimize") {
			t.Errorf("the flags were given, and yet: %s", o.err)
		}
	}
}

func TestCompletionOffersModels(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("plans", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"park.lp", "paper.pdf", "quay.MPS.gz", filepath.Join("plans", "a.mps")} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line, want := range map[string]string{
		"pa": "payoff park.lp :0", "qu": "quay.MPS.gz quotas :0", "pl": "plans/ :2", "plans/": "plans/a.mps :0",
		"pap": ":0", "check quo": "quotas :0", "park.lp qu": ":4",
	} {
		out := call(t, append([]string{"__completeNoDesc"}, strings.Fields(line)...)...).out
		if got := strings.Join(strings.Fields(out), " "); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}
