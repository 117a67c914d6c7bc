package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// A namedPrice asks that the variable with a name be the shadow price of a row.
type namedPrice struct {
	variable string
	row      int
}

// choosePrices adds the prices of Roles.FollowerPrices to those of the file. A variable of the file keeps its bounds,
// since exporters leave out a lower bound of 0 that the user did state. A new variable is free.
func (d *draft) choosePrices(lines string) error {
	if lines == "" {
		return nil
	}
	m := &d.model
	variables, rows := newNameIndex(variableNames(m)), newNameIndex(rowNames(m))
	chosen, added := map[int]bool{}, map[string]int{}
	var prices []models.Price
	var unknown, nonNegative []string
	for line := range strings.Lines(lines) {
		wanted, err := parsePrices(strings.TrimSpace(line), rows)
		if err != nil {
			return err
		}
		for _, price := range wanted {
			j, known := added[price.variable]
			if found := variables.lookUp(price.variable); len(found) > 0 {
				j, known = found[0], true
			}
			if !known {
				j, added[price.variable] = len(m.Variables), len(m.Variables)
				m.Variables = append(m.Variables, models.Variable{Name: price.variable, Lower: math.Inf(-1), Upper: math.Inf(1)})
				unknown = append(unknown, price.variable)
			}
			if m.Variables[j].Lower == 0 {
				nonNegative = append(nonNegative, m.Variables[j].Name)
			}
			chosen[j], prices = true, append(prices, models.Price{Variable: j, Row: price.row})
		}
	}
	m.Prices = append(slices.DeleteFunc(m.Prices, func(p models.Price) bool { return chosen[p.Variable] }), prices...)
	d.noteAbout(unknown, "the file has no variables for these prices, so they are added")
	d.noteAbout(nonNegative, "these prices keep the file's lower bound of 0, so the leader must avoid negative ones")
	return nil
}

// parsePrices reads NAME=ROW. If ROW stands for indexed rows, each balance(i) gets the price NAME(i).
func parsePrices(text string, rows *nameIndex) ([]namedPrice, error) {
	name, row, _ := strings.Cut(text, "=")
	name, row = strings.TrimSpace(name), strings.TrimSpace(row)
	if name == "" || row == "" {
		return nil, fmt.Errorf("expected NAME=ROW, as in spot=demand, found %s", quote(text))
	}
	found := rows.lookUp(row)
	if len(found) == 1 && !strings.Contains(name, "*") {
		return []namedPrice{{name, found[0]}}, nil
	}
	found = rows.find(row)
	if len(found) == 0 {
		return nil, fmt.Errorf("no constraint matches %s%s", quote(row), suggest(row, rows.all))
	}
	name = strings.TrimSuffix(strings.TrimSuffix(name, "[*]"), "(*)")
	prices, seen := make([]namedPrice, len(found)), map[string]bool{}
	for k, i := range found {
		constraint := pyomoConstraint(rows.all[i])
		start := strings.IndexAny(constraint, "([")
		if start < 0 || seen[constraint[start:]] || strings.Contains(name, "*") {
			return nil, fmt.Errorf("%s does not give one price to one row; name the rows one by one: %s",
				quote(text), list(namesOf(found, func(i int) string { return rows.all[i] })))
		}
		prices[k], seen[constraint[start:]] = namedPrice{name + constraint[start:], i}, true
	}
	return prices, nil
}
