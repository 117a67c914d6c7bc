// Package polytope keeps the vertices of a polytope of few dimensions while hyperplanes cut it, by the double
// description method (Motzkin, Raiffa, Thompson and Thrall, 1953; Fukuda and Prodon, 1996).
//
// A cut h(x) ≥ 0 keeps the vertices with h ≥ 0. For each edge from a vertex a with h(a) > 0 to a vertex b with
// h(b) < 0, it adds the vertex
//
//	a + (b − a)·h(a) / (h(a) − h(b)).
//
// Edges are found by the combinatorial test, which needs no tolerance: two vertices are adjacent exactly if no
// third lies on all the planes that both lie on. All of it is in polytope.go.
package polytope
