package benchmarks

import "fmt"

// tolls sets a toll on a fifth of the roads of a 5 by 12 grid, and each trip takes a cheapest path. The roads of the
// middle row and of every column stay free, so every trip can avoid tolls. It weighs revenue against emissions.
func tolls(w *writer, trips int) {
	const rows, columns, tolledShare = 5, 12, 0.45
	type road struct {
		tail, head      int
		cost, emissions float64
		tolled          bool
	}
	var roads []road
	connect := func(a, b int, tolled bool) {
		cost, emissions := w.between(5, 35), w.between(1, 9)
		if tolled {
			cost /= 2
		}
		roads = append(roads, road{a, b, cost, emissions, tolled}, road{b, a, cost, emissions, tolled})
	}
	for i := range rows * columns {
		if i%columns > 0 {
			connect(i-1, i, i/columns != rows/2 && w.Float64() < tolledShare)
		}
		if i >= columns {
			connect(i-columns, i, false)
		}
	}
	for trip := range trips {
		var balances [rows * columns]string
		var supplies [rows * columns]int
		from, demand := w.IntN(len(supplies)), 1+w.IntN(100)
		supplies[from], supplies[(from+1+w.IntN(len(supplies)-1))%len(supplies)] = demand, -demand
		for k, a := range roads {
			flow := fmt.Sprintf("flow%d_%d", trip, k)
			w.followerVariables.add("%s", flow)
			w.follower.add("+ %.2f %s", a.cost, flow)
			w.second.add("+ %.2f %s", a.emissions, flow)
			if a.tolled {
				w.follower.add("+ toll%d * %s", k, flow)
				w.first.add("- toll%d * %s", k, flow)
			}
			balances[a.tail] += "+ " + flow + " "
			balances[a.head] += "- " + flow + " "
		}
		for i, terms := range balances {
			w.followerRows.add("%s= %d", terms, supplies[i])
		}
	}
}
