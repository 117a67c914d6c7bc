package main

import "testing"

func TestEvaluateShowsTheAnswerAndWhatBeatsIt(t *testing.T) {
	call(t, "evaluate", "quotas", "--fix", "coal_quota=70", "--fix=gas_quota=0").expect(t, exitComplete, "imports", "A better decision", "shadow price")
	call(t, "evaluate", "quotas", "--fix", "coal_quota=100", "--json").expect(t, exitComplete, `"better":null`, `"worstCase":[40000,200]`)
	call(t, "evaluate", "quotas", "--fix", "coal_quota=0", "--fix=gas_quota=0").expect(t, exitNoSolution, "the follower has no response")
}

func TestFixHoldsOnlyWhatTheLeaderMayChoose(t *testing.T) {
	call(t, "payoff", "quotas", "--fix", "coal_quota=50", "--csv").expect(t, exitComplete, ",50,")
	for fix, says := range map[string]string{
		"coal=1": "follower's to choose", "coal_quota=101": "at most 100", "nothing=1": "no variable", "coal_quota": "NAME=VALUE",
	} {
		call(t, "solve", "quotas", "--fix", fix).expect(t, exitUsage, says)
	}
	call(t, "evaluate", "quotas").expect(t, exitUsage, "needs a decision")
}

func TestTheDecisionIsShownHoweverManyVariablesTheFollowerHas(t *testing.T) {
	call(t, "payoff", "farms").expect(t, exitComplete, "nitrogen   leader")
	call(t, "frontier", "farms").expect(t, exitComplete, "nitrogen")
	call(t, "frontier", "dispatch").expect(t, exitComplete, "build_wind 1", "build_wind 0, build_solar 1")
}
