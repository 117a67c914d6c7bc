package study_test

import (
	"errors"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// version3 holds every member that version 3 adds.
const version3 = "testdata/version3.json"

func described() *models.Model {
	m := market()
	m.Description = "A market.\nThe figures are made up."
	m.Variables[0].Unit, m.Objectives[1].Unit, m.Follower.Unit = "licences", "t CO₂", "euros"
	return m
}

func roughCover() study.Cover {
	return study.Cover{Pieces: []engine.Piece{piece(4, 18), piece(9, 14, 19, 6)}, Share: 0.05, Within: []float64{0.75, 0.6}}
}

// decide makes the study that version3 was written from: a choice, and then a look at it in the edited model.
func decide(t *testing.T) *study.Study {
	t.Helper()
	s, given := begin(t), source()
	given.Units = "quota=licences"
	must(t, s.Replace(described(), given))
	add(t, s, 1, 2, 3)
	must(t, errors.Join(s.SetBaseline(0), s.SetFinal(1), s.SetFinal(study.None), s.SetFinal(2), s.Mark(2, "ours")))
	must(t, s.SetCover(study.Scope{Pins: []engine.Fix{{Variable: 0, Value: 4}}}, roughCover()))
	old := s.Record
	must(t, s.Replace(edited(), source()))
	for _, i := range append(old.Kept(), 0) {
		quota := old.DecisionIn(s.Model(), i)[0].Value
		outcome := solution(quota)
		outcome.Objectives[0], outcome.Objectives[1] = outcome.Objectives[1], outcome.Objectives[0]
		must(t, s.Carry(old, i, engine.Evaluation{Solution: outcome}))
	}
	return s
}

func TestVersion3KeepsTheChoiceAndCarriesItOver(t *testing.T) {
	for _, s := range []*study.Study{decide(t), reopen(t, decide(t)), open(t, write(t, read(t, version3)))} {
		old := s.Earlier()[0]
		equal(t, "old model", old.Model(), described())
		equal(t, "units beside the file", old.Source().Units, "quota=licences")
		equal(t, "old baseline and final choice", []int{old.Baseline(), old.Final()}, []int{0, 2})
		equal(t, "cover", old.Cover(study.Scope{Pins: []engine.Fix{{Variable: 0, Value: 4}}}), roughCover())
		equal(t, "cover without pins", old.Cover(study.Scope{}), study.Cover{})
		wantQuotas(t, s.Record, 1, 3)
		equal(t, "bookmarks", s.Bookmarks(), []study.Bookmark{{Entry: 0}, {Entry: 1, Note: "ours"}})
		equal(t, "baseline, final choice and position", []int{s.Baseline(), s.Final(), s.Position()}, []int{0, study.None, 0})
		equal(t, "has its origin", *s.History()[1].Origin == study.Origin{Record: old, Entry: 2}, true)
		newer := s.Record
		must(t, s.Replace(market(), source()))
		must(t, s.Carry(newer, 1, engine.Evaluation{Solution: solution(3)}))
		wantQuotas(t, s.Record, 1, 2, 3)
	}
}

func TestOnlyAFinerCoverReplacesOne(t *testing.T) {
	s, c := begin(t), roughCover()
	for _, c.Share = range []float64{0.2, 0.05, 0.1} {
		must(t, s.SetCover(study.Scope{}, c))
	}
	equal(t, "cover", s.Cover(study.Scope{}), roughCover())
}

func TestBadChoicesAndCoversAreRefused(t *testing.T) {
	good := string(read(t, version3))
	for _, c := range [][3]string{
		{`{"final":2}`, `{"final":3}`, "no entry 3 to be the final choice"},
		{`{"baseline":0}`, `{"baseline":-2}`, "no entry -2"},
		{`"share":0.05`, `"share":-1`, "share of -1"},
		{`[0.75,0.6]`, `[0.75]`, "each of 2 objectives"},
		{`[9,14,19,6]`, `[9,14,19]`, "piece 2"},
		{`{"model":0,"entry":2}`, `{"model":1,"entry":0}`, "another model"},
		{`{"model":0,"entry":2}`, `{"model":0,"entry":3}`, "no entry 3"},
		{`"move":"trial"`, `"move":"pick"`, "only a trial"},
	} {
		_, err := study.Read(write(t, []byte(strings.Replace(good, c[0], c[1], 1))))
		if !errors.Is(err, study.ErrDamaged) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s gave %v, want %q", c[1], err, c[2])
		}
	}
}
