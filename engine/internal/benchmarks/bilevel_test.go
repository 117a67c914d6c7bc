package benchmarks

import (
	"fmt"
	"math"
	"strings"
)

// farms each plant four crops, under allowances of water and nitrogen for each hectare that an authority sets for all.
// It weighs their income against nitrate.
func farms(w *writer, count int) {
	w.bounds.add("water <= 6\n nitrogen <= 200")
	for f := range count {
		hectares := math.Round(w.between(20, 120))
		var land, water, nitrogen strings.Builder
		for c := range 4 {
			crop, profit, dose := fmt.Sprintf("crop%d_%d", f, c), w.between(300, 500)*float64(1+c), w.between(30, 60)*float64(1+c)
			w.first.add("- %.0f %s", profit, crop)
			w.second.add("+ %.1f %s", dose*w.between(0.1, 0.4), crop)
			w.follower.add("- %.0f %s", profit, crop)
			w.followerVariables.add("%s", crop)
			fmt.Fprintf(&land, "+ %s ", crop)
			fmt.Fprintf(&water, "+ %.1f %s ", w.between(0.5, 2)*float64(1+c), crop)
			fmt.Fprintf(&nitrogen, "+ %.0f %s ", dose, crop)
		}
		w.followerRows.add("%s<= %.0f\n %s- %.0[2]f water <= 0\n %[4]s- %.0[2]f nitrogen <= 0", &land, hectares, &water, &nitrogen)
	}
}

// carbonTax sets one tax on a market that runs its cheapest plants in each hour. It weighs bills against emissions.
func carbonTax(w *writer, hours int) {
	w.bounds.add("tax <= 150")
	for t := range hours {
		demand, supply := w.between(35, 95), ""
		for _, p := range []struct {
			name                     string
			cost, emission, capacity float64
		}{{"lignite", 19, 1.1, 23}, {"coal", 31, 0.85, 23}, {"gas", 60, 0.37, 33}, {"peaker", 87, 0.55, 60}} {
			w.second.add("+ %g %s%d", p.emission, p.name, t)
			w.follower.add("+ %.1f %s%d + %g tax * %[2]s%[3]d", p.cost*w.between(0.9, 1.1), p.name, t, p.emission)
			w.followerVariables.add("%s%d", p.name, t)
			w.bounds.add("%s%d <= %.1f", p.name, t, p.capacity*w.between(0.9, 1.1))
			supply += fmt.Sprintf("+ %s%d ", p.name, t)
		}
		w.first.add("+ %.2f price%d", demand, t)
		w.followerRows.add("clear%d: %s= %.2f", t, supply, demand)
		w.prices.add("price%d: clear%[1]d", t)
	}
}

// interdiction takes items away from a follower who packs a knapsack. It weighs the packed value against its own effort.
func interdiction(w *writer, items int) {
	var load strings.Builder
	for j := range items {
		value := math.Round(w.between(1, 100))
		w.first.add("+ %.0f pack%d", value, j)
		w.second.add("+ %.0f take%d", w.between(1, 100), j)
		w.follower.add("- %.0f pack%d", value, j)
		w.followerRows.add("pack%d + take%[1]d <= 1", j)
		w.followerVariables.add("pack%d", j)
		w.binaries.add("pack%d take%[1]d", j)
		fmt.Fprintf(&load, "+ %.0f pack%d ", w.between(1, 100), j)
	}
	w.followerRows.add("%s<= %d", &load, 15*items)
}
