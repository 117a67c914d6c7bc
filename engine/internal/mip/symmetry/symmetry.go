// Package symmetry finds the columns that a program cannot tell apart.
//
// A symmetry is a permutation of the columns and rows that keeps every coefficient, bound, unit and integrality, and
// leaves some given linear functions as they are. It maps each solution to one at which those functions have the same values.
//
// Symmetries are the automorphisms of a bipartite graph with an edge for each nonzero. They are sought by colour refinement
// and individualization (McKay and Piperno, 2014), with hashes for colours and without backtracking. So some may be missed,
// but each one that is used has been checked against the numbers themselves.
package symmetry

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// mostPasses limits one refinement, which on a chain of like periods would take a pass for each. It is a rule of thumb.
const mostPasses = 12

// Graph has a vertex for each column of a program, then for each row, and then for each function that must be kept.
type Graph struct {
	// Passes counts the passes over the nonzeros.
	Passes int64

	columns int
	edges   [][]simplex.Entry
	labels  []label
	colours colouring // of the last Refine
	scratch []float64 // zero between uses
}

// label is what a symmetry must keep of a vertex.
type label struct {
	lower, upper, unit float64
	kind               int
}

// The kinds of vertices. Each function has its own, from firstFunction on.
const (
	continuous = iota
	integer
	row
	firstFunction
)

// New returns the graph of a program and some functions of its columns.
func New(p *program.Program, functions []program.Linear) *Graph {
	g := &Graph{columns: p.Columns, edges: slices.Concat(make([][]simplex.Entry, p.Columns), p.Rows)}
	for v := range p.Lower {
		g.labels = append(g.labels, label{p.Lower[v], p.Upper[v], p.Unit[v], continuous})
		if v >= p.Columns {
			g.labels[v].kind = row
		}
	}
	for _, j := range p.Integers {
		g.labels[j].kind = integer
	}
	for i, f := range functions {
		g.edges, g.labels = append(g.edges, f), append(g.labels, label{kind: firstFunction + i})
	}
	for v := p.Columns; v < len(g.edges); v++ {
		for _, e := range g.edges[v] {
			g.edges[e.Index] = append(g.edges[e.Index], simplex.Entry{Index: v, Value: e.Value})
		}
	}
	g.scratch = make([]float64, len(g.edges))
	return g
}

// Refine gives the columns new bounds, for the calls of Orbit that follow. It reports false if it proves that no symmetry
// moves an unfixed integer.
func (g *Graph) Refine(bounds func(j int) (lower, upper float64)) bool {
	g.colours = g.colours[:0]
	for v := range g.labels {
		l := &g.labels[v]
		if v < g.columns {
			l.lower, l.upper = bounds(v)
		}
		g.colours = append(g.colours, mix(hash(l.lower)+mix(hash(l.upper)+mix(hash(l.unit)+uint64(l.kind)))))
	}
	g.refine(g.colours)
	var free colouring
	for j, l := range g.labels[:g.columns] {
		if l.kind == integer && l.lower < l.upper {
			free = append(free, g.colours[j])
		}
	}
	return free.classes() < len(free)
}

// Orbit returns other columns that symmetries map to column j. It stops looking once Passes has reached a limit.
func (g *Graph) Orbit(ctx context.Context, j int, limit int64) []int {
	orbit, inOrbit := []int{j}, map[int]bool{j: true}
	var from colouring
	var generators [][]int
	for k, colour := range g.colours[:g.columns] {
		if colour != g.colours[j] || inOrbit[k] || g.Passes >= limit || ctx.Err() != nil {
			continue
		}
		if from == nil {
			from = g.individualized(g.colours, j)
		}
		image := g.match(ctx, from, g.individualized(g.colours, k), limit)
		if image == nil {
			continue
		}
		generators = append(generators, image)
		for at := 0; at < len(orbit); at++ {
			for _, generator := range generators {
				next := generator[orbit[at]]
				if !inOrbit[next] {
					orbit, inOrbit[next] = append(orbit, next), true
				}
			}
		}
	}
	return orbit[1:]
}

// match returns a symmetry that takes one colouring to another, as the image of each vertex, or nil. It guesses that a
// vertex with the same colour in both stays, and that the others of each colour keep their order. If that is wrong, it
// commits to one pair of the guess and refines again.
func (g *Graph) match(ctx context.Context, from, to colouring, limit int64) []int {
	for ctx.Err() == nil {
		image, moved := make([]int, len(from)), []int(nil)
		for v := range image {
			image[v] = v
			if from[v] != to[v] {
				moved = append(moved, v)
			}
		}
		sources, targets, doubtful := from.sorted(moved), to.sorted(moved), -1
		for k, v := range sources {
			if from[v] != to[targets[k]] {
				return nil
			}
			image[v] = targets[k]
			if k > 0 && from[v] == from[sources[k-1]] {
				doubtful = v
			}
		}
		if g.isSymmetry(image, moved) {
			return image
		}
		if doubtful < 0 || g.Passes >= limit {
			break
		}
		from, to = g.individualized(from, doubtful), g.individualized(to, image[doubtful])
	}
	return nil
}

// isSymmetry checks a permutation that moves only the given vertices.
func (g *Graph) isSymmetry(image, moved []int) bool {
	for _, v := range moved {
		own, others := g.edges[v], g.edges[image[v]]
		for _, e := range others {
			g.scratch[e.Index] = e.Value
		}
		differs := slices.ContainsFunc(own, func(e simplex.Entry) bool { return g.scratch[image[e.Index]] != e.Value })
		for _, e := range others {
			g.scratch[e.Index] = 0
		}
		if differs || len(own) != len(others) || g.labels[v] != g.labels[image[v]] {
			return false
		}
	}
	return true
}

// colouring has a hash for each vertex, which no symmetry changes.
type colouring []uint64

func (c colouring) classes() int {
	sorted := slices.Clone(c)
	slices.Sort(sorted)
	return len(slices.Compact(sorted))
}

// sorted returns some vertices in the order of their colours, and then of their numbers.
func (c colouring) sorted(vertices []int) []int {
	return slices.SortedFunc(slices.Values(vertices), func(a, b int) int { return cmp.Or(cmp.Compare(c[a], c[b]), a-b) })
}

// individualized returns the refinement of a colouring in which vertex v has a colour of its own.
func (g *Graph) individualized(c colouring, v int) colouring {
	c = slices.Clone(c)
	c[v] = mix(c[v] + 1)
	g.refine(c)
	return c
}

// refine mixes the colours of each vertex's neighbours into its own, until that makes no more classes. The graph
// is bipartite, so each side can be updated in place.
func (g *Graph) refine(c colouring) {
	for pass, classes := 0, 0; pass < mostPasses; pass++ {
		g.Passes++
		for v, edges := range slices.Backward(g.edges) {
			sum := c[v]
			for _, e := range edges {
				sum += mix(c[e.Index] + math.Float64bits(e.Value))
			}
			c[v] = mix(sum)
		}
		before := classes
		classes = c.classes()
		if classes == before || classes == len(c) {
			return
		}
	}
}

// hash is the same for 0 and −0.
func hash(x float64) uint64 {
	if x == 0 {
		return 0
	}
	return mix(math.Float64bits(x))
}

// mix is a bijection that spreads each bit over the word, by a multiplication with 2⁶⁴/φ between two shifts.
func mix(x uint64) uint64 {
	x = (x ^ x>>32) * 0x9e3779b97f4a7c15
	return x ^ x>>29
}
