package routes

import (
	"encoding/binary"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
)

// relax lowers some labels until label(tail) ≤ cost + label(head) on every arc, by the method of Bellman and Ford. It
// reports false if a cycle has a negative cost.
func (g *network) relax(labels, costs []float64) bool {
	changed := make([]bool, len(labels))
	for i, label := range labels {
		changed[i] = !math.IsInf(label, 1)
	}
	for range len(labels) + 1 {
		settled := true
		for head := range changed {
			if !changed[head] {
				continue
			}
			changed[head] = false
			for _, k := range g.nodes[head].in {
				tail, label := g.arcs[k].tail, costs[k]+labels[head]
				if label < labels[tail] {
					labels[tail], changed[tail], settled = label, true, false
				}
			}
		}
		if settled {
			return true
		}
	}
	return false
}

// distances returns the cost of a shortest path from each node to a target.
func (g *network) distances(target int, costs []float64) []float64 {
	labels := slices.Repeat([]float64{math.Inf(1)}, len(g.nodes))
	labels[target] = 0
	g.relax(labels, costs)
	return labels
}

// potentials returns the distances to the sink, made finite at the nodes that cannot reach it, and shifted so that
// node 0, which has no row, has none.
func (g *network) potentials(costs []float64) []float64 {
	u, far := g.distances(g.sink, costs), 0.0
	for _, distance := range u {
		if !math.IsInf(distance, 1) {
			far = max(far, distance)
		}
	}
	for _, cost := range costs {
		far -= min(cost, 0)
	}
	for i := range u {
		u[i] = min(u[i], far)
	}
	g.relax(u, costs)
	if len(g.nodes[0].in)+len(g.nodes[0].out) > 0 {
		for i := len(u) - 1; i >= 0; i-- {
			u[i] -= u[0]
		}
	}
	return u
}

// route is a path from the source to the sink that is shortest at some tolls.
type route struct {
	arcs   []int
	cost   float64   // without tolls
	tolled []int     // the arcs that can have a toll
	most   []float64 // for each of those, the greatest toll at which the route can be shortest
}

// enumeration lists routes by a depth-first search backwards from the sink. A path is shortest at some tolls exactly if
// it is with none on its own arcs and the greatest on all others. The same then holds for each of its ends.
type enumeration struct {
	*network
	effects    [][]float64 // of each arc, on the leader's objectives and rows
	fromSource []float64   // the distances without tolls
	tolls      []float64   // the arcs' costs, with the greatest tolls off the path
	path       []int
	// seen has the effects of the ends that have been extended, by their first node and their tolled arcs. Those cost
	// the same, so neither player can tell two of equal effects apart.
	seen   map[string][][]float64
	steps  int
	routes []route
}

// listRoutes returns all routes, but only one of those that have the same tolls and effects. It returns nil if they
// are too many.
func (g *network) listRoutes(effects [][]float64) []route {
	e := &enumeration{network: g, effects: effects, seen: map[string][][]float64{}}
	e.tolls = g.costs(func(a *arc) float64 { return a.low + a.span })
	low := g.costs(func(a *arc) float64 { return a.low })
	e.fromSource = g.reversed().distances(g.source, low)
	if !e.extend(g.sink, 0, g.distances(g.sink, e.tolls), nil, make([]float64, len(effects[0]))) {
		return nil
	}
	return e.routes
}

// reversed returns the graph with every arc turned around.
func (g *network) reversed() *network {
	r := &network{arcs: slices.Clone(g.arcs), nodes: slices.Clone(g.nodes)}
	for k, a := range r.arcs {
		r.arcs[k].tail, r.arcs[k].head = a.head, a.tail
	}
	for i, n := range r.nodes {
		r.nodes[i].in, r.nodes[i].out = n.out, n.in
	}
	return r
}

// extend lists the routes that end with the current path, which starts at a node. The distances are those to the sink
// at e.tolls, and key names the path's tolled arcs. It reports false if a limit is reached.
func (e *enumeration) extend(at int, cost float64, distances []float64, key []byte, effect []float64) bool {
	if !e.isNew(binary.AppendUvarint(key, uint64(at)), effect) {
		return true
	}
	if at == e.source {
		e.record(cost)
		return len(e.routes) <= maxRoutes
	}
	for _, k := range e.nodes[at].in {
		a := &e.arcs[k]
		longer := cost + a.low
		if math.IsInf(e.fromSource[a.tail], 1) || e.exceeds(longer, distances[a.tail]) || e.exceeds(e.fromSource[a.tail]+longer, distances[e.source]) {
			continue
		}
		next, nextKey, sum := distances, key, slices.Clone(effect)
		e.path, e.tolls[k] = append(e.path, k), a.low
		if a.span > 0 {
			next, nextKey = slices.Clone(distances), binary.AppendUvarint(key, uint64(k))
			e.relax(next, e.tolls)
		}
		for i, v := range e.effects[k] {
			sum[i] += v
		}
		if e.steps > maxSteps || !e.extend(a.tail, longer, next, nextKey, sum) {
			return false
		}
		e.path, e.tolls[k] = e.path[:len(e.path)-1], a.low+a.span
	}
	return true
}

func (e *enumeration) exceeds(cost, shortest float64) bool {
	return cost > shortest+tie*(e.scale+math.Abs(cost))
}

func (e *enumeration) isNew(key []byte, effect []float64) bool {
	known := e.seen[string(key)]
	if slices.ContainsFunc(known, func(other []float64) bool { return slices.EqualFunc(effect, other, agree) }) {
		return false
	}
	e.seen[string(key)] = append(known, effect)
	e.steps += 1 + len(known)
	return true
}

// agree reports whether two sums differ by rounding error at most.
func agree(a, b float64) bool { return math.Abs(a-b) <= block.Cancellation*math.Abs(a) }

// record adds the current path to the routes. The most that it bears on an arc is what a detour around that arc costs.
func (e *enumeration) record(cost float64) {
	r := route{arcs: slices.Clone(e.path), cost: cost}
	for _, k := range e.path {
		a := &e.arcs[k]
		if a.span == 0 {
			continue
		}
		e.tolls[k] = math.Inf(1)
		detour := e.distances(e.sink, e.tolls)[e.source]
		e.tolls[k] = a.low
		most := min(a.span, detour-cost)
		if most < 0 || agree(cost, detour) {
			most = 0
		}
		r.tolled, r.most = append(r.tolled, k), append(r.most, most)
	}
	e.routes = append(e.routes, r)
}
