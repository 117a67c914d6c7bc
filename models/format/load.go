// Package format reads and writes models: the LP format of CPLEX and Gurobi with several
// objectives and a follower, MPS, and the auxiliary files of MibS.
//
// Every error and note is safe to print, whatever the file holds.
package format

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Load reads the file at a path. The format is told from the content: LP, MPS, or an
// auxiliary file that names its model. Without Options.Aux, an auxiliary file of the same
// name beside the model is used, with a note.
func Load(path string, options Options) (Loaded, error) {
	s, err := open(path)
	if err != nil {
		return Loaded{}, err
	}
	return read(s, path, options)
}

// Read is Load for a stream. The name is for messages, and no auxiliary file is looked for.
func Read(r io.Reader, name string, options Options) (Loaded, error) {
	s, err := decode(r, name)
	if err != nil {
		return Loaded{}, err
	}
	return read(s, "", options)
}

func open(path string) (*source, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", printable(path), withoutPath(err))
	}
	defer f.Close()
	s, err := decode(f, path)
	if err == nil {
		s.files = []string{path}
	}
	return s, err
}

// read takes an empty path for a stream.
func read(s *source, path string, options Options) (Loaded, error) {
	var d *draft
	var err error
	switch kind := s.kind(); {
	case kind == kindAux && options.Aux != "":
		err = s.errorf("this is an auxiliary file, and so is %s; one of them must be the model", printable(options.Aux))
	case kind == kindAux:
		d, err = readThroughAux(s, path)
	default:
		if d, err = readInstance(s); err == nil {
			err = d.findFollower(path, options.Aux)
		}
	}
	if err != nil {
		return Loaded{}, err
	}
	return d.complete(options)
}

type fileKind int8

const (
	kindLP fileKind = iota
	kindMPS
	kindAux
)

// kind tells the format from the first line. The extension counts only when that line is
// wrong for every format, to choose whose error to give.
func (s *source) kind() fileKind {
	for offset, line := range s.lines() {
		switch word := strings.ToUpper(prefix(appendFields(nil, line, offset)[0].text, 20)); {
		case word[0] == '*' || word == "NAME" || word == "ROWS" || word == "OBJSENSE" || word == "OBJNAME":
			return kindMPS
		case auxKeyword(word) != "":
			return kindAux
		case word[0] == '\\':
			return kindLP
		}
		if h, _, _ := matchHeading(line[skipBlanks(line, 0):]); h.section != sectionNone {
			return kindLP
		}
		break
	}
	if ext := strings.ToLower(filepath.Ext(withoutGz(s.name))); ext == ".mps" || ext == ".mop" {
		return kindMPS
	}
	return kindLP
}

func readInstance(s *source) (*draft, error) {
	switch s.kind() {
	case kindMPS:
		return readMPS(s)
	case kindAux:
		return nil, s.errorf("expected a model in LP or MPS format, found an auxiliary file")
	}
	return readLP(s)
}

// stem returns a path without its extension, and without a .gz after that.
func stem(path string) string {
	path = withoutGz(path)
	return strings.TrimSuffix(path, filepath.Ext(path))
}

func withoutGz(path string) string {
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		return path[:len(path)-len(".gz")]
	}
	return path
}
