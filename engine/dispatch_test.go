package engine_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"paretowalk/engine"
)

// dispatchOver is the dispatch example over many days of varying weather and demand, with ten rows
// a day. The investments are yes/no, or may be made in any part.
func dispatchOver(days int, whole bool) string {
	r := rand.New(rand.NewPCG(1, 5))
	var fuel, emissions, rows, variables strings.Builder
	for day := range days {
		write := func(to *strings.Builder, text string, values ...float64) {
			for _, v := range values {
				text = strings.Replace(text, "?", fmt.Sprintf("%.1f", v*(0.6+0.6*r.Float64())), 1)
			}
			to.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(day)) + "\n")
		}
		write(&fuel, " + 30 coal_day# + 30 coal_night# + 70 gas_day# + 70 gas_night#")
		write(&emissions, " + coal_day# + coal_night# + 0.4 gas_day# + 0.4 gas_night#")
		write(&variables, " coal_day# coal_night# gas_day# gas_night# wind_day# wind_night# solar# stored#")
		write(&rows, ` coal_day# + gas_day# + wind_day# + solar# - stored# >= ?
 coal_night# + gas_night# + wind_night# + 0.9 stored# >= ?
 coal_day# + 35 close_coal <= 35
 coal_night# + 35 close_coal <= 35
 gas_day# - 30 build_gas <= 20
 gas_night# - 30 build_gas <= 20
 wind_day# - ? build_wind <= 0
 wind_night# - ? build_wind <= 0
 solar# - ? build_solar <= 0
 stored# - 12 build_battery <= 0`, 45, 40, 12, 16, 42)
	}
	kind := "Bounds\n build_wind <= 1\n build_solar <= 1\n build_gas <= 1\n build_battery <= 1\n close_coal <= 1"
	if whole {
		kind = "Binary\n build_wind build_solar build_gas build_battery close_coal"
	}
	return fmt.Sprintf(`Minimize
 cost: %d build_wind + %d build_solar + %d build_gas + %d build_battery + %d close_coal %s
 emissions: %s
Subject To
 budget: 1800 build_wind + 2100 build_solar + 300 build_gas + 450 build_battery <= 4400
Follower Minimize
 fuel: %s
Follower Subject To
%s
Follower Variables
%s
%s
End`, 1800*days, 2100*days, 300*days, 450*days, 200*days, &fuel, &emissions, &fuel, &rows, &variables, kind)
}

func BenchmarkDispatch(b *testing.B) {
	for _, c := range []struct {
		days  int
		whole bool
	}{{365, true}, {1000, true}, {30, false}, {100, false}} {
		b.Run(fmt.Sprintf("days=%d/whole=%v", c.days, c.whole), func(b *testing.B) {
			m := parse(b, dispatchOver(c.days, c.whole))
			for b.Loop() {
				if _, err := collect(mustSolver(m, engine.Options{}).Frontier(b.Context())); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
