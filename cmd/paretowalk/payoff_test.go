package main

import "testing"

func TestPayoffIsThePapersTable1(t *testing.T) {
	rows := ask(t, "payoff", "example1").Rows
	wantPoint(t, rows[0].Objectives, 0, 10)
	wantPoint(t, rows[1].Objectives, -34.909, 37.091)
	wantPoint(t, []float64{rows[1].Variables["x"], rows[1].Variables["y"]}, 17.455, 10.909)
	call(t, "payoff", "example1").expect(t, exitComplete, "best F2   -34.9091    37.0909")
}

func TestPayoffCallsTheWorstOfThreeObjectivesAnEstimate(t *testing.T) {
	call(t, "payoff", "irrigation").expect(t, exitComplete, "worst (estimate)")
}

func TestAnIntegerFollowerIsSolvedOrRelaxed(t *testing.T) {
	path := scratchFile(t, "integer.lp", `Maximize
  gain: x + y
Subject To
  x <= 1
Follower Maximize
  y
Follower Subject To
  2 y <= 3
Follower Variables
  y
General
  y
End`)
	wantPoint(t, ask(t, "payoff", path).Rows[0].Objectives, 2)
	for _, refused := range [][]string{{"payoff", "--method", "big-m"}, {"convert", "--as", "kkt"}, {"convert", "--as", "big-m"}, {"convert", "--as", "molp"}} {
		call(t, append(refused, path)...).expect(t, exitFailed, "the follower has integer variables")
	}
	rows := call(t, "payoff", path, "--relax-follower", "--json").expect(t, exitComplete, "continuous").answer(t).Rows
	wantPoint(t, rows[0].Objectives, 2.5)
}

func TestLimitsApplyFirstAndSoBoundAnObjective(t *testing.T) {
	model := scratchFile(t, "m.lp", "max\n output: 2 x\nmin\n cost: 3 x\nst\n x >= 1\nend")
	call(t, "payoff", model).expect(t, exitNoSolution, "--limit 'cost<=")
	for _, command := range []string{"payoff", "frontier"} {
		call(t, command, model, "--limit", "cost<=30", "--json").expect(t, exitComplete, "[20,30]", "[2,3]")
	}
}
