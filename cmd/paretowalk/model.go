package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine/study"
	"paretowalk/engine/study/advice"
	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
)

// standardInput is the MODEL argument that stands for standard input.
const standardInput = "-"

// modelFlags say how MODEL is read.
type modelFlags struct {
	aux           string
	relaxFollower bool
	roles         study.Roles
	units         string
	// loaded is the model, once load has read it.
	loaded *models.Model
	// notes are what load has told the user about it.
	notes []string
}

func (f *modelFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.aux, "aux", "", "read the follower from this MibS auxiliary `FILE`")
	cmd.Flags().BoolVar(&f.relaxFollower, "relax-follower", false, "treat the follower's integer variables as continuous")
	registerRoles(cmd, &f.roles, &f.units)
	cmd.ValidArgsFunction = completeModel
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.advise(run(cmd, args)) }
}

// advise adds to a command's error how these flags may mend it.
func (f *modelFlags) advise(err error) error {
	if f.loaded == nil {
		return err
	}
	if text := advice.OnFailure(f.loaded, f.roles, err); text != "" {
		return fmt.Errorf("%w; %s", err, text)
	}
	return err
}

func (f *modelFlags) source(name string) study.Source {
	return study.Source{Path: name, Aux: f.aux, RelaxFollower: f.relaxFollower, Roles: f.roles, Units: f.units}
}

// load reads the model that a MODEL argument names, and tells the user the reader's notes.
func (f *modelFlags) load(c *console, name string) (*models.Model, error) {
	loaded, _, err := readModel(c, f.source(name))
	c.inputs = append(c.inputs, loaded.Files...)
	for _, note := range loaded.Notes {
		c.tellf("%s", note)
	}
	if errors.Is(err, format.ErrRoles) {
		return nil, usageError{err}
	} else if err != nil {
		return nil, err
	}
	if text := advice.OnConstant(loaded.Model, f.roles); text != "" {
		c.tellf("%s", text)
		loaded.Notes = append(loaded.Notes, text)
	}
	f.loaded, f.notes = loaded.Model, loaded.Notes
	return loaded.Model, nil
}

// oneModel checks the arguments of a command that takes MODEL and nothing else.
func oneModel(cmd *cobra.Command, args []string) error {
	switch len(args) {
	case 0:
		return usagef("%s needs a model: a file, - for standard input, or an example (%s)", cmd.Name(), exampleNames())
	case 1:
		return nil
	default:
		return usagef("%s takes one model, but %q follows %q", cmd.Name(), args[1], args[0])
	}
}

// readModel reads a file, standard input or a bundled example, and returns with it the
// source from which it can be read again, from any directory.
func readModel(c *console, source study.Source) (format.Loaded, study.Source, error) {
	options := format.Options{Aux: source.Aux, RelaxFollower: source.RelaxFollower, Roles: format.Roles(source.Roles), Units: source.Units}
	source.Aux = absolute(source.Aux)
	if source.Path == standardInput {
		loaded, err := format.Read(c.in, "<stdin>", options)
		return loaded, study.Source{}, err
	}
	if example, ok := examples.Find(source.Path); ok && !isFile(source.Path) {
		loaded, err := format.Read(strings.NewReader(example.Text), example.Name, options)
		return loaded, source, err
	}
	loaded, err := format.Load(source.Path, options)
	if errors.Is(err, fs.ErrNotExist) && !isFile(source.Path) && !strings.ContainsAny(source.Path, `./\`) {
		err = fmt.Errorf("%w, and no example of that name (%s)", err, exampleNames())
	}
	source.Path = absolute(source.Path)
	return loaded, source, err
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil && path != "" {
		return full
	}
	return path
}

func exampleNames() string {
	var names []string
	for _, example := range examples.All() {
		names = append(names, example.Name)
	}
	return strings.Join(names, ", ")
}

// namesModel reports whether there is something to read under a name.
func namesModel(name string) bool {
	_, example := examples.Find(name)
	return example || name == standardInput || isFile(name)
}
