package presolve

import "math"

// A model's numbers stand for the decimals that print them. The functions here compute with those decimals, and return
// the float that would be read if the result were typed. A result that has no short decimal is NaN, which passes through
// all further arithmetic, and a reduction that meets it is not made. So a reduced model is as exact as the user's.

func inexact(v float64) bool { return math.IsNaN(v) }

// decimals returns the least p for which v·10ᵖ is an integer below maxDigits, or −1.
func decimals(v float64) int {
	for p, power := 0, 1.0; p <= maxPlaces && math.Abs(v)*power < maxDigits; p, power = p+1, power*10 {
		if math.Round(v*power)/power == v {
			return p
		}
	}
	return -1
}

// toPlaces removes the rounding error from v, whose true value has at most p decimals.
func toPlaces(v float64, p int) float64 {
	power := math.Pow10(p)
	digits := math.Round(v * power)
	if p > maxPlaces || math.Abs(digits) >= maxDigits {
		return math.NaN()
	}
	return digits / power
}

// plus returns a + b. It also refuses a sum that nearly cancels, since the data then hardly determine it.
func plus(a, b float64) float64 {
	sum := a + b
	if a == 0 || b == 0 || sum == 0 || math.IsInf(sum, 0) && (math.IsInf(a, 0) || math.IsInf(b, 0)) {
		return sum
	}
	p, q := decimals(a), decimals(b)
	size := max(math.Abs(a), math.Abs(b))
	if p < 0 || q < 0 || math.Abs(sum) < minRemainder*size || size*math.Pow10(max(p, q)) >= maxDigits {
		return math.NaN()
	}
	return toPlaces(sum, max(p, q))
}

// times returns a·b.
func times(a, b float64) float64 {
	if a == 0 || b == 0 || math.Abs(a) == 1 || math.Abs(b) == 1 || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return a * b
	}
	p, q := decimals(a), decimals(b)
	if p < 0 || q < 0 {
		return math.NaN()
	}
	return toPlaces(a*b, p+q)
}

// over returns a/b, for a finite b other than zero.
func over(a, b float64) float64 {
	quotient := a / b
	if a == 0 || math.Abs(b) == 1 || math.Abs(a) == math.Abs(b) || math.IsInf(a, 0) {
		return quotient
	}
	for p, power := 0, 1.0; p <= maxPlaces && math.Abs(quotient)*power < maxDigits; p, power = p+1, power*10 {
		candidate := math.Round(quotient*power) / power
		if math.Abs(candidate-quotient) <= relativeMargin*math.Abs(quotient) && times(candidate, b) == a {
			return candidate
		}
	}
	return math.NaN()
}
