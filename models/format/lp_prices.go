package format

import (
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// readFactors reads any "* 3" and "* y" after variable j, and stores the term or the product.
func (p *lpParser) readFactors(j int, coef float64) (err error) {
	other := -1
	for p.tok.kind == tokenTimes && err == nil {
		times := p.tok.offset
		switch p.advance(); {
		case p.tok.kind == tokenTimes:
			return p.unsupported(times, "powers")
		case p.tok.kind == tokenName && other >= 0:
			return p.unsupported(times, "products of three variables")
		case p.tok.kind == tokenName:
			other, err = p.mention(p.tok.text, false)
			p.advance()
		default:
			var factor float64
			factor, err = p.readSignedNumber()
			coef *= factor
		}
	}
	if other < 0 {
		p.terms = append(roomy(p.terms), models.Term{Var: j, Coef: coef})
	} else {
		p.products = append(p.products, models.Product{A: j, B: other, Coef: coef})
	}
	return err
}

func (p *lpParser) atBracket() bool {
	return p.tok.kind == tokenOther && p.tok.text == "[" && !p.inBrackets
}

// readBrackets reads CPLEX's "[ 4 a * b + 2 a * c ] / 2", with or without the divisor.
func (p *lpParser) readBrackets(s *sum, scale float64) error {
	start, terms, products := p.tok.offset, len(p.terms), len(p.products)
	p.inBrackets = true
	p.advance()
	inner, err := p.readSum(scale, acrossLines)
	switch {
	case err != nil:
		return err
	case p.tok.text != "]":
		return p.expected("+, - or ]")
	case len(p.terms) > terms || inner.constant != 0:
		return p.errorAt(start, "square brackets hold only products, as in [ 4 a * b ] / 2")
	}
	p.inBrackets, s.hasVariables = false, true
	if p.advance(); p.tok.text != "/" {
		return nil
	}
	if p.advance(); p.tok.kind != tokenNumber || p.tok.value != 2 {
		return p.expected("2, as in [ 4 a * b ] / 2")
	}
	p.advance()
	for i := products; i < len(p.products); i++ {
		p.products[i].Coef /= 2
	}
	return nil
}

// takeProducts returns those of the statement that was read.
func (p *lpParser) takeProducts() []models.Product {
	products := slices.DeleteFunc(p.products, func(t models.Product) bool { return t.Coef == 0 })
	p.products = nil
	return choose(len(products) > 0, products, nil)
}

// readPrice reads "spot: demand".
func (p *lpParser) readPrice() error {
	if p.tok.kind != tokenLabel {
		return p.expected(`a price and its row, as in "spot: demand"`)
	}
	j, err := p.mention(p.tok.text, true)
	if err != nil {
		return err
	}
	if p.advance(); p.tok.kind != tokenName {
		return p.expected("the name of a row of the follower")
	}
	p.model.Prices, p.priced = append(p.model.Prices, models.Price{Variable: j}), append(p.priced, p.tok.field)
	p.advance()
	return nil
}

// findPricedRows completes the prices. Unlike other variables, they are free unless a bound says otherwise.
func (p *lpParser) findPricedRows() error {
	if p.priced == nil {
		return nil
	}
	rows := rowIndex(p.model.Rows)
	for k, name := range p.priced {
		price := &p.model.Prices[k]
		var known bool
		if price.Row, known = rows[name.text]; !known {
			return p.errorAt(name.offset, "there is no row %s", quote(name.text))
		} else if price.Row == ambiguous {
			return p.errorAt(name.offset, "several rows are named %s; give this one a name of its own", quote(name.text))
		}
		if !p.lowerStated[price.Variable] {
			p.model.Variables[price.Variable].Lower = math.Inf(-1)
		}
	}
	return nil
}

// priceHint returns advice on the first variable of the leader that is named as modelling languages name a
// shadow price, such as demand.dual.
func priceHint(m *models.Model) string {
	if m.Follower == nil {
		return ""
	}
	var rows map[string]bool
	for j, chooser := range m.Choosers() {
		name := m.Variables[j].Name
		row, ok := pricedRowName(name)
		if !ok || chooser != models.Leader {
			continue
		}
		if rows == nil {
			rows = map[string]bool{}
			for _, r := range m.Rows {
				rows[r.Name] = r.Owner == models.Follower
			}
		}
		if rows[row] {
			return quote(name) + " was read as a new variable of the leader; to make it the shadow price of its row, write " +
				quote(name+": "+row) + " under Follower Prices"
		}
	}
	return ""
}

func pricedRowName(name string) (string, bool) {
	for _, around := range [][2]string{
		{"", ".dual"}, {"", ".Pi"}, {"", ".pi"}, {"", ".m"}, {"", ".marginal"}, {"", ".price"}, {"", "_dual"},
		{"dual_", ""}, {"dual(", ")"}, {"dual[", "]"}, {"shadow_price(", ")"},
	} {
		if rest, ok := strings.CutPrefix(name, around[0]); ok && strings.HasSuffix(rest, around[1]) {
			return strings.TrimSuffix(rest, around[1]), true
		}
	}
	return "", false
}
