// Package tree is one branch-and-bound tree that answers many questions.
//
// The tree knows linear programs and nothing else. Whatever more a solution must meet, such as whole
// numbers or a follower's best answer, is a [Rule]: shown a node's point, it accepts the point, cuts it
// off, or splits the node. A rule may also give a node an LP of its own, with rows added and dropped
// (a [Frame]).
//
// All that rules derive holds whatever is asked, so the leaves always cover all solutions. A question,
// a [Query], enters the LP only through the sides of a few rows. So the duals of a leaf's last LP bound
// it under every other query, in a few operations, and only the leaves that might win are solved again.
//
// There are two kinds of search, which share one loop (search.go). [Tree.Minimize] finds the
// optimum of one query. A [Sweep] finds the optima of all queries along a line of reference
// points, a window at a time, by sensitivity analysis on the leaves.
package tree
