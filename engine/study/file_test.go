package study_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	xunicode "golang.org/x/text/encoding/unicode"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// version1 was written by the first release. It must never be changed.
const version1 = "testdata/version1.json"

func version1Settings() study.Settings {
	return study.Settings{
		Direction:   engine.Direction{Objective: 1, Step: 0.01},
		Preferences: engine.Preferences{Normalize: true, Rho: 1e-4, Limits: []engine.Limit{{Objective: 1, Value: 40}}},
	}
}

func wantVersion1(t *testing.T, s *study.Study) {
	t.Helper()
	equal(t, "model", s.Model(), market())
	equal(t, "source", s.Source(), source())
	equal(t, "settings", s.Settings(), version1Settings())
	payoff, _ := s.Payoff()
	equal(t, "payoff table", payoff, engine.Payoff{
		Rows: []engine.Solution{solution(6), solution(7)}, Ideal: []float64{19, 4}, Worst: []float64{19, 6},
	})
	equal(t, "history", s.History(), []study.Entry{
		{Solution: solution(1), Move: study.Move{Kind: study.Projected}, From: -1},
		{Solution: solution(2), Move: study.Move{Kind: study.Stepped, Objective: 1}, From: 0, Preferences: version1Settings().Preferences},
		{Solution: solution(6), Move: study.Move{Kind: study.Picked}, From: 0, Preferences: version1Settings().Preferences},
	})
	equal(t, "bookmarks", s.Bookmarks(), []study.Bookmark{{Entry: 1, Note: "déjà vu"}})
	equal(t, "position", s.Position(), 2)
	equal(t, "can redo", s.CanRedo(), true)
	equal(t, "earlier model", s.Earlier()[0].Model(), edited())
}

func TestVersion1Opens(t *testing.T) {
	wantVersion1(t, open(t, write(t, read(t, version1))))
}

// version2 holds all of version1, and every member that version 2 adds.
const version2 = "testdata/version2.json"

func sourceWithRoles() study.Source {
	s := source()
	s.Roles = study.Roles{
		Objectives: "max revenue\nmin emissions", FollowerObjective: "min cost",
		FollowerVariables: "产*", FollowerRows: "demand",
	}
	return s
}

func TestVersion2Opens(t *testing.T) {
	s := open(t, write(t, read(t, version2)))
	equal(t, "source", s.Source(), sourceWithRoles())
	earlier, pins := s.Earlier()[0], []engine.Fix{{Variable: 0, Value: 4}}
	equal(t, "tried decision", earlier.History(), []study.Entry{{
		Solution: engine.Solution{
			Objectives: []float64{10, 14}, Variables: []float64{4, 1},
			HeldBy: []int{1}, ShadowPrices: []float64{0.25}, WorstCase: []float64{math.Inf(1), 12},
		},
		Move: study.Move{Kind: study.Tried}, From: -1, Pins: pins,
		Better: &engine.Solution{Objectives: []float64{6, 19}, Variables: []float64{6, 0.5}},
	}})
	whole := []engine.Piece{piece(4, 21.5), piece(6, 22, 7, 23), piece(7, 23, 9, 24), piece(12, 25)}
	whole[1].Points[0].Open = true
	equal(t, "frontier", earlier.Frontier(nil), study.Frontier{Pieces: whole, Complete: true})
	equal(t, "pinned frontier", earlier.Frontier(pins), study.Frontier{Pieces: []engine.Piece{piece(10, 14)}})
	must(t, s.Replace(market(), source()))
	wantVersion1(t, s)
}

func TestVersion1IsRaisedByItsFirstSave(t *testing.T) {
	path := write(t, read(t, version1))
	s := open(t, path)
	equal(t, "file after opening", read(t, path), read(t, version1))
	must(t, s.Replace(market(), sourceWithRoles()))
	equal(t, "is of version 3", bytes.Contains(read(t, s.Path()), []byte(`"version": 3`)), true)
	s = reopen(t, s)
	equal(t, "source", s.Source(), sourceWithRoles())
	must(t, s.Replace(market(), source()))
	wantVersion1(t, s)
	wantAlone(t, path)
}

func TestTheManualsExampleOpens(t *testing.T) {
	_, rest, _ := strings.Cut(string(read(t, "../../docs/studies.md")), "```json")
	example, _, _ := strings.Cut(rest, "```")
	wantQuotas(t, open(t, write(t, []byte(example))).Record, 6)
}

func TestAStudySavedByAnotherProgramOpensAndGoesOn(t *testing.T) {
	original := read(t, version1)
	var indented, compact bytes.Buffer
	must(t, json.Indent(&indented, original, "", "\t"))
	must(t, json.Compact(&compact, original))
	var members map[string]json.RawMessage
	must(t, json.Unmarshal(original, &members))
	sorted, err := json.Marshal(members)
	must(t, err)
	utf16, err := xunicode.UTF16(xunicode.LittleEndian, xunicode.UseBOM).NewEncoder().Bytes(original)
	must(t, err)
	for name, data := range map[string][]byte{
		"indented": indented.Bytes(), "compact": compact.Bytes(), "sorted keys": sorted, "UTF-16": utf16,
		"byte-order mark": append([]byte("\ufeff"), original...),
		"CRLF":            bytes.ReplaceAll(original, []byte("\n"), []byte("\r\n")),
		"blank lines":     append(bytes.Clone(original), "\n\n"...),
	} {
		t.Run(name, func(t *testing.T) {
			path := write(t, data)
			s := open(t, path)
			wantVersion1(t, s)
			equal(t, "file after opening", read(t, path), data)
			add(t, s, 3, 4)
			equal(t, "path", s.Path(), path)
			wantQuotas(t, reopen(t, s).Record, 1, 2, 6, 3, 4)
			wantAlone(t, path)
		})
	}
}

