package benchmarks

import "fmt"

// attack cuts up to two lines of a meshed power grid, whose operator then sheds as little load as the DC power flow
// allows. It weighs the load that is shed against the lines that are cut.
func attack(w *writer, buses int) {
	balance, budget := make([]string, buses), ""
	for l := range buses * 3 / 2 {
		from, to := l%buses, (l+1)%buses
		if l >= buses {
			from = 2 * from
			to = (from + 2 + w.IntN(3)) % buses
		}
		susceptance, limit := 100*(4+w.IntN(60)), 50*(2+w.IntN(4))
		ohm := fmt.Sprintf("flow%d - %d angle%d + %[2]d angle%[4]d", l, susceptance, from, to)
		w.followerRows.add("%s - %d out%d <= 0\n %[1]s + %[2]d out%[3]d >= 0", ohm, 2*susceptance, l)
		w.followerRows.add("flow%d + %d out%[1]d <= %[2]d\n flow%[1]d - %[2]d out%[1]d >= -%[2]d", l, limit)
		w.followerVariables.add("flow%d", l)
		w.bounds.add("flow%d free", l)
		w.binaries.add("out%d", l)
		w.second.add("+ out%d", l)
		budget += fmt.Sprintf("+ out%d ", l)
		balance[from] += fmt.Sprint(" - flow", l)
		balance[to] += fmt.Sprint(" + flow", l)
	}
	w.rows.add("%s<= 2", budget)
	for b, flows := range balance {
		load := w.between(10, 90)
		if b%4 == 0 {
			flows += fmt.Sprint(" + plant", b)
			w.followerVariables.add("plant%d", b)
			w.bounds.add("plant%d <= %.0f", b, w.between(200, 400))
		}
		w.first.add("- shed%d", b)
		w.follower.add("+ shed%d", b)
		w.followerRows.add("shed%d%s = %.0f", b, flows, load)
		w.followerVariables.add("shed%d angle%[1]d", b)
		w.bounds.add("shed%d <= %.0f\n -1 <= angle%[1]d <= 1", b, load)
	}
}
