package format

import (
	"os"
	"path/filepath"
	"strings"
)

// findFollower applies the given auxiliary file, or else one that lies beside the model.
func (d *draft) findFollower(modelPath, auxPath string) error {
	switch {
	case auxPath != "":
		s, err := open(auxPath)
		if err != nil {
			return err
		}
		a, err := readAux(s)
		if err != nil {
			return err
		}
		return a.apply(d)
	case modelPath != "" && d.model.Follower == nil:
		if err := d.applyAuxBeside(modelPath); err != nil {
			return err
		}
	}
	if d.model.Follower == nil && d.hints.follower != nil {
		d.notef("the model was written with an auxiliary file, and has no follower without it; give it with --aux")
	}
	return nil
}

func (d *draft) applyAuxBeside(modelPath string) error {
	a, err := d.auxBeside(modelPath)
	if a == nil || err != nil {
		return err
	}
	if named := a.namedInstance(a.files[0]); named != "" && isOtherFormatOf(named, modelPath) {
		d.notef("%s was not used, because it belongs to %s", a.name, printable(named))
		return nil
	}
	d.notef("the follower was read from the auxiliary file %s", a.name)
	return a.apply(d)
}

// auxBeside reads the auxiliary file that has the model's name, or returns nil.
func (d *draft) auxBeside(modelPath string) (*auxFile, error) {
	base := stem(modelPath)
	path := firstFile(base+".aux", base+".aux.gz", base+".AUX", withoutGz(modelPath)+".aux")
	if path != "" && path != modelPath {
		s, err := open(path)
		if err != nil {
			return nil, err
		}
		if !strings.HasPrefix(s.text, `\relax`) { // LaTeX leaves .aux files too
			return readAux(s)
		}
	}
	return d.auxInText(firstFile(base+".txt", base+".txt.gz", base+".TXT")), nil
}

// auxInText reads a .txt file, as MibS names its own examples. Such a file may hold
// anything, so it never keeps the model from opening.
func (d *draft) auxInText(path string) *auxFile {
	s, err := open(path)
	if err != nil || s.kind() != kindAux {
		return nil
	}
	a, err := readAux(s)
	if err != nil {
		d.notef("%s starts like an auxiliary file, but was not used; give it with --aux to see why", s.name)
		return nil
	}
	return a
}

// isOtherFormatOf is true of model.mps and model.lp, as when one was converted from the other.
func isOtherFormatOf(a, b string) bool {
	a, b = filepath.Base(withoutGz(a)), filepath.Base(withoutGz(b))
	return stem(a) == stem(b) && !strings.EqualFold(a, b)
}

// readThroughAux reads an auxiliary file that was given as the model, and then its model.
func readThroughAux(s *source, auxPath string) (*draft, error) {
	a, err := readAux(s)
	if err != nil {
		return nil, err
	}
	path := a.namedInstance(auxPath)
	if path == "" && auxPath != "" {
		base := stem(auxPath)
		if path = firstFile(base+".mps", base+".mps.gz", base+".mop", base+".lp", base+".lp.gz"); path != "" {
			s.notef("the model was read from %s, which has the same name", printable(path))
		}
	}
	switch {
	case path == "" && a.instance.text != "":
		return nil, s.errorAt(a.instance.offset, "the model %s was not found", quote(a.instance.text))
	case path == "":
		return nil, s.errorf("this auxiliary file does not name its model; give the model, and this file with --aux")
	}
	instance, err := open(path)
	if err != nil {
		return nil, err
	}
	d, err := readInstance(instance)
	if err != nil {
		return nil, err
	}
	return d, a.apply(d)
}

// namedInstance finds the file after @MPS or @LP. Collections are often gzipped or moved
// after their auxiliary files were written.
func (a *auxFile) namedInstance(auxPath string) string {
	if a.instance.text == "" {
		return ""
	}
	folder, named := filepath.Dir(auxPath), filepath.FromSlash(strings.ReplaceAll(a.instance.text, `\`, "/"))
	beside := filepath.Join(folder, filepath.Base(named))
	if !filepath.IsAbs(named) {
		named = filepath.Join(folder, named)
	}
	return firstFile(named, named+".gz", beside, beside+".gz", withoutGz(beside))
}

// firstFile returns the first of the paths that is a regular file, or "".
func firstFile(paths ...string) string {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path
		}
	}
	return ""
}
