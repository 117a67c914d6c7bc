package simplex

import "math"

// Sum is a double-double number, Hi + Lo. A sum of products that are integers, or integers times one power of two,
// is exact in it.
type Sum struct{ Hi, Lo float64 }

// Add adds a·b, and keeps what rounding would lose of the product and of the sum (Ogita, Rump and Oishi).
func (s *Sum) Add(a, b float64) {
	product := float64(a * b) // the conversion forbids fusing it with the next line
	total := s.Hi + product
	part := total - s.Hi
	s.Lo += (s.Hi - (total - part)) + (product - part) + math.FMA(a, b, -product)
	s.Hi = total
}

func (s *Sum) addSum(a float64, b Sum) {
	s.Add(a, b.Hi)
	s.Lo += a * b.Lo
}

// Value rounds the sum to the usual precision.
func (s Sum) Value() float64 { return s.Hi + s.Lo }

// normalized moves into Hi all that fits there.
func (s Sum) normalized() Sum {
	n := Sum{Hi: s.Hi}
	n.Add(1, s.Lo)
	return n
}

// minus returns s − v, which may be infinite.
func (s Sum) minus(v float64) float64 { return (s.Hi - v) + s.Lo }
