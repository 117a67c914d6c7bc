package format

import (
	"errors"
	"path/filepath"

	"paretowalk/models"
)

// Options say how a model is read. The zero value suits most files.
type Options struct {
	// Aux is the path of a MibS auxiliary file, which says what belongs to the follower.
	Aux string
	// RelaxFollower treats the follower's integer variables as continuous.
	RelaxFollower bool
	// Roles choose the objectives and the follower by name.
	Roles Roles
	// Units has lines "NAMES=TEXT", which count after the file's comments "@unit NAMES: TEXT".
	// NAMES is a list of variables and objectives, written as in Roles.
	Units string
}

// Loaded is a valid model, with what its user should know about how it was read.
type Loaded struct {
	Model *models.Model
	Notes []string
	// Files are the paths of all files that were read for it.
	Files []string
}

// complete turns a draft into a valid model.
func (d *draft) complete(options Options) (Loaded, error) {
	d.restoreUnits()
	d.restoreNames()
	inFile := append(objectiveNames(d.model.Objectives), rowNames(&d.model)...)
	if d.model.Follower != nil {
		inFile = append(inFile, d.model.Follower.Name)
	}
	numbered := d.hasDefaultLabels()
	err := d.recast(options.Roles)
	if err == nil {
		err = d.assignUnits(options.Units, inFile)
	}
	switch {
	case err != nil && numbered:
		return Loaded{}, rolesError{d.errorf("%w\n%s", err, defaultLabelsHint)}
	case err != nil:
		return Loaded{}, rolesError{d.errorf("%w", err)}
	case numbered:
		d.notef("%s", defaultLabelsHint)
	}
	m := d.model
	if m.Name == "" {
		m.Name = filepath.Base(stem(d.name))
	}
	if options.RelaxFollower {
		d.relaxFollower()
	}
	hint := priceHint(&m)
	switch err := m.Validate(); {
	case errors.Is(err, models.ErrIntegerFollower):
		return Loaded{}, d.errorf("%w; --relax-follower treats them as continuous, which answers another question", err)
	case err != nil && hint != "":
		return Loaded{}, d.errorf("%w. Note that %s", err, hint)
	case err != nil:
		return Loaded{}, d.errorf("%w", err)
	case hint != "":
		d.notef("%s", hint)
	}
	return Loaded{Model: &m, Notes: d.notes, Files: d.files}, nil
}

func (d *draft) relaxFollower() {
	var relaxed []string
	for j := range d.model.Variables {
		if v := &d.model.Variables[j]; v.Integer && v.Owner == models.Follower {
			v.Integer, relaxed = false, append(relaxed, v.Name)
		}
	}
	d.noteAbout(relaxed, "the follower's integer variables are relaxed, that is, treated as continuous")
}
