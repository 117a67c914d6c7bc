package benchmarks

import (
	"fmt"
	"math"
	"strings"
)

// energy sizes wind, solar and a store for some hours, with gas to fill in. It weighs cost against emissions. The three
// capacities are in the rows of every hour, which is what makes such models hard.
func energy(w *writer, hours int) {
	w.first.add("%.4f wind + %.4f solar + %.4f store", 0.009*float64(hours), 0.005*float64(hours), 0.003*float64(hours))
	breeze := 0.3
	for t := range hours {
		day := 2 * math.Pi * float64(t) / 24
		breeze = min(1, max(0, 0.95*breeze+0.015+0.06*w.NormFloat64()))
		sun := max(0, -math.Cos(day)) * w.between(0.3, 0.8)
		w.first.add("+ 0.04 gas%d + 0.0001 charge%[1]d", t)
		w.second.add("+ 0.2 gas%d", t)
		w.rows.add("power%d + release%[1]d - charge%[1]d - excess%[1]d + %.4f wind + %.4f solar = %.2f", t, breeze, sun, w.between(240, 260)-50*math.Cos(day))
		w.rows.add("power%d - 0.58 gas%[1]d = 0", t)
		w.rows.add("level%d - level%d - charge%[1]d + 1.25 release%[1]d = 0", t, (t+hours-1)%hours)
		w.rows.add("6 charge%d - store <= 0\n 6 release%[1]d - store <= 0\n level%[1]d - store <= 0", t)
	}
}

// lots meets a demand over some periods from two processes that share a capacity. It weighs cost against stock.
func lots(w *writer, periods int) {
	for t := range periods {
		w.first.add("+ %.0f a%d + %.0f b%[2]d + stock%[2]d", w.between(10, 50), t, w.between(40, 90))
		w.second.add("+ stock%d", t)
		earlier := ""
		if t > 0 {
			earlier = fmt.Sprint("+ stock", t-1)
		}
		w.rows.add("a%d + b%[1]d - stock%[1]d %s = %.0f", t, earlier, w.between(20, 90))
		w.rows.add("2 a%d + b%[1]d <= %.0f", t, w.between(110, 150))
		w.bounds.add("stock%d <= 60", t)
	}
}

// facilities opens some of the sites for four times as many customers in a square. It weighs cost against distance.
func facilities(w *writer, sites int) {
	place := func() complex128 { return complex(w.Float64(), w.Float64()) }
	places, loads := make([]complex128, sites), make([]strings.Builder, sites)
	for i := range places {
		places[i] = place()
	}
	for c := range 4 * sites {
		home, demand := place(), math.Round(w.between(5, 35))
		for i, site := range places {
			distance := math.Hypot(real(site-home), imag(site-home))
			w.first.add("+ %.2f serve%d_%d", 3*distance*demand, i, c)
			w.second.add("+ %.2f serve%d_%d", 10*distance*demand, i, c)
			w.rows.add("serve%d_%d - open%[1]d <= 0", i, c)
			fmt.Fprintf(&loads[i], "+ %.0f serve%d_%d ", demand, i, c)
		}
		for i := range places {
			w.rows.add("+ serve%d_%d", i, c)
		}
		w.rows.add("= 1")
	}
	for i := range places {
		w.first.add("+ %.0f open%d", w.between(400, 1100), i)
		w.rows.add("%s- %.0f open%d <= 0", &loads[i], w.between(150, 350), i)
		w.binaries.add("open%d", i)
	}
}

// pieces is a continuous knapsack, whose frontier has a segment for each item.
func pieces(w *writer, items int) {
	for j := range items {
		w.first.add("- %.4f x%d", w.between(1, 100), j)
		w.second.add("+ %.4f x%d", w.between(1, 100), j)
		w.rows.add("+ x%d", j)
		w.bounds.add("x%d <= 1", j)
	}
	w.rows.add("<= %d", items)
}
