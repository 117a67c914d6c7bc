package main

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

var quotasCommands = [][]string{
	{"payoff", "quotas"},
	{"solve", "quotas"},
	{"walk", "quotas", "--improve=emissions"},
	{"frontier", "quotas"},
	{"evaluate", "quotas", "--fix=coal_quota=70"},
}

func TestEveryCommandShowsTheChosenVariablesInEveryFormat(t *testing.T) {
	for _, command := range quotasCommands {
		for _, format := range []string{"--json", "--csv", "--json=false"} {
			args := append(slices.Clone(command), format, "--variables=leader", "--variables=hyd*")
			out := call(t, args...).expect(t, exitComplete, "coal_quota", "gas_quota", "hydrogen").out
			if regexp.MustCompile(`\b(coal|scrap|imports)\b`).MatchString(out) {
				t.Errorf("%v shows other variables:\n%s", args, out)
			}
		}
	}
	call(t, "solve", "quotas", "--fix=coal_quota=85", "--variables=scrap", "--json").expect(t, exitComplete, `"variables":{"scrap":15}`)
	call(t, "solve", "quotas", "--variables=steel").expect(t, exitUsage, `--variables: no variable matches "steel"`)
}

func TestUnitsReachEveryResultAsPlainText(t *testing.T) {
	for _, command := range quotasCommands {
		args := append(slices.Clone(command), "--unit=cost=\x1b[2Jzloty")
		if out := call(t, args...).expect(t, exitComplete, "zloty").out; strings.Contains(out, "\x1b") {
			t.Errorf("%v prints an escape sequence", args)
		}
		call(t, append(args, "--json")...).expect(t, exitComplete, `"sense":"min","unit":"Mt of CO2 a year"`)
	}
	call(t, "convert", "quotas", "--unit=coal=kg").expect(t, exitComplete, "\\ A regulator sets", "\\ @unit coal: kg\n")
	call(t, "solve", "quotas", "--unit=steel=kg").expect(t, exitUsage, `"steel"`)
}

func TestTextFitsATerminal(t *testing.T) {
	for _, args := range [][]string{
		{"solve", "farms"},
		{"payoff", "farms"},
		{"frontier", "irrigation", "--within=10%"},
		{"walk", "carbon", "--improve=emissions"},
	} {
		lines := strings.Split(call(t, args...).expect(t, exitComplete, "--csv").out, "\n")
		if len(lines) > 48 || slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line) >= 80 }) {
			t.Errorf("%v prints:\n%s", args, strings.Join(lines, "\n"))
		}
	}
}

func TestAMoveAmongTheFollowersTiesGetsAWarning(t *testing.T) {
	const warning = "without a change in the decision"
	for model, warns := range map[string]bool{"carbon": true, "quotas": false, "example1": false} {
		for _, args := range [][]string{{"frontier", model}, {"walk", model, "--improve=1"}} {
			if out := call(t, args...).expect(t, exitComplete).out; strings.Contains(out, warning) != warns {
				t.Errorf("%v prints:\n%s", args, out)
			}
		}
	}
}

func TestShadowPricesAtADegeneratePointHaveBothSides(t *testing.T) {
	for _, command := range []string{"solve", "evaluate"} {
		args := []string{command, "quotas", "--fix=coal_quota=85", "--fix=gas_quota=10"}
		call(t, args...).expect(t, exitComplete, "from below", "480", "450")
		var answer struct {
			Solution struct {
				Follower struct {
					HeldBy                          []string
					ShadowPrices, ShadowPricesBelow []float64
				}
			}
		}
		if err := json.Unmarshal([]byte(call(t, append(args, "--json")...).out), &answer); err != nil {
			t.Fatal(err)
		}
		f := answer.Solution.Follower
		if !slices.Equal(f.HeldBy, []string{"demand", "coal_limit", "scrap_supply"}) {
			t.Errorf("%s: held by %v", command, f.HeldBy)
		}
		wantPoint(t, f.ShadowPrices, 480, -50, 0)
		wantPoint(t, f.ShadowPricesBelow, 450, -80, -30)
	}
}

func TestCommandsPointToNormalizeWhereTheWeightsMatter(t *testing.T) {
	call(t, "solve", "quotas", "--ref=45000,120").expect(t, exitComplete, "--normalize")
	call(t, "walk", "quotas", "--improve=cost", "--ref=45000,120", "--count=1").expect(t, exitComplete, "--normalize")
	call(t, "evaluate", "quotas", "--fix=coal_quota=70").expect(t, exitComplete, "--normalize")
}
