package presolve

import "paretowalk/models"

// mergeDuplicateRows keeps one of the rows of a player that are multiples of each other, with the tightest sides.
func (a *matrix) mergeDuplicateRows() {
	for _, owner := range [2]models.Player{models.Leader, models.Follower} {
		seen := newDirections(a.row, len(a.columns))
		for i := range a.rows {
			r := &a.rows[i]
			if r.owner != owner || r.frozen || r.size == 0 {
				continue
			}
			kept, ratio := seen.match(i)
			if inexact(ratio) {
				continue
			}
			k := &a.rows[kept]
			lower := -tighterBound(-k.lower, -r.bound(-ratio), ratio, false)
			upper := tighterBound(k.upper, r.bound(ratio), ratio, false)
			if !inexact(lower) && !inexact(upper) {
				a.setSides(kept, lower, upper)
				a.removeRow(i)
			}
		}
	}
}
