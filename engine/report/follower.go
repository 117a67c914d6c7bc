package report

import (
	"math"

	"paretowalk/engine"
)

// pricer works out the shadow prices of a solution.
type pricer func(engine.Solution) ([]engine.ShadowPrice, error)

// follower says what the follower gets, and what keeps it from doing better.
func (p *page) follower(s engine.Solution) {
	f := p.model.Follower
	if f == nil {
		return
	}
	response := "The follower's response has " + label(*f) + " at " + withUnit(Number(f.Value(s.Variables)), f.Unit) + "."
	prices, err := p.prices(s)
	if err != nil || len(prices) == 0 {
		p.sayf("%s", response)
		return
	}
	p.sayf("%s These rows hold it there. A shadow price is the change in %s for each unit by which the row's side rises.", response, f.Name)
	shown := prices
	if p.summary && len(prices) > longTable {
		shown = prices[:shortTable]
	}
	names, up, down := textColumn("row"), column{head: "shadow price", numeric: true}, column{head: "from below", numeric: true}
	for _, price := range shown {
		pair := slopes(price)
		names.cells, up.cells, down.cells = append(names.cells, p.model.Rows[price.Row].Name), append(up.cells, pair[0]), append(down.cells, pair[1])
	}
	p.table(names, up, down)
	if !down.empty() {
		p.sayf("Where the rate changes just here, \"from below\" is the one that holds for a lower side.")
	}
	if len(shown) < len(prices) {
		p.sayf("Not listed: %s; --json lists them all.", count(len(prices)-len(shown), "more row"))
	}
}

// slopes writes the slope above a row's side, and that below it if it differs.
func slopes(price engine.ShadowPrice) []string {
	pair := Numbers([]float64{price.Up, price.Down})
	for i, slope := range []float64{price.Up, price.Down} {
		if math.IsInf(slope, 0) {
			pair[i] = "no response"
		}
	}
	if price.Up == price.Down {
		pair[1] = ""
	}
	return pair
}

// follower adds to an open solution the follower's objective and the rows that hold it. The multipliers of the
// solution need not be rates, so they never stand in for shadow prices that cannot be worked out.
func (j *jsonWriter) follower(s engine.Solution) {
	if j.model.Follower == nil {
		return
	}
	j.raw(`,"follower":{"objective":`)
	j.buf = appendValue(j.buf, j.model.Follower.Value(s.Variables))
	prices, err := j.prices(s)
	names, up, down := []string{}, []float64{}, []float64{}
	for _, price := range prices {
		names, up, down = append(names, j.model.Rows[price.Row].Name), append(up, price.Up), append(down, price.Down)
	}
	if err == nil {
		j.raw(`,"shadowPrices":`)
		j.numbers(up)
		j.raw(`,"shadowPricesBelow":`)
		j.numbers(down)
	} else {
		for _, row := range s.HeldBy {
			names = append(names, j.model.Rows[row].Name)
		}
	}
	j.raw(`,"heldBy":`)
	j.strings(names)
	j.raw("}")
}
