package rational

import (
	"math/big"
	"strconv"
)

// Number is a fraction that is never changed.
type Number struct{ *big.Rat }

// Decimal returns the shortest decimal number that rounds to v.
func Decimal(v float64) Number {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'f', -1, 64))
	return Number{r}
}

// Binary returns v itself.
func Binary(v float64) Number { return Number{new(big.Rat).SetFloat64(v)} }

var zero, one = Binary(0), Binary(1)

// Plus returns a + b.
func (a Number) Plus(b Number) Number { return Number{new(big.Rat).Add(a.Rat, b.Rat)} }

// Minus returns a − b.
func (a Number) Minus(b Number) Number { return Number{new(big.Rat).Sub(a.Rat, b.Rat)} }

// Times returns a·b.
func (a Number) Times(b Number) Number { return Number{new(big.Rat).Mul(a.Rat, b.Rat)} }

// Over returns a / b.
func (a Number) Over(b Number) Number { return Number{new(big.Rat).Quo(a.Rat, b.Rat)} }

// Less reports whether a < b.
func (a Number) Less(b Number) bool { return a.Cmp(b.Rat) < 0 }

// Float rounds a.
func (a Number) Float() float64 {
	v, _ := a.Float64()
	return v
}

// Vector is a list of numbers.
type Vector []Number

// Binaries converts each value.
func Binaries(values []float64) Vector {
	v := make(Vector, len(values))
	for i, value := range values {
		v[i] = Binary(value)
	}
	return v
}

// Floats rounds each number.
func (v Vector) Floats() []float64 {
	values := make([]float64, len(v))
	for i, a := range v {
		values[i] = a.Float()
	}
	return values
}

// Dot returns the inner product of v with the start of w.
func (v Vector) Dot(w Vector) Number {
	sum := zero
	for i, a := range v {
		if a.Sign() != 0 && w[i].Sign() != 0 {
			sum = sum.Plus(a.Times(w[i]))
		}
	}
	return sum
}

func (v Vector) covers(w Vector) bool {
	for i, a := range v {
		if a.Less(w[i]) {
			return false
		}
	}
	return true
}

// eliminate is one Gauss–Jordan pivot: it turns a column into the unit vector of a row.
func eliminate(rows []Vector, row, column int) {
	pivot := rows[row][column]
	for j, a := range rows[row] {
		if a.Sign() != 0 {
			rows[row][j] = a.Over(pivot)
		}
	}
	for i, other := range rows {
		if factor := other[column]; i != row && factor.Sign() != 0 {
			for j, a := range rows[row] {
				if a.Sign() != 0 {
					other[j] = other[j].Minus(factor.Times(a))
				}
			}
		}
	}
}
