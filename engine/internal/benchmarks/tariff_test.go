package benchmarks

import (
	"fmt"
	"strings"
)

// tariff sets a price for each four hours of a day. Each home then starts three appliances, each within a window and
// together within the limit of its fuse. It weighs the supplier's profit against the first home's bill.
func tariff(w *writer, homes int) {
	const hours, period, window = 24, 4, 10
	wholesale := [hours / period]float64{8, 10, 16, 14, 30, 18}
	var mean strings.Builder
	for k, cost := range wholesale {
		w.first.add("- %d price%d", 2*homes, k)
		w.second.add("+ %d price%d", 1+w.IntN(4), k)
		w.bounds.add("%g <= price%d <= %g", cost, k, 20+cost)
		fmt.Fprintf(&mean, "+ price%d ", k)
	}
	w.rows.add("%s<= 150", &mean)
	for home := range homes {
		var load [hours]string
		for appliance := range 3 {
			power, first, once := 1+w.IntN(3), w.IntN(hours-window), ""
			for t := first; t < first+window; t++ {
				start := fmt.Sprintf("start%d_%d_%d", home, appliance, t)
				for _, hour := range []int{t, t + 1} {
					payment := fmt.Sprintf("%d price%d * %s", power, hour/period, start)
					w.first.add("- %s + %g %s", payment, float64(power)*wholesale[hour/period], start)
					if home == 0 {
						w.second.add("+ %s", payment)
					}
					w.follower.add("+ %s", payment)
					load[hour] += fmt.Sprintf("+ %d %s ", power, start)
				}
				w.followerVariables.add("%s", start)
				w.binaries.add("%s", start)
				once += "+ " + start + " "
			}
			w.followerRows.add("%s= 1", once)
		}
		for _, terms := range load {
			if terms != "" {
				w.followerRows.add("%s<= 4", terms)
			}
		}
	}
}
