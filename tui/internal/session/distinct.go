package session

import (
	"cmp"
	"slices"

	"paretowalk/engine/study"
	"paretowalk/tui/internal/words"
)

// Same reports whether two entries hold the same solution, but for rounding error. Either may be study.None.
func (s *Session) Same(a, b int) bool {
	if a == study.None || b == study.None {
		return false
	}
	x, y := s.Study.History()[a], s.Study.History()[b]
	return s.Scale.Alike(x.Objectives, y.Objectives) &&
		slices.EqualFunc(x.Variables, y.Variables, func(u, v float64) bool { return words.Shift(u, v) == 0 })
}

// Distinct groups the entries of the history by their solutions, all in the order of the first visit.
func (s *Session) Distinct() [][]int {
	history := s.Study.History()
	order := make([]int, len(history))
	for i := range order {
		order[i] = i
	}
	// Sorted by one objective, an entry need only be compared with the last few groups.
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(history[a].Objectives[0], history[b].Objectives[0]) })
	var groups [][]int
	for _, entry := range order {
		near := len(groups)
		for near > 0 && s.Scale.Difference(0, history[groups[near-1][0]].Objectives[0], history[entry].Objectives[0]) == 0 {
			near--
		}
		if at := slices.IndexFunc(groups[near:], func(group []int) bool { return s.Same(group[0], entry) }); at >= 0 {
			groups[near+at] = append(groups[near+at], entry)
		} else {
			groups = append(groups, []int{entry})
		}
	}
	for _, group := range groups {
		slices.Sort(group)
	}
	slices.SortFunc(groups, func(a, b []int) int { return cmp.Compare(a[0], b[0]) })
	return groups
}

// Foremost returns the entry that stands for several with the same solution: the final choice, else a
// bookmark, else the baseline, else the first that is proved, else the first.
func (s *Session) Foremost(entries []int) int {
	rank := func(entry int) int {
		_, marked := s.Study.Note(entry)
		return slices.Index([]bool{entry == s.Study.Final(), marked, entry == s.Study.Baseline(), isProved(s.Study.History()[entry]), true}, true)
	}
	return slices.MinFunc(entries, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
}
