package presolve

import (
	"iter"
	"math"
)

// directions finds lines that are multiples of each other, by hashing (Bixby and Wagner, 1987).
type directions struct {
	entries func(int) iter.Seq2[int, float64]
	first   map[uint64]int // the line that stands for each hash
	scatter []float64      // all zero between calls
}

// newDirections prepares for lines whose entries have indices below a length.
func newDirections(entries func(int) iter.Seq2[int, float64], length int) *directions {
	return &directions{entries, map[uint64]int{}, make([]float64, length)}
}

// match returns an earlier line of which line k is exactly a multiple, and the ratio k/earlier. If there is none, the
// ratio is NaN.
func (d *directions) match(k int) (earlier int, ratio float64) {
	hash := d.hash(k)
	earlier, known := d.first[hash]
	if !known {
		d.first[hash] = k
		return k, math.NaN()
	}
	return earlier, d.ratio(k, earlier)
}

// hash is the same for the multiples of a line, in any order of its entries, but for rare cases of rounding.
func (d *directions) hash(k int) (hash uint64) {
	least, leading := math.MaxInt, 0.0
	for index, value := range d.entries(k) {
		if index < least {
			least, leading = index, value
		}
	}
	for index, value := range d.entries(k) {
		h := (uint64(index)<<32 | uint64(math.Float32bits(float32(value/leading)))) * 0x9e3779b97f4a7c15
		h = (h ^ h>>32) * 0xbf58476d1ce4e5b9
		hash += h ^ h>>29
	}
	return hash
}

func (d *directions) ratio(k, earlier int) float64 {
	unmatched, ratio := 0, 0.0
	for index, value := range d.entries(earlier) {
		d.scatter[index] = value
		unmatched++
	}
	for index, value := range d.entries(k) {
		other := d.scatter[index]
		if ratio == 0 && other != 0 {
			ratio = over(value, other)
		}
		if times(ratio, other) != value {
			ratio = math.NaN()
		}
		unmatched--
	}
	for index := range d.entries(earlier) {
		d.scatter[index] = 0
	}
	if unmatched != 0 {
		return math.NaN()
	}
	return ratio
}
