package format

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// Roles say what a modelling language cannot: the objectives, and what belongs to the
// follower. Each field that is not empty replaces what the file says. Lists are kept as
// text, so that Options can be compared. Names may be written as for FindName.
type Roles struct {
	// Objectives has a line "max NAME" or "min NAME" for each of the leader's. NAME is an
	// objective, else a variable, else a row, which then stops being a constraint.
	Objectives string
	// FollowerObjective is one such line.
	FollowerObjective string
	// FollowerVariables and FollowerRows are names, in which * stands for any text. They
	// are separated by line ends, or by commas outside brackets.
	FollowerVariables, FollowerRows string
	// FollowerPrices has lines "NAME=ROW", which add to the file's Follower Prices.
	FollowerPrices string
}

// ErrRoles matches the error for Roles or Units that do not fit the model.
var ErrRoles = errors.New("the roles do not fit the model")

type rolesError struct{ error }

func (rolesError) Is(target error) bool { return target == ErrRoles }

// recast gives the parts of the model their roles.
func (d *draft) recast(roles Roles) error {
	if err := d.choosePrices(roles.FollowerPrices); err != nil {
		return fmt.Errorf("--follower-price: %w", err)
	}
	if err := d.chooseObjectives(roles); err != nil {
		return err
	}
	if roles == (Roles{Objectives: roles.Objectives}) {
		return nil
	}
	if err := d.chooseOwners(roles); err != nil {
		return err
	}
	if roles.FollowerRows != "" {
		d.reviewDefinitions()
	}
	return d.reviewFollower()
}

// chooseObjectives looks every name up before it changes anything, so that both players
// can name the same objective or row.
func (d *draft) chooseObjectives(roles Roles) error {
	m, freed := &d.model, map[int]bool{}
	leaders, err := d.findObjectives(roles.Objectives, "--", freed)
	if err != nil {
		return err
	}
	followers, err := d.findObjectives(roles.FollowerObjective, "--follower-", freed)
	switch {
	case err != nil:
		return err
	case len(followers) > 1:
		return errors.New(oneFollowerObjective)
	case len(followers) == 1:
		m.Follower = &followers[0]
		if leaders == nil && slices.ContainsFunc(m.Objectives, named(m.Follower.Name)) {
			d.notef("%s is also still an objective of the leader; --maximize and --minimize choose those", quote(m.Follower.Name))
		}
	}
	if leaders != nil {
		m.Objectives = leaders
	}
	return d.freeRows(freed)
}

func named(name string) func(models.Objective) bool {
	return func(o models.Objective) bool { return o.Name == name }
}

// findObjectives adds to freed the rows that become objectives.
func (d *draft) findObjectives(lines, flagPrefix string, freed map[int]bool) ([]models.Objective, error) {
	var found []models.Objective
	for line := range strings.Lines(lines) {
		word, name, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if word != "max" && word != "min" || name == "" {
			return nil, fmt.Errorf("expected max or min and the name of an objective, found %s", quote(line))
		}
		o, err := d.findObjective(name, freed)
		if err != nil {
			return nil, fmt.Errorf("%s%simize: %w", flagPrefix, word, err)
		}
		if slices.ContainsFunc(found, named(o.Name)) {
			return nil, fmt.Errorf("%s is given twice as an objective", quote(name))
		}
		o.Sense, o.Terms = choose(word == "max", models.Maximize, models.Minimize), slices.Clone(o.Terms)
		found = append(found, o)
	}
	return found, nil
}

func (d *draft) findObjective(name string, freed map[int]bool) (models.Objective, error) {
	m := &d.model
	objectives := m.Objectives
	if m.Follower != nil {
		objectives = append(slices.Clip(objectives), *m.Follower)
	}
	all := slices.Concat(objectiveNames(objectives), variableNames(m), rowNames(m))
	found := newNameIndex(all).lookUp(name)
	if len(found) == 0 {
		return models.Objective{}, fmt.Errorf("no objective, variable or row is named %s%s", quote(name), suggest(name, all))
	}
	first, firstRow := found[0], len(objectives)+len(m.Variables)
	switch {
	case first < len(objectives):
		return objectives[first], nil
	case first < firstRow:
		j := first - len(objectives)
		return models.Objective{Name: all[first], Terms: []models.Term{{Var: j, Coef: 1}}, Unit: m.Variables[j].Unit}, nil
	case len(found) > 1 && !isPyomoRange(found, all):
		return models.Objective{}, fmt.Errorf("several rows are named %s", quote(name))
	}
	for _, place := range found {
		freed[place-firstRow] = true
	}
	row := m.Rows[first-firstRow]
	if name != row.Name {
		name = pyomoConstraint(row.Name)
	}
	return models.Objective{Name: name, Terms: row.Terms, Products: row.Products}, nil
}

// freeRows removes the rows that became objectives. Exporters move an expression's constant
// to the right-hand side, where it cannot be told from a bound, so its loss gets a note.
func (d *draft) freeRows(freed map[int]bool) error {
	var withSide []string
	places := make([]int, len(d.model.Rows))
	counts := func(side float64) bool { return side != 0 && !math.IsInf(side, 0) }
	kept := d.model.Rows[:0]
	for i, r := range d.model.Rows {
		if places[i] = len(kept); !freed[i] {
			kept = append(kept, r)
		} else if counts(r.Lower) || counts(r.Upper) {
			withSide = append(withSide, r.Name)
		}
	}
	d.model.Rows = kept
	d.noteAbout(withSide, "these rows are now objectives, and their right-hand sides neither bind nor count")
	for k, price := range d.model.Prices {
		if freed[price.Row] {
			return fmt.Errorf("%s is the price of a row that would become an objective", quote(d.model.Variables[price.Variable].Name))
		}
		d.model.Prices[k].Row = places[price.Row]
	}
	return nil
}

func (d *draft) chooseOwners(roles Roles) error {
	m := &d.model
	if roles.FollowerVariables != "" {
		chosen, err := newNameIndex(variableNames(m)).pick(roles.FollowerVariables, "variable")
		if err != nil {
			return fmt.Errorf("--follower-variables: %w", err)
		}
		for j, followers := range chosen {
			m.Variables[j].Owner = choose(followers, models.Follower, models.Leader)
		}
	}
	if roles.FollowerRows != "" {
		chosen, err := newNameIndex(rowNames(m)).pick(roles.FollowerRows, "constraint")
		if err != nil {
			return fmt.Errorf("--follower-rows: %w", err)
		}
		for i, followers := range chosen {
			m.Rows[i].Owner = choose(followers, models.Follower, models.Leader)
		}
	}
	return nil
}

func objectiveNames(objectives []models.Objective) []string {
	return namesOf(objectives, func(o models.Objective) string { return o.Name })
}

func variableNames(m *models.Model) []string {
	return namesOf(m.Variables, func(v models.Variable) string { return v.Name })
}

func rowNames(m *models.Model) []string {
	return namesOf(m.Rows, func(r models.Row) string { return r.Name })
}

func namesOf[T any](items []T, name func(T) string) []string {
	all := make([]string, len(items))
	for i, item := range items {
		all[i] = name(item)
	}
	return all
}
