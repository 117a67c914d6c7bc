package main

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// pyomoMarket has a cheap plant, whose capacity the leader sets, and a dear one. The dear one sets the price below a capacity of 10.
const pyomoMarket = `\* Source Pyomo model name=unknown *\
min
 fuel: 2 make(1_a) + 5 make(2_b)
s.t.
 c_l_cost_: 3 cap(1_a) >= 0
 c_e_market_demand_: make(1_a) + make(2_b) = 10
 c_u_market_limit(1_a)_: make(1_a) - cap(1_a) <= 0
bounds
 0 <= cap(1_a) <= 12
end`

func TestEveryFlagTakesTheNamesThatPyomosUserWrote(t *testing.T) {
	model := scratchFile(t, "market.lp", pyomoMarket)
	roles := strings.Fields("--minimize cost --minimize spot --follower-minimize fuel --follower-variables make " +
		"--follower-rows market* --follower-price spot=market_demand --unit cap[1,a]=MW")
	solve := func(more ...string) outcome {
		return call(t, slices.Concat([]string{"solve", model, "--ref=0,0", "--csv"}, roles, more)...)
	}
	solve("--fix", "cap[1,a]=4", "--limit", "cost<=99", "--variables", "make[2,b]").expect(t, exitComplete, "12,5,0,0,6")

	converted := filepath.Join(t.TempDir(), "whole.lp")
	call(t, slices.Concat([]string{"convert", model, "-o", converted}, roles)...).expect(t, exitComplete)
	call(t, "solve", converted, "--ref=0,0", "--csv", "--limit", "spot<=3").expect(t, exitComplete, "30,2,")
}

func TestJSONHoldsTheReadersWarnings(t *testing.T) {
	model := scratchFile(t, "numbered.lp", "\\* Source Pyomo model name=unknown *\\\nmax\n x1: x2\ns.t.\n c_u_x3_: x2 <= 9\nend")
	var answer struct{ Warnings []string }
	err := json.Unmarshal([]byte(call(t, "payoff", model, "--json").out), &answer)
	if err != nil || len(answer.Warnings) != 1 || !strings.Contains(answer.Warnings[0], "symbolic_solver_labels") {
		t.Errorf("got %q, %v", answer.Warnings, err)
	}
}
