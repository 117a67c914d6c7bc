package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/models/format"
)

// outputFlags say where a model is written, and so in which format.
type outputFlags struct {
	path string
	// portable is set for a file that is meant for other solvers.
	portable bool
}

func (f *outputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to `FILE`: .lp, .mps or .mop, also with .gz")
}

// split returns the path without its extensions, and the format's extension in lower case.
func (f *outputFlags) split() (stem, extension string, gzipped bool) {
	stem = f.path
	if gzipped = strings.EqualFold(filepath.Ext(stem), ".gz"); gzipped {
		stem = stem[:len(stem)-len(".gz")]
	}
	extension = filepath.Ext(stem)
	return strings.TrimSuffix(stem, extension), strings.ToLower(extension), gzipped
}

func (f *outputFlags) isMPS() bool {
	_, extension, _ := f.split()
	return extension == ".mps" || extension == ".mop"
}

func (f *outputFlags) dialect() format.Dialect {
	return format.Dialect{MPS: f.isMPS(), Portable: f.portable}
}

// An outputFile is made in full before anything is written, so a refusal leaves no trace.
type outputFile struct {
	path string
	data bytes.Buffer
}

// write writes a model to standard output or to files, but never over a file that was read.
func (f *outputFlags) write(c *console, r models.Reformulation) error {
	if f.path == "" || f.path == standardInput {
		return f.dialect().Write(c.out, r)
	}
	files, err := f.render(r)
	if err != nil {
		return err
	}
	for _, file := range files {
		if err := f.mayWrite(c, file.path); err != nil {
			return err
		}
	}
	for _, file := range files {
		if err := report.ReplaceFile(file.path, file.data.Bytes()); err != nil {
			return err
		}
	}
	switch aux := f.auxPath(); {
	case len(files) > 1:
		c.tellf("the follower is in %s; keep it beside %s", aux, f.path)
	case r.Model.Follower == nil && f.isMPS() && isFile(aux):
		c.tellf("warning: %s would be read as this model's auxiliary file; remove it or choose another name", aux)
	}
	return nil
}

func (f *outputFlags) auxPath() string {
	stem, _, _ := f.split()
	return stem + ".aux"
}

func (f *outputFlags) render(r models.Reformulation) ([]*outputFile, error) {
	_, extension, gzipped := f.split()
	if extension == ".aux" {
		return nil, usagef("-o %s: name the .mps file, and the auxiliary file is written beside it", f.path)
	}
	model := &outputFile{path: f.path}
	if err := pack(&model.data, gzipped, func(w io.Writer) error { return f.dialect().Write(w, r) }); err != nil {
		return nil, err
	}
	if !f.isMPS() || r.Model.Follower == nil {
		return []*outputFile{model}, nil
	}
	aux := &outputFile{path: f.auxPath()}
	return []*outputFile{model, aux}, format.WriteAux(&aux.data, r.Model, filepath.Base(f.path))
}

func pack(w io.Writer, gzipped bool, write func(io.Writer) error) error {
	if !gzipped {
		return write(w)
	}
	packer := gzip.NewWriter(w)
	return errors.Join(write(packer), packer.Close())
}

// mayWrite lets a script replace the file that it names, as -o does elsewhere, and asks a
// person first. The auxiliary file was not named, so it is replaced only along with its model.
func (f *outputFlags) mayWrite(c *console, path string) error {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return nil //nolint:nilerr // there is nothing to lose, and writing will report any fault
	}
	switch {
	case c.isInput(path):
		return usagef("%s is an input; choose another name for the output", path)
	case path != f.path && !isFile(f.path):
		return usagef("%s exists and belongs to another model; choose another name for the output", path)
	case c.inTerminal && c.errTerminal && !c.confirm("Overwrite "+path+"?"):
		return usagef("%s exists; choose another name for the output", path)
	}
	return nil
}
