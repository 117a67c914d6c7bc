// Package diagnosis finds out why a model is infeasible.
//
// It tests ever more of the model, and the first test that fails names the cause:
//
//  1. The LP relaxation of both players' rows has a point. Otherwise the cause is [Conflict].
//  2. The follower's objective is bounded. Otherwise it is [NoBestAnswer].
//  3. The high-point relaxation, which adds integrality, has a point. Otherwise it is [Integrality].
//
// If all pass, only the follower's optimality is left: [NotBestAnswer].
//
// A conflict is reduced to an irreducible infeasible subsystem (IIS) by the deletion filter of Chinneck and
// Dravnieks (1991). All of this is in diagnosis.go, and the limits on its work are in thresholds.go.
package diagnosis
