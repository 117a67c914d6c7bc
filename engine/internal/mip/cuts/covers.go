package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// covers separates a lifted cover inequality for each knapsack whose weights differ (Gu, Nemhauser and
// Savelsbergh, 1998).
func (s *separation) covers(ctx context.Context) {
	for _, k := range s.knapsacks {
		if ctx.Err() != nil {
			return
		}
		if k.items[0].weight > k.items[len(k.items)-1].weight {
			s.cover(k)
		}
	}
}

// cover fixes the literals that are 1 at x*, and takes a minimal cover C among the fractional ones, which gives
// Σ_C l ≤ |C| − 1. It then lifts in sequence: the other fractional literals up, the fixed ones down, and
// those at 0 up.
func (s *separation) cover(k knapsack) {
	var full, partial, empty []item
	residual := k.capacity
	for _, it := range k.items {
		value := s.valueOf(it.literal)
		switch {
		case value > 1-slack:
			full, residual = append(full, it), residual-it.weight
		case value > slack:
			partial = append(partial, it)
		default:
			empty = append(empty, it)
		}
	}
	slices.SortStableFunc(partial, func(a, b item) int { return cmp.Compare(s.valueOf(b.literal), s.valueOf(a.literal)) })
	cover, rest := minimalCover(partial, residual)
	if cover == nil || residual < 0 || len(cover) > mostValue {
		return
	}
	l := lifting{lightest: []float64{0}, residual: residual, most: len(cover) - 1}
	for _, it := range cover {
		l.include(it, 1)
	}
	// An item heavier than the residual capacity can be lifted only after the fixed ones are released.
	var waiting []item
	for _, it := range rest {
		if it.weight > l.residual {
			waiting = append(waiting, it)
		} else {
			l.liftUp(it)
		}
	}
	for _, it := range full {
		if !l.liftDown(it) {
			return
		}
	}
	for _, it := range append(waiting, empty...) {
		l.liftUp(it)
	}
	side := float64(l.most)
	for _, it := range l.terms {
		side += s.addLiteral(it.literal, it.weight)
	}
	s.finish(side, math.MaxInt)
}

// minimalCover takes items in order until they outweigh the residual capacity, and then drops those without
// which they still do. The cover is nil if all items fit.
func minimalCover(items []item, residual float64) (cover, rest []item) {
	count, total := 0, 0.0
	for ; total <= residual; count++ {
		if count == len(items) {
			return nil, nil
		}
		total += items[count].weight
	}
	for _, it := range slices.Backward(items[:count]) {
		if total-it.weight > residual {
			total, rest = total-it.weight, append(rest, it)
		} else {
			cover = append(cover, it)
		}
	}
	slices.Reverse(rest)
	return cover, append(rest, items[count:]...)
}

// lifting is the inequality Σ terms ≤ most during sequential lifting. It is valid for the residual capacity
// that the literals still fixed at 1 leave.
type lifting struct {
	terms    []item // with the coefficient as weight
	most     int
	residual float64
	lightest []float64 // for each value of the terms, the least weight that reaches it
}

// include adds a term, and updates lightest by the dynamic program of the knapsack problem.
func (l *lifting) include(it item, coefficient int) {
	if coefficient == 0 {
		return
	}
	l.terms = append(l.terms, item{it.literal, float64(coefficient)})
	for range min(coefficient, mostValue+1-len(l.lightest)) {
		l.lightest = append(l.lightest, math.Inf(1))
	}
	for value := len(l.lightest) - 1; value > 0; value-- {
		l.lightest[value] = min(l.lightest[value], l.lightest[max(0, value-coefficient)]+it.weight)
	}
}

// best returns max Σ terms subject to Σ weights ≤ residual, or zero if that is infeasible.
func (l *lifting) best(residual float64) (value int) {
	for value+1 < len(l.lightest) && l.lightest[value+1] <= residual {
		value++
	}
	return value
}

// liftUp releases a literal from 0, with the coefficient most − best(residual − weight).
func (l *lifting) liftUp(it item) { l.include(it, l.most-l.best(l.residual-it.weight)) }

// liftDown releases a literal from 1. Its coefficient, and the rise of most, is best(residual + weight) − most.
// It reports false if the values have outgrown the table, so that the cut may not be used.
func (l *lifting) liftDown(it item) bool {
	l.residual += it.weight
	best := max(l.most, l.best(l.residual))
	l.include(it, best-l.most)
	l.most = best
	return best < mostValue
}