func TestBadFilesAreRefusedUntouched(t *testing.T) {
	good := string(read(t, version1))
	with := func(old, replacement string) string {
		if !strings.Contains(good, old) {
			t.Fatalf("the sample has no %s", old)
		}
		return strings.Replace(good, old, replacement, 1)
	}
	for _, c := range []struct {
		text string
		kind error
		says string
	}{
		{"", study.ErrDamaged, "empty"},
		{"Maximize\n x\nEnd\n", study.ErrDamaged, "line 1 is not JSON"},
		{`{"status": "complete"}`, study.ErrDamaged, "lacks a study's format"},
		{`[1]`, study.ErrDamaged, "lacks a study's format"},
		{`{"format": "paretowalk-study", "version": 1, "actions": []}`, study.ErrDamaged, "no model"},
		{`{"format": "paretowalk-study", "version": 1, "actions": [{"undo": true}]}`, study.ErrDamaged, "model must come first"},
		{`{"version": 4, "steps": {}, "actions": 7, "format": "paretowalk-study"}`, study.ErrNewer, "version 4"},
		{with(`"version": 1`, `"version": 99`), study.ErrNewer, "version 99"},
		{with(`"version": 1`, `"version": 0`), study.ErrDamaged, "version"},
		{good[:len(good)/2], study.ErrDamaged, "cut short"},
		{good + "garbage", study.ErrDamaged, "other text follows"},
		{good + good, study.ErrDamaged, "other text follows"},
		{with("déjà", "d\xe9j\xe0"), study.ErrDamaged, "not UTF-8"},
		{with(`{"undo":true}`, `{"undo":true,"redo":true}`), study.ErrDamaged, "one change"},
		{with(`{"undo":true}`, `{"\u001b[2J":true}`), study.ErrDamaged, "unknown field"},
		{with(`"version": 1`, `"version": "1"`), study.ErrDamaged, "version cannot be a JSON string"},
		{with(`"lower":-2`, `"lower":"n/a"`), study.ErrDamaged, "action 1: lower cannot be a JSON string"},
		{with(`[9,14]`, `[null,14]`), study.ErrDamaged, "solution 2: its variables make revenue 9, not 0"},
		{with(`[7,0.25]`, `[7,0.26]`), study.ErrDamaged, "row 2 of the payoff table"},
		{with(`{"jump":1}`, `{"worstCase":{"entry":9}}`), study.ErrDamaged, "no entry 9"},
		{with(`{"jump":1}`, `{"worstCase":{"values":[1,2,null]}}`), study.ErrDamaged, "each of 2 objectives"},
		{with(`{"jump":1}`, `{"frontier":{"keep":1}}`), study.ErrDamaged, "no 1 pieces"},
		{with(`{"jump":1}`, `{"frontier":{"lines":[[1,2,3]]}}`), study.ErrDamaged, "pairs"},
		{with(`{"jump":1}`, `{"frontier":{"lines":[[1,2]],"open":[1]}}`), study.ErrDamaged, "corner 1"},
		{with(`{"jump":1}`, `{"settings":{"pins":[{"variable":1}]}}`), study.ErrDamaged, "产量"},
		{with(`"move":"pick"`, `"move":"pick","shadowPrices":[1,2]`), study.ErrDamaged, "2 shadow prices for 1 rows"},
		{with(`"move":"pick"`, `"move":"trial","better":{"objectives":[1,1],"variables":[0,0]}`), study.ErrDamaged, "solution 3"},
		{with(`{"jump":1}`, `{"jump":9}`), study.ErrDamaged, "no entry 9"},
		{with(`"move":"pick"`, `"move":"leap"`), study.ErrDamaged, `"leap"`},
		{with(`"sense":"max"`, `"sense":"most"`), study.ErrDamaged, `"most"`},
		{with(`"variables":[0,1]`, `"variables":[0,2]`), study.ErrDamaged, "no variable with index 2"},
		{with(`"variables":[0,1]`, `"variables":[0]`), study.ErrDamaged, "unequal numbers"},
		{with(`"name":"quota"`, `"name":"\u001b[2J"`), study.ErrDamaged, "control character"},
	} {
		path := write(t, []byte(c.text))
		_, err := study.Open(path)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) || strings.ContainsFunc(err.Error(), unicode.IsControl) {
			t.Errorf("%.60q: got %q, want %q with %q", c.text, err, c.kind, c.says)
		}
		equal(t, "refused file", string(read(t, path)), c.text)
	}
}

func TestOpenTellsAMissingFileFromADirectory(t *testing.T) {
	if _, err := study.Open(filepath.Join(t.TempDir(), "none.json")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := study.Open(t.TempDir()); !errors.Is(err, study.ErrDamaged) {
		t.Errorf("a directory gave %v", err)
	}
}

func TestPricesOpenAsTheyWereStored(t *testing.T) {
	m := market()
	m.Variables = append(m.Variables, models.Variable{Name: "spot", Lower: 0, Upper: 9})
	m.Prices = []models.Price{{Variable: 2, Row: 1}}
	m.Follower.Products = []models.Product{{A: 0, B: 1, Coef: 0.5}}
	m.Objectives[0].Products = []models.Product{{A: 0, B: 2, Coef: 2}}
	m.Rows[0].Products = []models.Product{{A: 0, B: 0, Coef: -1}}
	s := begin(t)
	must(t, s.Replace(m, source()))
	must(t, s.Add(engine.Solution{Objectives: []float64{20, 10}, Variables: []float64{4, 1, 0.75}}, study.Move{}))
	equal(t, "model", reopen(t, s).Model(), m)
	equal(t, "stored model", open(t, write(t, read(t, "testdata/version2-prices.json"))).Model(), m)
}
