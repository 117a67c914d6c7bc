package plot

import (
	"math"
	"strconv"
	"strings"
)

// Axis is the visible range of one objective. Values rise to the right and upwards.
type Axis struct {
	Name, Unit string
	Low, High  float64
	Maximize   bool
}

// resolution is the narrowest range, relative to its values, that is worth drawing:
// below it a chart would show rounding error.
const resolution = 1e-9

// Spanning returns the axis stretched to hold the range between two values with a margin. A
// range of nothing is widened around its value.
func (a Axis) Spanning(from, to float64) Axis {
	a.Low, a.High = min(from, to), max(from, to)
	margin := (a.High - a.Low) / 40
	if size := max(math.Abs(from), math.Abs(to)); margin <= resolution*size {
		margin = max(1, size/10)
	}
	a.Low, a.High = a.Low-margin, a.High+margin
	return a
}

// Around returns a share of the axis, centred on a value as far as the axis allows.
func (a Axis) Around(centre, share float64) Axis {
	half := (a.High - a.Low) * share / 2
	centre = min(max(centre, a.Low+half), a.High-half)
	a.Low, a.High = centre-half, centre+half
	return a
}

// Value returns the value that lies at a share of the way from Low to High.
func (a Axis) Value(share float64) float64 {
	return a.Low + share*(a.High-a.Low)
}

func (a Axis) share(value float64) float64 {
	return (value - a.Low) / (a.High - a.Low)
}

type tick struct {
	value float64
	label string
}

// ticks returns the multiples on the axis of the smallest round step (1, 2 or 5 times a
// power of ten) that gives no more than most of them, or failing that at least two.
func (a Axis) ticks(most int) []tick {
	span := a.High - a.Low
	if !(span > 0) || math.IsInf(span, 0) {
		return nil
	}
	var chosen []tick
	for exponent := int(math.Ceil(math.Log10(span))); ; exponent-- {
		for _, factor := range []float64{5, 2, 1} {
			ticks := a.multiples(factor, exponent)
			if len(ticks) > most && len(chosen) >= 2 {
				return chosen
			}
			if len(ticks) > max(most, 2) || factor*math.Pow10(exponent) < span/100 {
				return ticks
			}
			chosen = ticks
		}
	}
}

func (a Axis) multiples(factor float64, exponent int) []tick {
	step := factor * math.Pow10(exponent)
	first := math.Ceil(a.Low / step)
	var ticks []tick
	for i := range int(math.Floor(a.High/step)-first) + 1 {
		value := (first + float64(i)) * step
		ticks = append(ticks, tick{value, a.label(value, exponent)})
	}
	return ticks
}

// label writes a value down to the digit of 10^exponent, with an exponent of its own
// where that saves a row of zeros.
func (a Axis) label(value float64, exponent int) string {
	if math.Abs(value) < math.Pow10(exponent)/2 {
		return "0"
	}
	size := max(math.Abs(a.Low), math.Abs(a.High))
	if (size < 1e7 || exponent < 3) && size > 1e-4 {
		return strconv.FormatFloat(value, 'f', max(0, -exponent), 64)
	}
	digits := int(math.Floor(math.Log10(math.Abs(value))+resolution)) - exponent
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', max(0, digits), 64), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimRight(strings.TrimRight(mantissa, "0"), ".")
	}
	return mantissa + "e" + strings.NewReplacer("+0", "", "+", "", "-0", "-").Replace(power)
}

// rounded returns a value without the digits that are finer than precision.
func rounded(value, precision float64) float64 {
	exponent := int(math.Floor(math.Log10(precision)))
	if exponent < 0 {
		return math.Round(value*math.Pow10(-exponent)) / math.Pow10(-exponent)
	}
	return math.Round(value/math.Pow10(exponent)) * math.Pow10(exponent)
}
