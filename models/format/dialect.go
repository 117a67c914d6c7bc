package format

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"paretowalk/models"
)

// A Dialect is a way to write a model. The zero value writes what WriteLP does.
type Dialect struct {
	// MPS chooses what WriteMPS writes.
	MPS bool
	// Portable writes an equivalent model in the part of the format that GLPK, CBC and HiGHS
	// read alike. The model must have no follower.
	Portable bool
}

// Write writes a valid model with its pairs, and leaves it unchanged.
func (d Dialect) Write(w io.Writer, r models.Reformulation) error {
	m, err := d.conditioned(r)
	if err != nil {
		return err
	}
	write := choose(d.MPS, writeMPS, writeLP)
	if !d.Portable {
		return write(w, m, spell(m, choose(d.MPS, isMPSName, isLPName)))
	}
	if r.Model.Follower != nil {
		return errors.New("other solvers know no follower; restate the model first")
	}
	if r.Model.HasPrices() {
		return errors.New("not every solver reads products; linearize the model first")
	}
	m = portableModel(m, d.MPS)
	names := spell(m, d.isPortableName)
	for k, o := range m.Objectives {
		if o.Sense != r.Model.Objectives[k].Sense {
			names.hints = append(names.hints, "negated "+names.objectives[k])
		}
	}
	return write(w, m, names)
}

// conditioned returns the model with all the conditions that are to be written. In a portable file these are only SOS1 pairs
// of nonnegative variables, and rows stand for the rest.
func (d Dialect) conditioned(r models.Reformulation) (*models.Model, error) {
	m := r.Model
	isOther := func(c models.Condition) bool {
		isLoose := func(j int) bool { return m.Variables[j].Lower == 0 && math.IsInf(m.Variables[j].Upper, 1) }
		return c.Kind != models.SOS1 || len(c.Variables) != 2 || !slices.ContainsFunc(c.Variables, isLoose)
	}
	hasIndicator := func(r models.Row) bool { return r.When != nil }
	if d.Portable && m.Follower == nil && (slices.ContainsFunc(m.Conditions, isOther) || slices.ContainsFunc(m.Rows, hasIndicator)) {
		linear, err := models.Linearize(m)
		if err != nil {
			return nil, err
		}
		m = linear.Model
	}
	return withPairs(m, r.Pairs)
}

// Caveats tells in words what other solvers would misread or refuse in what Write writes,
// and where their answer needs translating.
func (d Dialect) Caveats(r models.Reformulation) []string {
	var caveats []string
	switch m, err := d.conditioned(r); {
	case err != nil || !m.HasConditions():
	case !d.Portable && r.Model.HasConditions():
		caveats = append(caveats, "the file has logical or piecewise-linear conditions, which not every solver reads")
	default:
		caveats = append(caveats, "the file has SOS1 sets, which CBC reads, but glpsol and HiGHS do not")
	}
	if !d.Portable {
		return slices.Concat(caveats, d.misread(r.Model), d.refused(r.Model))
	}
	for _, o := range r.Model.Objectives {
		if d.MPS && o.Sense == models.Maximize {
			caveats = append(caveats, fmt.Sprintf("not every solver maximizes an MPS file, so this one minimizes the negative "+
				"of %s; do not tell the solver to maximize, and change the sign of its optimum", quote(o.Name)))
		}
	}
	return caveats
}

func (d Dialect) misread(m *models.Model) []string {
	var caveats []string
	if d.MPS && m.Objectives[0].Sense == models.Maximize {
		caveats = append(caveats, "warning: the file says OBJSENSE MAX; CBC ignores that and minimizes, and glpsol refuses it")
	}
	if k := slices.IndexFunc(m.Objectives, hasConstant); k >= 0 {
		caveats = append(caveats, fmt.Sprintf("warning: the objective %s has a constant, which %s", quote(m.Objectives[k].Name),
			choose(d.MPS, "glpsol reads with the opposite sign", "CBC drops and glpsol refuses")))
	}
	return caveats
}

// refused is silent about an LP file that only paretowalk reads anyway.
func (d Dialect) refused(m *models.Model) []string {
	if !d.MPS && (m.Follower != nil || len(m.Objectives) > 1 || m.HasPrices()) {
		return nil
	}
	var caveats []string
	if i := slices.IndexFunc(m.Rows, isRange); i >= 0 && !d.MPS {
		caveats = append(caveats, fmt.Sprintf("warning: the row %s has two sides, which glpsol and HiGHS refuse", quote(m.Rows[i].Name)))
	}
	s := spell(m, choose(d.MPS, isMPSName, isLPName))
	for _, name := range slices.Concat(s.variables, s.objectives, s.rows) {
		if !d.isPortableName(name) {
			return append(caveats, "warning: not every solver reads a name like "+quote(name))
		}
	}
	return caveats
}
