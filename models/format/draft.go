package format

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"paretowalk/models"
	"paretowalk/models/internal/names"
)

// draft is a model while it is being read. Its names are still those of the file.
type draft struct {
	*source
	model   models.Model
	columns map[string]int
	hints   hints
	units   []unitRule
	pending pending
}

func newDraft(s *source) *draft {
	return &draft{source: s, columns: make(map[string]int, min(len(s.text)/64, 1<<16))}
}

// variable returns the index of a variable, which it adds if the name is new.
func (d *draft) variable(name field) (int, error) {
	if j, ok := d.columns[name.text]; ok {
		return j, nil
	}
	j := len(d.model.Variables)
	if j == models.MaxVariables {
		return 0, d.tooMany(name.offset, models.MaxVariables, "variables")
	}
	d.columns[name.text] = j
	d.model.Variables = append(roomy(d.model.Variables), models.Variable{Name: name.text, Upper: math.Inf(1)})
	return j, nil
}

func (d *draft) isUnknown(name string) bool {
	_, ok := d.columns[name]
	return !ok
}

func (d *draft) addRow(offset int, r models.Row) error {
	if len(d.model.Rows) == models.MaxRows {
		return d.tooMany(offset, models.MaxRows, "rows")
	}
	d.model.Rows = append(roomy(d.model.Rows), r)
	return nil
}

func (d *draft) addObjective(offset int, o models.Objective) error {
	if len(d.model.Objectives) == models.MaxObjectives {
		return d.tooMany(offset, models.MaxObjectives, "objectives")
	}
	d.model.Objectives = append(d.model.Objectives, o)
	return nil
}

func (s *source) tooMany(offset, limit int, what string) error {
	return s.errorAt(offset, "the model has more %s than the limit of %d", what, limit)
}

// roomy doubles a full slice; append alone grows a large one by a quarter, and so copies
// it five times over.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, max(len(s), 32))
}

// tidy puts terms in the form that every reader returns: in the order of the variables,
// one for each, and none zero. It works in place.
func tidy(terms []models.Term) []models.Term {
	slices.SortFunc(terms, func(a, b models.Term) int { return a.Var - b.Var })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var {
			merged[last].Coef += t.Coef
		} else {
			merged = append(merged, t)
		}
	}
	merged = slices.DeleteFunc(merged, func(t models.Term) bool { return t.Coef == 0 })
	if len(merged) == 0 {
		return nil
	}
	return merged
}

func reversed(s models.Sense) models.Sense {
	if s == models.Maximize {
		return models.Minimize
	}
	return models.Maximize
}

const oneFollowerObjective = "the follower can have only one objective; " +
	"for several followers who act independently, write the sum of theirs"

const attributesIgnored = "the objectives' priorities, tolerances and weights are ignored, " +
	"and convert drops them; only a negative weight counts, which reverses an objective"

// nameObjectives names the unnamed objectives F1, F2, … by position, and tells apart
// those that share a name.
func (d *draft) nameObjectives() {
	taken, seen := names.Set{}, names.Set{}
	for _, o := range d.model.Objectives {
		taken.Add(o.Name)
	}
	for i := range d.model.Objectives {
		switch o := &d.model.Objectives[i]; {
		case o.Name == "":
			o.Name = taken.Claim("F" + strconv.Itoa(i+1))
		case seen.Has(o.Name):
			name := taken.Claim(o.Name)
			d.notef("two objectives have the duplicate name %s; the later one is called %s", quote(o.Name), quote(name))
			o.Name = name
		default:
			seen.Add(o.Name)
		}
	}
	if f := d.model.Follower; f != nil {
		f.Name = cmp.Or(f.Name, "f")
	}
}

// nameRows names the unnamed rows R1, R2, … by position.
func (d *draft) nameRows() {
	if !slices.ContainsFunc(d.model.Rows, func(r models.Row) bool { return r.Name == "" }) {
		return
	}
	taken := make(names.Set, len(d.model.Rows))
	for _, r := range d.model.Rows {
		taken.Add(r.Name)
	}
	for i := range d.model.Rows {
		if r := &d.model.Rows[i]; r.Name == "" {
			r.Name = taken.Claim("R" + strconv.Itoa(i+1))
		}
	}
}

// unsupported refuses a feature by name.
func (s *source) unsupported(offset int, feature string) error {
	return s.errorAt(offset, "%s are not supported", feature)
}
