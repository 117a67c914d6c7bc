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
// text, so that Options can be compared.
type Roles struct {
	// Objectives has a line "max NAME" or "min NAME" for each of the leader's. NAME is an
	// objective, else a variable, else a row, which then stops being a constraint.
	Objectives string
	// FollowerObjective is one such line.
	FollowerObjective string
	// FollowerVariables and FollowerRows are names, in which * stands for any text. They
	// are separated by line ends, or by commas outside brackets.
	FollowerVariables, FollowerRows string
}

// ErrRoles matches the error for Roles or Units that do not fit the model.
var ErrRoles = errors.New("the roles do not fit the model")

type rolesError struct{ error }

func (rolesError) Is(target error) bool { return target == ErrRoles }

// recast gives the parts of the model their roles.
func (d *draft) recast(roles Roles) error {
	if err := d.chooseObjectives(roles); err != nil {
		return err
	}
	if roles == (Roles{Objectives: roles.Objectives}) {
		return nil
	}
	if err := d.chooseOwners(roles); err != nil {
		return err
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
		if slices.ContainsFunc(found, named(name)) {
			return nil, fmt.Errorf("%s is given twice as an objective", quote(name))
		}
		o, err := d.findObjective(name, freed)
		if err != nil {
			return nil, fmt.Errorf("%s%simize: %w", flagPrefix, word, err)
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
	if i := slices.IndexFunc(objectives, named(name)); i >= 0 {
		return objectives[i], nil
	}
	variables := variableNames(m)
	if j := slices.Index(variables, name); j >= 0 {
		return models.Objective{Name: name, Terms: []models.Term{{Var: j, Coef: 1}}, Unit: m.Variables[j].Unit}, nil
	}
	rows := rowNames(m)
	switch i := slices.Index(rows, name); {
	case i < 0:
		all := slices.Concat(namesOf(objectives, func(o models.Objective) string { return o.Name }), variables, rows)
		return models.Objective{}, fmt.Errorf("no objective, variable or row is named %s%s", quote(name), suggest(name, all))
	case slices.Contains(rows[i+1:], name):
		return models.Objective{}, fmt.Errorf("several rows are named %s", quote(name))
	default:
		freed[i] = true
		return models.Objective{Name: name, Terms: m.Rows[i].Terms, Products: m.Rows[i].Products}, nil
	}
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

// reviewFollower names the flag that was forgotten.
func (d *draft) reviewFollower() error {
	m := &d.model
	owns := func(v models.Variable) bool { return v.Owner == models.Follower }
	switch {
	case m.Follower == nil:
		return errors.New("the follower has no objective; name it with --follower-maximize or --follower-minimize")
	case !slices.ContainsFunc(m.Variables, owns):
		return errors.New("the follower has no variables; name them with --follower-variables")
	}
	if m.Follower.Products == nil && !slices.ContainsFunc(m.Follower.Terms, func(t models.Term) bool { return owns(m.Variables[t.Var]) }) {
		d.notef("the follower's objective %s has none of the --follower-variables, so any answer is as good as another", quote(m.Follower.Name))
	}
	if !slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Owner == models.Follower }) {
		d.notef("the follower has no rows, so only bounds hold it; --follower-rows names them")
	}
	return nil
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
