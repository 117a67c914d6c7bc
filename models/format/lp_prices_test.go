package format

import (
	"bytes"
	"io"
	"strings"
	"testing"
)

const market = `max
 revenue: %s
min
 bills: 40 spot
follower min
 cost: 3 road + toll * road + 8 lane
follower st
 demand: road + lane = 40
follower prices
 spot: demand
follower variables
 road lane
bounds
 toll <= 10
end`

func marketWith(revenue string) string { return strings.Replace(market, "%s", revenue, 1) }

func TestEverySpellingOfAProduct(t *testing.T) {
	for _, text := range []string{
		"2 toll * road", "2 * toll * road", "2toll*road", "toll * 2 * road", "toll × road * 2", "2 toll\n * road",
		"[ 4 toll * road ] / 2", "[4 toll*road]/2", "+ [\n+4 toll * road\n] / 2", "- [ -2 toll * road ]",
		"[ 4 toll * road + 0 toll * toll ] / 2",
	} {
		m := mustRead(t, marketWith(text)).Model
		checkModel(t, m, "max revenue: 2·toll·road; min bills: 40·spot; *min cost: 3·road 8·lane 1·toll·road; "+
			"*demand: 1·road 1·lane [40,40]; toll [0,10]; *road [0,Inf]; spot [-Inf,Inf]; *lane [0,Inf]; spot of demand")
		checkLPRoundTrip(t, m)
	}
}

func TestProductsInRowsAndBoundedPricesSurviveTheWriter(t *testing.T) {
	for _, more := range []string{
		"bounds\n spot >= 0", "bounds\n spot <= 7", "bounds\n 1 <= spot <= 7", "st\n most: [ toll * road ] <= 9",
		"st\n 9 >= 2 toll * road - spot", "st\n 1 <= toll * road <= 2", "st\n lane <= toll * road",
		"follower st\n end: road <= 50\nfollower prices\n gen: end",
	} {
		checkLPRoundTrip(t, mustRead(t, strings.Replace(marketWith("toll * road"), "\nend", "\n"+more+"\nend", 1)).Model)
	}
}

func TestSlipsWithPricesAreExplained(t *testing.T) {
	edited := func(from, to string) string { return strings.Replace(marketWith("toll * road"), from, to, 1) }
	checkRefusals(t, map[string]string{
		marketWith("toll * lane"):                          "the product toll * lane cannot be made linear",
		marketWith("toll * road * lane"):                   "products of three variables",
		marketWith("[ toll * road + lane ] / 2"):           "hold only products",
		marketWith("[ toll * road ] / 3"):                  "expected 2",
		marketWith("[ toll * road"):                        "expected +, - or ]",
		marketWith("demand.dual * road"):                   `write "demand.dual: demand" under Follower Prices`,
		edited("road + lane", "toll * road + lane"):        "toll * road is not supported in a row of the follower",
		edited("8 lane", "8 lane + spot * lane"):           "spot is a price",
		edited("8 lane", "road * lane"):                    "both factors of road * lane are the follower's",
		edited("8 lane", "8 lane\n other: lane"):           "write the sum of theirs",
		edited("spot: demand", "spot: supply"):             `no row "supply"`,
		edited("follower st", "st"):                        "only the follower's rows have prices",
		edited("spot: demand", "spot demand"):              `as in "spot: demand"`,
		edited("toll <= 10", "toll <= 10\ngeneral\n spot"): "cannot be an integer",
	})
	checkNote(t, mustRead(t, edited("40 spot", "40 dual(demand)")), "under Follower Prices")
	checkNote(t, mustRead(t, strings.ReplaceAll(marketWith("toll * road"), "spot", "demand.dual")), "")
}

func TestMPSRefusesPricesByName(t *testing.T) {
	m := mustRead(t, marketWith("toll * road")).Model
	checkError(t, WriteMPS(io.Discard, m), "products or Follower Prices")
	checkError(t, WriteAux(io.Discard, m, "m.mps"), "products or Follower Prices")
}

func TestARowThatBecomesAnObjectiveKeepsProductsAndPrices(t *testing.T) {
	text := []byte(strings.Replace(marketWith("toll"), "follower min", "st\n income: toll * road >= 0\nfollower min", 1))
	loaded, err := Read(bytes.NewReader(text), "m", Options{Roles: Roles{Objectives: "max income"}})
	if err != nil || !strings.HasPrefix(describe(loaded.Model), "max income: 1·toll·road;") || !strings.HasSuffix(describe(loaded.Model), "spot of demand") {
		t.Errorf("got %+v (%v)", loaded.Model, err)
	}
	_, err = Read(bytes.NewReader(text), "m", Options{Roles: Roles{Objectives: "max demand"}})
	checkError(t, err, "price of a row that would become an objective")
}
