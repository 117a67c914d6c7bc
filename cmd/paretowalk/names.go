package main

import (
	"fmt"
	"strconv"
	"strings"

	"paretowalk/models"
	"paretowalk/models/format"
)

// findObjective returns the objective with a name or, failing that, with the name in
// another case, or with that number, counted from 1.
func findObjective(m *models.Model, name string) (int, error) {
	name = strings.TrimSpace(name)
	if i := format.FindName(objectiveNames(m), name); i >= 0 {
		return i, nil
	}
	var alike []int
	for i, o := range m.Objectives {
		if strings.EqualFold(o.Name, name) || strconv.Itoa(i+1) == name {
			alike = append(alike, i)
		}
	}
	if len(alike) == 1 {
		return alike[0], nil
	}
	return 0, fmt.Errorf("there is no objective %q; the model has %s", name, listObjectives(m))
}

func listObjectives(m *models.Model) string { return strings.Join(objectiveNames(m), ", ") }

func objectiveNames(m *models.Model) []string {
	var names []string
	for _, o := range m.Objectives {
		names = append(names, o.Name)
	}
	return names
}

// findVariable returns the index of the variable that a user means, or -1.
func findVariable(m *models.Model, name string) int {
	names := make([]string, len(m.Variables))
	for j, v := range m.Variables {
		if v.Name == name {
			return j
		}
		names[j] = v.Name
	}
	return format.FindName(names, name)
}
