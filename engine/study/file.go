package study

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A study file is one JSON object whose last member is the list of actions, one to a line:
//
//	{"format": "paretowalk-study", "version": 3, "actions": [
//	  {"model": ...},
//	  {"visit": ...}
//	]}
//
// To save, the new actions and a new trailer are first written after the end of the object,
// where readers ignore them. Then one small write turns the old trailer into a separator,
// which makes them part of the list. Before that write the file holds the old study, and
// after it the new one; a file that was cut short has no trailer, and is known as damaged.
//
// A version only adds optional members to the one before, so one reader serves them all.
// A file of an earlier version is not extensible, and so its first save rewrites it.
const (
	formatName = "paretowalk-study"
	version    = 3

	header    = `{"format": "` + formatName + `", "version": 3, "actions": [` + "\n  "
	trailer   = "\n]}\n"
	separator = ",\n  " // as long as the trailer

	// sector is the smallest unit that a disk writes whole. No trailer lies across two.
	sector = 512
)

// writeActions writes an opening, actions and a trailer at an offset, and returns where they
// end. It stops at the first error, so a full disk costs little however much is waiting.
func writeActions(file io.WriterAt, offset int64, opening string, actions []action) (int64, error) {
	w := bufio.NewWriterSize(io.NewOffsetWriter(file, offset), 32<<10)
	for _, a := range actions {
		line, err := json.Marshal(a)
		if err != nil {
			return 0, err
		}
		n, err := w.Write(append([]byte(opening), line...))
		if err != nil {
			return 0, err
		}
		offset, opening = offset+int64(n), separator
	}
	closing := trailer
	for end := offset; !trailerFits(end); end++ {
		closing = " " + closing
	}
	_, _ = w.WriteString(closing) // Flush reports it
	return offset + int64(len(closing)), w.Flush()
}

func trailerFits(offset int64) bool { return offset%sector+int64(len(trailer)) <= sector }

// extensible reports whether a study's text is laid out so that actions can be added in
// place. After another program has reformatted it, it may not be.
func extensible(text []byte) bool {
	return bytes.HasPrefix(text, []byte(header)) && bytes.HasSuffix(text, []byte(trailer)) &&
		trailerFits(int64(len(text)-len(trailer)))
}

// decode takes the actions of a file again. It also returns the length of the study's text,
// which leaves out an action that was in flight.
func decode(data []byte) (*Study, int, error) {
	text, err := toUTF8(data)
	if err != nil {
		return nil, 0, err
	}
	actions, length, err := parse(text)
	if err != nil {
		return nil, 0, err
	}
	s := &Study{}
	for i, raw := range actions {
		var a action
		err = strictDecoder(raw).Decode(&a)
		if err == nil {
			err = s.take(a)
		}
		if err != nil {
			return nil, 0, fmt.Errorf("action %d: %w", i+1, explainJSON(raw, err))
		}
	}
	for _, r := range s.records {
		if err := r.audit(); err != nil {
			return nil, 0, err
		}
	}
	if len(text) != len(data) {
		length = 0
	}
	return s, length, nil
}

// parse returns the actions of a study's text, and where that text ends.
func parse(text []byte) (actions []json.RawMessage, length int, err error) {
	var file struct {
		Format  string            `json:"format"`
		Version int               `json:"version"`
		Actions []json.RawMessage `json:"actions"`
	}
	decoder := strictDecoder(text)
	err = decoder.Decode(&file) // it fills in what it can, even for a later version
	switch {
	case file.Format == formatName && file.Version > version:
		return nil, 0, fmt.Errorf("%w: its format is version %d, and this release reads up to version %d", ErrNewer, file.Version, version)
	case brokenJSON(err), err != nil && file.Format == formatName:
		return nil, 0, explainJSON(text, err)
	case file.Format != formatName || file.Version < 1:
		return nil, 0, errors.New("it is JSON, but lacks a study's format and version")
	case len(file.Actions) == 0:
		return nil, 0, errors.New("it holds no model")
	}
	rest := bytes.TrimLeft(text[decoder.InputOffset():], " \t\r\n")
	if !inFlight(rest) {
		return nil, 0, errors.New("other text follows the study")
	}
	return file.Actions, len(text) - len(rest), nil
}

// inFlight reports whether the text after a study can be the start of an unfinished save.
// A power cut may leave zeros in its place.
func inFlight(rest []byte) bool {
	return len(rest) == 0 || rest[0] == 0 || rest[0] == '{' && !bytes.HasPrefix(rest, []byte(`{"format"`))
}

func strictDecoder(text []byte) *json.Decoder {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	return decoder
}

func brokenJSON(err error) bool {
	_, syntax := errors.AsType[*json.SyntaxError](err)
	return syntax || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

// explainJSON puts an error of the JSON decoder in a user's terms, and passes on any other.
func explainJSON(text []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n"))
		return fmt.Errorf("line %d is not JSON: %w", line, err)
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		member := mistyped.Field[strings.LastIndex(mistyped.Field, ".")+1:]
		return fmt.Errorf("%s cannot be a JSON %.40s", cmp.Or(member, "it"), mistyped.Value)
	}
	switch {
	case errors.Is(err, io.EOF):
		return errors.New("it is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("it is cut short")
	default:
		return errors.New(strings.TrimPrefix(err.Error(), "json: "))
	}
}

// refusal words the error for a file that decode did not accept.
func refusal(path string, cause error) error {
	if errors.Is(cause, ErrNewer) {
		return fmt.Errorf("%s was %w", oneLine(path), cause)
	}
	return fmt.Errorf("%s is %w: %s", oneLine(path), ErrDamaged, oneLine(cause.Error()))
}
