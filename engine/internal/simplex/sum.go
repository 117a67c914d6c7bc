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
	total := s.Hi + s.Lo
	part := total - s.Hi
	return Sum{total, (s.Hi - (total - part)) + (s.Lo - part)}
}

// minus returns s − v, which may be infinite.
func (s Sum) minus(v float64) float64 { return (s.Hi - v) + s.Lo }

// times returns sign·s, for a sign of ±1.
func (s Sum) times(sign float64) Sum { return Sum{sign * s.Hi, sign * s.Lo} }

// addProduct adds a·b and normalizes. A result that is only what rounding leaves of the old value becomes zero.
func (s *Sum) addProduct(a, b Sum) {
	old := s.Hi
	s.addSum(a.Hi, b)
	s.Lo += a.Lo * b.Hi
	*s = s.normalized()
	if math.Abs(s.Hi) <= converged*math.Abs(old) {
		*s = Sum{}
	}
}

// over returns s/by.
func (s Sum) over(by Sum) Sum {
	quotient := s.Hi / by.Hi
	s.addSum(-quotient, by)
	return Sum{quotient, s.Value() / by.Hi}.normalized()
}

// sumVector is a dense array of double-doubles that knows which of them may be nonzero.
type sumVector struct {
	value  []Sum
	index  []int32
	listed []bool
}

// resize makes v a zero vector of the given size.
func (v *sumVector) resize(size int) {
	v.value, v.index, v.listed = zeroed(v.value, size), v.index[:0], zeroed(v.listed, size)
}

func (v *sumVector) clear() {
	for _, i := range v.index {
		v.value[i], v.listed[i] = Sum{}, false
	}
	v.index = v.index[:0]
}

// at lists entry i and returns it.
func (v *sumVector) at(i int32) *Sum {
	if !v.listed[i] {
		v.listed[i], v.index = true, append(v.index, i)
	}
	return &v.value[i]
}

// drop sets to zero the entries from place first of the list on that are noise.
func (v *sumVector) drop(first int, isNoise func(i int32) bool) {
	kept := v.index[:first]
	for _, i := range v.index[first:] {
		if isNoise(i) {
			v.value[i], v.listed[i] = Sum{}, false
		} else {
			kept = append(kept, i)
		}
	}
	v.index = kept
}
