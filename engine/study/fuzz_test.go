package study

import (
	"bytes"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode"
)

type memoryFile struct{ bytes.Buffer }

// WriteAt is only ever asked to append.
func (f *memoryFile) WriteAt(text []byte, _ int64) (int, error) { return f.Write(text) }

// FuzzDecode checks that a file is refused in printable words, or else can be saved again.
func FuzzDecode(f *testing.F) {
	sample, err := os.ReadFile("testdata/version2.json")
	if err != nil {
		f.Fatal(err)
	}
	latest, err := os.ReadFile("testdata/version3.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample)
	f.Add(latest)
	f.Add(append(bytes.Clone(sample), `{"mark":{"entry":0,"note":"é`...))
	f.Add([]byte(header + `{"model":{"variables":[{"name":"x"}],"objectives":[{"name":"f","sense":"min"}]}},
		{"visit":{"move":"step","objectives":[0],"variables":[1]}},{"jump":0},{"undo":true},{"mark":{}}` + trailer))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _, err := decode(data)
		if err != nil {
			err = refusal("study.json", err)
			if !errors.Is(err, ErrDamaged) && !errors.Is(err, ErrNewer) || strings.ContainsFunc(err.Error(), unicode.IsControl) {
				t.Fatalf("refused with %q", err)
			}
			return
		}
		var file memoryFile
		if _, err := writeActions(&file, 0, header, s.actions); err != nil {
			t.Fatal(err)
		}
		again, length, err := decode(file.Bytes())
		if err != nil || !extensible(file.Bytes()[:length]) {
			t.Fatalf("%v in what was saved:\n%s", err, file.Bytes())
		}
		state := func(s *Study) []any {
			return []any{s.model, s.source, s.settings, s.bookmarks, s.trail, s.depth, s.final, s.baseline}
		}
		if !reflect.DeepEqual(state(again), state(s)) {
			t.Fatalf("saving changed %v to %v", state(s), state(again))
		}
	})
}
