package study_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"paretowalk/engine/study"
	"paretowalk/models"
)

func TestAStudyKeepsItsConditionsOrIsRefused(t *testing.T) {
	m := market()
	on := m.AddVariable(models.Leader, models.Binary("on"))
	m.AddRow(models.Leader, models.Row{Name: "shut", Terms: []models.Term{{Var: 0, Coef: 1}}, When: &models.Indicator{Variable: on}})
	m.Conditions = []models.Condition{{Name: "curve", Kind: models.Piecewise, Variables: []int{0, on}, Values: []float64{0, 0, 1, 4}}}
	path := filepath.Join(t.TempDir(), "study.json")
	s, err := study.New(path, m, source())
	must(t, err)
	solved := solution(1)
	solved.Variables = append(solved.Variables, 1)
	must(t, s.Add(solved, study.Move{Kind: study.Projected}))
	equal(t, "model", reopen(t, s).Model(), m)
	if _, err := study.Open(write(t, bytes.Replace(read(t, path), []byte(`"PWL"`), []byte(`"EXP"`), 1))); err == nil {
		t.Error("a study with an unknown kind of condition was opened")
	}
}
