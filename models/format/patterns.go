package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"paretowalk/models"
)

// SelectVariables returns, in order, the indices of the variables in a list, which is written as in Roles. The words
// "leader" and "follower" stand for all that this player chooses. Without an error the result is not nil.
func SelectVariables(m *models.Model, list string) ([]int, error) {
	index := newNameIndex(variableNames(m))
	for j, player := range m.Choosers() {
		index.places[player.String()] = append(index.places[player.String()], j)
	}
	chosen, err := index.pick(list, "variable")
	var selected []int
	for j := range chosen {
		if chosen[j] {
			selected = append(selected, j)
		}
	}
	return selected, err
}

// FindName returns the index of the one name that a user means, or -1. The user may write it as the file has it, or as
// it was before the export: x[1,a] for x(1_a), and cost for c_l_cost_.
func FindName(names []string, name string) int {
	if found := newNameIndex(names).lookUp(name); len(found) == 1 {
		return found[0]
	}
	return -1
}

// nameIndex finds names by pattern. A script may list thousands of plain names, so those are looked up.
type nameIndex struct {
	all    []string
	places map[string][]int
	// constraints is the same index without Pyomo's marks around rows. It is built when first needed.
	constraints *nameIndex
}

func newNameIndex(all []string) *nameIndex {
	places := make(map[string][]int, len(all))
	for i, name := range all {
		places[name] = append(places[name], i)
	}
	return &nameIndex{all: all, places: places}
}

// lookUp returns the places of a name as the file has it, or else as it was before the export.
func (x *nameIndex) lookUp(name string) []int {
	if found := x.places[name]; len(found) > 0 {
		return found
	}
	return x.beforeExport(name, func(x *nameIndex, name string) []int { return x.places[name] })
}

// find is lookUp for a pattern. A name that is not there also stands for all its indices: x for x(1) and x(2).
func (x *nameIndex) find(pattern string) []int {
	if !strings.Contains(pattern, "*") {
		if found := x.lookUp(pattern); len(found) > 0 {
			return found
		}
		return x.find(pattern + "[*]")
	}
	// Every row from Pyomo starts with c or r, which is not what c* and r* ask about.
	hitsMarks := strings.HasPrefix(pattern, "c*") || strings.HasPrefix(pattern, "r*")
	inFile := matching(pattern, x.all)
	if len(inFile) > 0 && !hitsMarks {
		return inFile
	}
	found := x.beforeExport(pattern, func(x *nameIndex, pattern string) []int { return matching(pattern, x.all) })
	return choose(len(found) > 0, found, inFile)
}

// beforeExport returns what a search finds for the first respelling of a text that it finds at all.
func (x *nameIndex) beforeExport(text string, search func(*nameIndex, string) []int) []int {
	if x.constraints == nil {
		x.constraints = newNameIndex(namesOf(x.all, pyomoConstraint))
	}
	for _, respelled := range respellings(text) {
		if found := search(x.constraints, respelled); len(found) > 0 {
			return found
		}
	}
	return nil
}

// pick reports for each name whether a list of patterns has one that matches it. Every
// pattern must match something.
func (x *nameIndex) pick(patterns, kind string) ([]bool, error) {
	split := splitPatterns(patterns)
	if len(split) == 0 {
		return nil, fmt.Errorf("%s names no %s", quote(patterns), kind)
	}
	chosen := make([]bool, len(x.all))
	for _, pattern := range split {
		found := x.find(pattern)
		if len(found) == 0 {
			return nil, fmt.Errorf("no %s matches %s%s", kind, quote(pattern), suggest(pattern, x.all))
		}
		for _, i := range found {
			chosen[i] = true
		}
	}
	return chosen, nil
}

// splitPatterns cuts at line ends, and at commas outside brackets, so "ship(a,*)" is one.
func splitPatterns(text string) []string {
	var patterns []string
	depth, start := 0, 0
	for i, r := range text + "\n" {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth = max(depth-1, 0)
		case r == '\n', r == ',' && depth == 0:
			if pattern := strings.TrimSpace(text[start:i]); pattern != "" {
				patterns = append(patterns, pattern)
			}
			depth, start = 0, i+1
		}
	}
	return patterns
}

// matching returns the places of the names that match a pattern with a star.
func matching(pattern string, all []string) []int {
	var found []int
	parts := strings.Split(pattern, "*")
	for i, name := range all {
		if rest, ok := strings.CutPrefix(name, parts[0]); ok && endsWithParts(rest, parts[1:]) {
			found = append(found, i)
		}
	}
	return found
}

// endsWithParts reports whether a text holds the parts in order, the last at its end.
// Taking each as early as possible leaves most for the rest, so it never backtracks.
func endsWithParts(text string, parts []string) bool {
	last := len(parts) - 1
	for _, part := range parts[:last] {
		var ok bool
		if _, text, ok = strings.Cut(text, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(text, parts[last])
}

// suggest ends a message about a missing name. Exporters change brackets and add to names,
// so that make[coal] becomes make_coal, and demand becomes c_l_demand_.
func suggest(missing string, all []string) string {
	const shown = 3
	var similar []string
	core := lettersAndDigits(missing)
	for _, name := range all {
		if core != "" && len(similar) < shown && strings.Contains(lettersAndDigits(name), core) {
			similar = append(similar, name)
		}
	}
	switch {
	case len(similar) > 0:
		return "; the file has the similar " + strings.Join(namesOf(slices.Compact(similar), quote), ", ")
	case len(all) > 0:
		return "; the file has " + list(all)
	}
	return ""
}

func lettersAndDigits(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
