package models_test

import (
	"reflect"
	"testing"

	"paretowalk/models"
)

func TestABuiltModelIsTheOneThatItsFileDescribes(t *testing.T) {
	want := parse(t, `
Maximize
  gain: open + 2 flow + 3 level
Subject To
  least: level >= -4
Follower Maximize
  profit: flow
Follower Subject To
  most: flow <= 5
Bounds
  level free
Binaries
  open
Follower Variables
  flow
End`)
	var got models.Model
	got.AddVariable(models.Leader, models.Binary("open"))
	flow := got.AddVariable(models.Follower, models.NonNegative("flow"))
	level := got.AddVariable(models.Leader, models.Free("level"))
	got.AddRow(models.Leader, models.AtLeast("least", []models.Term{{Var: level, Coef: 1}}, -4))
	got.AddRow(models.Follower, models.AtMost("most", []models.Term{{Var: flow, Coef: 1}}, 5))
	if !reflect.DeepEqual(got.Variables, want.Variables) || !reflect.DeepEqual(got.Rows, want.Rows) {
		t.Errorf("built %v and %v, but read %v and %v", got.Variables, got.Rows, want.Variables, want.Rows)
	}
}
