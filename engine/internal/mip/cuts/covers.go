package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// covers offers a lifted cover of each knapsack, as Gu, Nemhauser and Savelsbergh choose it.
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

func (s *separation) cover(k knapsack) {
	var full, partial, empty []item
	room := k.capacity
	for _, it := range k.items {
		switch share := s.share(it.literal); {
		case share > 1-slack:
			full, room = append(full, it), room-it.weight
		case share > slack:
			partial = append(partial, it)
		default:
			empty = append(empty, it)
		}
	}
	slices.SortStableFunc(partial, func(a, b item) int { return cmp.Compare(s.share(b.literal), s.share(a.literal)) })
	cover, rest := minimalCover(partial, room)
	if cover == nil || room < 0 || len(cover) > mostValue {
		return
	}
	l := lifting{lightest: []float64{0}, room: room, most: len(cover) - 1}
	for _, it := range cover {
		l.include(it, 1)
	}
	// An item that cannot be set beside the full ones has to wait until those are free.
	var waiting []item
	for _, it := range rest {
		if it.weight > l.room {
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

// minimalCover returns the first items that do not fit together, less those that this does not need, and the rest.
func minimalCover(items []item, room float64) (cover, rest []item) {
	count, total := 0, 0.0
	for ; total <= room; count++ {
		if count == len(items) {
			return nil, nil
		}
		total += items[count].weight
	}
	for _, it := range slices.Backward(items[:count]) {
		if total-it.weight > room {
			total, rest = total-it.weight, append(rest, it)
		} else {
			cover = append(cover, it)
		}
	}
	slices.Reverse(rest)
	return cover, append(rest, items[count:]...)
}

// lifting is the cut Σ terms ≤ most, which holds while the full items that it does not have yet leave room.
type lifting struct {
	terms    []item // with the coefficient as weight
	most     int
	room     float64
	lightest []float64 // for each value of the terms, the least weight that reaches it
}

// mostValue bounds the table of weights, and with it a cut's coefficients.
const mostValue = 400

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

// best returns the greatest value that fits into some room, or zero.
func (l *lifting) best(room float64) (value int) {
	for value+1 < len(l.lightest) && l.lightest[value+1] <= room {
		value++
	}
	return value
}

func (l *lifting) liftUp(it item) { l.include(it, l.most-l.best(l.room-it.weight)) }

// liftDown frees a full item, unless the values have outgrown the table.
func (l *lifting) liftDown(it item) bool {
	l.room += it.weight
	best := max(l.most, l.best(l.room))
	l.include(it, best-l.most)
	l.most = best
	return best < mostValue
}
