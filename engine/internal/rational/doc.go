// Package rational solves small models in exact arithmetic, by enumeration. Only tests use it, as a truth that
// shares no code with the engine. A model's numbers count as the decimals that print them.
//
// By complementary slackness, a response is optimal exactly if it is tight on the support of some vertex of the
// follower's dual polyhedron. So with the integers fixed, the inducible region is a union of faces of the
// high-point relaxation, one for each such support. Enumerate lists the vertices of those faces in objective
// space, and Solutions.Best solves a scalarizing program over each by an LP in the weights of its vertices.
//
// # Files
//
//   - number.go: fractions, vectors and Gauss–Jordan elimination.
//   - enumerate.go: the faces and their vertices.
//   - optimize.go: the scalarizing program, by the dual simplex method with Bland's rule.
package rational
