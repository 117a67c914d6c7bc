package presolve_test

import (
	"math"
	"strings"
	"testing"

	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/models/format"
)

func parse(t *testing.T, text string) *program.Program {
	t.Helper()
	loaded, err := format.Read(strings.NewReader(text), "test.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program.New(loaded.Model)
}

func TestPresolveKeepsTheLeadersRowsFromTheFollower(t *testing.T) {
	const text = `max
 x + y + n + b
st
 cap: y + n <= 3.5
 small: x <= 7
 switch: x - 1000000 b <= 0
follower max
 y
follower st
 y - 1000 b <= 0
follower variables
 y
general
 n
binary
 b
end`
	p := presolve.Tighten(parse(t, text))
	const y, n, b, switchRow, followerRow = 1, 2, 3, 2, 3
	if !math.IsInf(p.Upper[y], 1) || p.Model.Rows[followerRow].Terms[1].Coef != -1000 {
		t.Errorf("the follower's bound is %g and its row %v", p.Upper[y], p.Model.Rows[followerRow])
	}
	if most := p.Upper[n] * p.Unit[n]; most != 3 {
		t.Errorf("the leader's integer is at most %g, want 3", most)
	}
	if bigM := -p.Rows[switchRow][1].Value / p.Unit[b] * p.Unit[p.Columns+switchRow]; bigM < 7 || bigM > 7.01 {
		t.Errorf("the leader's big M is %g, want just over 7", bigM)
	}
}
