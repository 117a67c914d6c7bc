package format

import (
	"math"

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
	} else if coef != 0 {
		p.products = append(p.products, models.Product{A: j, B: other, Coef: coef})
	}
	return err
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
	const ambiguous = -1
	rows := make(map[string]int, len(p.model.Rows))
	for i, r := range p.model.Rows {
		if _, taken := rows[r.Name]; taken {
			i = ambiguous
		}
		rows[r.Name] = i
	}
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
