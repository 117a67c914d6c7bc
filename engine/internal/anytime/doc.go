// Package anytime gives a computation that is stopped something to show: checked solutions all over the frontier, bounds
// on the objectives, and for a frontier a proved distance.
//
// The exact search works on one part of the frontier at a time, and may take long to meet its first solution. So every
// incumbent goes into an archive of nondominated points, and heuristics add to it when time is running out. Nothing here
// feeds back into a proof, so complete results do not depend on timing.
//
//	archive.go     the nondominated solutions, thinned to an even spread, and the best one for a running projection
//	heuristics.go  short searches for random reference points, which run beside the exact one
//	trivial.go     the follower's responses to doing nothing, and to the leader's bounds
//	stopped.go     what is checked and handed over after a stop
package anytime
