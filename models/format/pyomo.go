package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Pyomo's writers respell every name (pyomo.core.base.label): x[1,a] becomes x(1_a), and the constraint cost
// becomes the row c_l_cost_, c_u_cost_ or c_e_cost_, by its side. A constraint with two sides becomes the two rows
// r_l_cost_ and r_u_cost_. The model keeps the file's names, and a user may give either.

// pyomoConstraint returns the name of the constraint from which Pyomo made a row, and any other name unchanged.
func pyomoConstraint(row string) string {
	const prefixLength = len("c_l_")
	if len(row) <= prefixLength+1 || !strings.HasSuffix(row, "_") {
		return row
	}
	switch row[:prefixLength] {
	case "c_l_", "c_u_", "c_e_", "r_l_", "r_u_":
		return row[prefixLength : len(row)-1]
	}
	return row
}

// isPyomoRange reports whether the names found are the two sides of one constraint.
func isPyomoRange(found []int, names []string) bool {
	return len(found) == 2 && strings.HasPrefix(names[found[0]], "r_l_") && strings.HasPrefix(names[found[1]], "r_u_")
}

// pyomoLabel respells a name as Pyomo does, but keeps the stars of a pattern.
func pyomoLabel(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r > unicode.MaxLatin1, strings.ContainsRune("()*", r):
			return r
		case r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			return r
		}
		return '_'
	}, roundBrackets.Replace(name))
}

var (
	roundBrackets = strings.NewReplacer("[", "(", "]", ")", "{", "(", "}", ")")
	// pythonIndex turns x[1, "a"], as a program has it, into x[1,a], as Pyomo prints it.
	pythonIndex = strings.NewReplacer(", ", ",", `"`, "", "'", "")
)

// respellings returns what an exporter may have made of a name or a pattern, the closest first.
func respellings(name string) []string {
	printed := pythonIndex.Replace(name)
	return slices.Compact([]string{name, roundBrackets.Replace(printed), pyomoLabel(name), pyomoLabel(printed)})
}

const defaultLabelsHint = "Pyomo has replaced the model's names by x1, x2 and so on; " +
	`to keep them, write the file with io_options={"symbolic_solver_labels": True}`

var defaultLabel = regexp.MustCompile(`^(x\d+|ONE_VAR_CONSTANT)$`)

// hasDefaultLabels reports whether Pyomo wrote the file and numbered everything in it.
func (d *draft) hasDefaultLabels() bool {
	if !strings.Contains(prefix(d.text, 40), "Pyomo") {
		return false
	}
	names := slices.Concat(objectiveNames(d.model.Objectives), variableNames(&d.model), rowNames(&d.model))
	return !slices.ContainsFunc(names, func(name string) bool { return !defaultLabel.MatchString(pyomoConstraint(name)) })
}
