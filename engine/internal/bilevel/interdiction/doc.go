// Package interdiction enforces a best response where the links are binaries of which the leader's rows let only a few
// be taken: lines that are attacked, reactions that are knocked out. The notation is that of package block.
//
// Each link has an idle value and a taken one, which uses up some budget. At a node, S is the set of links that are fixed
// as taken, and the candidates are the free links that the budget still allows. The handler picks some of them,
// u₁, …, uₙ. Child i takes uᵢ and leaves u₁, …, uᵢ₋₁ idle. A last child, the rest, leaves all n idle, and is dealt with
// as a whole in one of two ways.
//
//   - Branching on what the response uses. Let ŷ and λ be optimal at S. If ŷ stays feasible whichever other candidates
//     are taken, and none of them is in a row with λᵢ > 0, both stay optimal. So the rest is held to the support of λ.
//   - Screening. Any y that is feasible at x is a witness that φ(x) ≤ c·y. If every decision of the rest has a witness
//     that costs at most T, then c·y ≤ T holds at all its solutions. Where the leader gains from the follower's cost, T
//     is chosen so low that this prunes the rest. A witness mostly takes one column of the tableau, and no node.
//
// Neither needs a bound on a multiplier, and both keep every best response. The query only guides the choice of T.
//
// The files:
//
//   - budget.go reads the leader's rows;
//   - handler.go branches, with usage.go for the first way and screen.go for the second;
//   - switched.go is the follower's LP with the links in its bounds;
//   - thresholds.go has the numbers that steer the handler, and its tolerances.
package interdiction
