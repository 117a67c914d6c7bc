package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"paretowalk/models"
)

// builder writes a random model with small whole numbers. Integers must come first, and the follower's
// variables last, as enumeration expects.
type builder struct {
	*models.Model
	*rand.Rand
}

func newBuilder(r *rand.Rand) builder {
	return builder{&models.Model{Follower: &models.Objective{Name: "f"}}, r}
}

func (b builder) between(low, high int) float64 { return float64(low + b.IntN(high-low+1)) }

func (b builder) variable(upper float64, integer bool, owner models.Player) int {
	b.Variables = append(b.Variables, models.Variable{Name: fmt.Sprint("v", len(b.Variables)), Upper: upper, Integer: integer, Owner: owner})
	return len(b.Variables) - 1
}

func (b builder) row(owner models.Player, lower, upper float64, terms ...models.Term) {
	b.Rows = append(b.Rows, models.Row{Name: fmt.Sprint("r", len(b.Rows)), Terms: terms, Lower: lower, Upper: upper, Owner: owner})
}

// terms gives each variable from first to before last a coefficient from low to high.
func (b builder) terms(first, last, low, high int) (terms []models.Term) {
	for j := first; j < last; j++ {
		if c := b.between(low, high); c != 0 {
			terms = append(terms, models.Term{Var: j, Coef: c})
		}
	}
	return terms
}

// finish adds two objectives over the variables from first on, and sometimes a leader's row that
// mentions the follower.
func (b builder) finish(first int) *models.Model {
	n := len(b.Variables)
	for i := range 2 {
		b.Objectives = append(b.Objectives, models.Objective{Name: fmt.Sprint("F", i+1), Sense: models.Sense(b.IntN(2)), Terms: b.terms(first, n, -4, 4)})
	}
	if b.IntN(3) == 0 {
		b.row(models.Leader, math.Inf(-1), b.between(1, n), b.terms(first, n, -1, 2)...)
	}
	return b.Model
}

// blockShape is a follower of several blocks, all of which the same few variables reach.
type blockShape struct {
	links, blocks, size int
	whole               bool
}

// random has blocks with ties, and with rows that some decisions make impossible to meet.
func (s blockShape) random(r *rand.Rand) *models.Model {
	b := newBuilder(r)
	for range s.links {
		b.variable(b.between(1, 4), s.whole, models.Leader)
	}
	for range s.blocks {
		first := len(b.Variables)
		for range s.size {
			b.variable(b.between(1, 5), false, models.Follower)
		}
		b.Follower.Terms = append(b.Follower.Terms, b.terms(first, first+s.size, -2, 1)...)
		for range 1 + r.IntN(2) {
			b.row(models.Follower, math.Inf(-1), b.between(-1, 4), append(b.terms(0, s.links, -2, 1), b.terms(first, first+s.size, -1, 3)...)...)
		}
	}
	return b.finish(0)
}

// roadShape is trips from the first junction to the last over roads, some of which the leader may close.
type roadShape struct{ junctions, roads, closable, trips int }

// random gives some closable roads a slow twin, and may leave a trip without a route.
func (s roadShape) random(r *rand.Rand) *models.Model {
	b := newBuilder(r)
	for range s.closable {
		b.variable(1, true, models.Leader)
	}
	ends := make([][2]int, s.roads)
	for i := range ends {
		from := i % (s.junctions - 1)
		if ends[i] = [2]int{from, from + 1}; i >= s.junctions-1 {
			ends[i][1] += r.IntN(s.junctions - 1 - from)
		}
	}
	closedAt := r.IntN(2)
	for range s.trips {
		balance := make([][]models.Term, s.junctions)
		for i, road := range ends {
			j := b.variable(math.Inf(1), false, models.Follower)
			b.Follower.Terms = append(b.Follower.Terms, models.Term{Var: j, Coef: b.between(1, 3)})
			balance[road[0]] = append(balance[road[0]], models.Term{Var: j, Coef: 1})
			balance[road[1]] = append(balance[road[1]], models.Term{Var: j, Coef: -1})
			if i < s.closable {
				b.row(models.Follower, math.Inf(-1), float64(closedAt), models.Term{Var: j, Coef: 1}, models.Term{Var: i, Coef: float64(2*closedAt - 1)})
			}
		}
		b.row(models.Follower, 1, 1, balance[0]...)
		for _, terms := range balance[1 : s.junctions-1] {
			b.row(models.Follower, 0, 0, terms...)
		}
	}
	return b.finish(s.closable * r.IntN(2))
}
