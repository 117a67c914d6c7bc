package program

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Linear is a linear function, by its nonzero coefficients in the order of the columns.
type Linear []simplex.Entry

// Gain returns an objective without its constant, and signed so that more is better.
func (p *Program) Gain(o models.Objective) Linear {
	gain := make(Linear, 0, len(o.Terms))
	for _, t := range o.Terms {
		if t.Coef != 0 {
			gain = append(gain, simplex.Entry{Index: t.Var, Value: o.Sense.Sign() * t.Coef * p.Unit[t.Var]})
		}
	}
	return Merged(gain)
}

// Dot returns f·x, in twice the precision if the program is Refined.
func (p *Program) Dot(f Linear, x []float64) float64 {
	if !p.Refined {
		return simplex.Dot(f, x)
	}
	var sum simplex.Sum
	for _, e := range f {
		sum.Add(e.Value, x[e.Index])
	}
	return sum.Value()
}

// Mix returns Σ weight(i)·functions[i].
func (p *Program) Mix(functions []Linear, weight func(i int) float64) Linear {
	sum := make([]float64, p.Columns)
	for i, f := range functions {
		w := weight(i)
		for _, e := range f {
			sum[e.Index] += w * e.Value
		}
	}
	return simplex.Sparse(sum)
}

// Times returns a multiple of f.
func (f Linear) Times(factor float64) Linear {
	multiple := slices.Clone(f)
	for k := range multiple {
		multiple[k].Value *= factor
	}
	return multiple
}

// Coefficient returns fⱼ.
func (f Linear) Coefficient(j int) float64 {
	if k, found := slices.BinarySearchFunc(f, j, func(e simplex.Entry, j int) int { return e.Index - j }); found {
		return f[k].Value
	}
	return 0
}

// Size returns Σ |fⱼxⱼ|, to which the rounding error of f·x is proportional.
func (f Linear) Size(x []float64) (size float64) {
	for _, e := range f {
		size += math.Abs(e.Value * x[e.Index])
	}
	return size
}

// Largest returns max |fⱼ|.
func (f Linear) Largest() float64 { return f.span().most }

// Magnitude is a typical size of the coefficients, or 1 if there are none. It lies between the
// smallest and the largest, so that neither is lost to the tolerances of the simplex.
func (f Linear) Magnitude() float64 {
	const headroom = 1e3
	sizes := f.span()
	if sizes.most == 0 {
		return 1
	}
	return max(math.Sqrt(sizes.least)*math.Sqrt(sizes.most), sizes.most/headroom)
}

func (f Linear) span() (sizes span) {
	for _, e := range f {
		sizes.add(e.Value)
	}
	return sizes
}

// Merged adds up the entries of each column, in place. A sum that cancels to rounding error is dropped: as a
// coefficient it would make an unbounded LP look bounded, with a huge optimum.
func Merged(entries []simplex.Entry) Linear {
	slices.SortStableFunc(entries, func(a, b simplex.Entry) int { return a.Index - b.Index })
	sums := entries[:0]
	for rest := entries; len(rest) > 0; {
		sum, size := simplex.Entry{Index: rest[0].Index}, 0.0
		for ; len(rest) > 0 && rest[0].Index == sum.Index; rest = rest[1:] {
			sum.Value, size = sum.Value+rest[0].Value, size+math.Abs(rest[0].Value)
		}
		if math.Abs(sum.Value) > cancelled*size {
			sums = append(sums, sum)
		}
	}
	return sums
}
