package polytope

import (
	"math/bits"
	"slices"
)

// Plane is the hyperplane Constant + Normal·x = 0. Its inside is the halfspace where that function is positive.
type Plane struct {
	Constant float64
	Normal   []float64
}

// At returns the plane's function at a point.
func (h *Plane) At(x []float64) float64 {
	sum := h.Constant
	for j, a := range h.Normal {
		sum += a * x[j]
	}
	return sum
}

// Polytope is a bounded polyhedron, which may be flat. It is never changed.
type Polytope struct {
	dimension   int
	coordinates []float64
	names       []uint16
	nextName    uint16
	// incidence holds, for each vertex, a bit for each of the planes that it lies on.
	incidence     []uint64
	planes, words int
}

// Box returns the points between two corners.
func Box(lower, upper []float64) *Polytope {
	d := len(lower)
	p := &Polytope{dimension: d, planes: 2 * d, words: 2*d/64 + 1}
	x, incidence := make([]float64, d), make([]uint64, p.words)
	for corner := range 1 << d {
		clear(incidence)
		for j := range x {
			side := corner >> j & 1
			x[j] = [2]float64{lower[j], upper[j]}[side]
			setBit(incidence, 2*j+side)
		}
		p.add(x, incidence, p.nextName)
		p.nextName++
	}
	return p
}

func setBit(set []uint64, bit int) { set[bit/64] |= 1 << (bit % 64) }

func (p *Polytope) add(x []float64, incidence []uint64, name uint16) {
	p.coordinates, p.incidence, p.names = append(p.coordinates, x...), append(p.incidence, incidence...), append(p.names, name)
}

// Len is the number of vertices.
func (p *Polytope) Len() int { return len(p.names) }

// Vertex returns vertex v, which must not be changed.
func (p *Polytope) Vertex(v int) []float64 { return p.coordinates[v*p.dimension : (v+1)*p.dimension] }

// Name returns a number that vertex v keeps in the parts of p.
func (p *Polytope) Name(v int) uint16 { return p.names[v] }

// Bytes is the memory that p takes.
func (p *Polytope) Bytes() int { return 8*(len(p.coordinates)+len(p.incidence)) + 2*len(p.names) }

// Mix returns a convex combination of the vertices, with weights in proportion to the positive ones given. Nil
// weights are equal.
func (p *Polytope) Mix(weights []float64) []float64 {
	x, total := make([]float64, p.dimension), 0.0
	for v := range p.Len() {
		w := 1.0
		if weights != nil {
			w = max(0, weights[v])
		}
		for j, c := range p.Vertex(v) {
			x[j] += w * c
		}
		total += w
	}
	for j := range x {
		x[j] /= total
	}
	return x
}

func (p *Polytope) incidenceOf(v int) []uint64 { return p.incidence[v*p.words : (v+1)*p.words] }

// Split returns the parts of p on the inside and on the outside of a plane, each with what lies on
// the plane. Vertices within tolerance count as lying on it. If no vertex is on one side, the part on
// the other is p itself. An empty part is nil.
func (p *Polytope) Split(h *Plane, tolerance float64) (inside, outside *Polytope) {
	height := make([]float64, p.Len())
	var in, out, on []int
	for v := range height {
		height[v] = h.At(p.Vertex(v))
		switch {
		case height[v] > tolerance:
			in = append(in, v)
		case height[v] < -tolerance:
			out = append(out, v)
		default:
			on = append(on, v)
		}
	}
	spare := p.withSpareBit()
	section := spare.section(in, out, on, height)
	part := func(own, others []int) *Polytope {
		switch {
		case len(others) == 0:
			return p
		case len(own)+section.Len() == 0:
			return nil
		}
		return spare.join(own, section)
	}
	return part(in, out), part(out, in)
}

// section returns the vertices on a new plane: those that were, and one on each edge that crosses it.
func (p *Polytope) section(in, out, on []int, height []float64) *Polytope {
	s := &Polytope{dimension: p.dimension, planes: p.planes + 1, words: p.words, nextName: p.nextName}
	x, shared := make([]float64, p.dimension), make([]uint64, p.words)
	for _, v := range on {
		copy(shared, p.incidenceOf(v))
		setBit(shared, p.planes)
		s.add(p.Vertex(v), shared, p.names[v])
	}
	for _, a := range in {
		for _, b := range out {
			if !p.adjacent(a, b, shared) {
				continue
			}
			share, from, to := height[a]/(height[a]-height[b]), p.Vertex(a), p.Vertex(b)
			for j := range x {
				x[j] = from[j] + share*(to[j]-from[j])
			}
			setBit(shared, p.planes)
			s.add(x, shared, s.nextName)
			s.nextName++
		}
	}
	return s
}

// adjacent reports whether an edge joins two vertices: no third lies on all the planes that they
// share. It writes those to shared.
func (p *Polytope) adjacent(a, b int, shared []uint64) bool {
	common := 0
	for w := range shared {
		shared[w] = p.incidence[a*p.words+w] & p.incidence[b*p.words+w]
		common += bits.OnesCount64(shared[w])
	}
	if common < p.dimension-1 {
		return false
	}
	for v := range p.Len() {
		if v != a && v != b && includes(p.incidenceOf(v), shared) {
			return false
		}
	}
	return true
}

func includes(set, subset []uint64) bool {
	for w, word := range subset {
		if set[w]&word != word {
			return false
		}
	}
	return true
}

// join returns the polytope of some of p's vertices and a section.
func (p *Polytope) join(own []int, section *Polytope) *Polytope {
	size := len(own) + section.Len()
	part := *section
	part.coordinates = append(make([]float64, 0, size*p.dimension), section.coordinates...)
	part.incidence = append(make([]uint64, 0, size*p.words), section.incidence...)
	part.names = append(make([]uint16, 0, size), section.names...)
	for _, v := range own {
		part.add(p.Vertex(v), p.incidenceOf(v), p.names[v])
	}
	return &part
}

// withSpareBit returns p with a bit to spare. If all are taken, it forgets the planes that no vertex lies on.
func (p *Polytope) withSpareBit() *Polytope {
	if p.planes < 64*p.words {
		return p
	}
	touches := func(v, plane int) bool { return p.incidenceOf(v)[plane/64]>>(plane%64)&1 != 0 }
	var used []int
	for plane := range p.planes {
		for v := range p.Len() {
			if touches(v, plane) {
				used = append(used, plane)
				break
			}
		}
	}
	spare := *p
	spare.planes, spare.words = len(used), len(used)/64+1
	spare.incidence = make([]uint64, p.Len()*spare.words)
	for v := range p.Len() {
		for bit, plane := range used {
			if touches(v, plane) {
				setBit(spare.incidenceOf(v), bit)
			}
		}
	}
	return &spare
}

// Section returns the part of p on a plane that divides it.
func (p *Polytope) Section(h *Plane, tolerance float64) *Polytope {
	inside, _ := p.Split(h, tolerance)
	_, section := inside.Split(h, tolerance)
	return section
}

// Faces returns p and all its faces.
func (p *Polytope) Faces() []*Polytope {
	all := make([]int, p.Len())
	for v := range all {
		all[v] = v
	}
	var faces []*Polytope
	for sets := [][]int{all}; len(faces) < len(sets); {
		set := sets[len(faces)]
		faces = append(faces, p.join(set, &Polytope{dimension: p.dimension, planes: p.planes, words: p.words, nextName: p.nextName}))
		for plane := range p.planes {
			on := slices.DeleteFunc(slices.Clone(set), func(v int) bool { return p.incidenceOf(v)[plane/64]>>(plane%64)&1 == 0 })
			if len(on) > 0 && !slices.ContainsFunc(sets, func(known []int) bool { return slices.Equal(known, on) }) {
				sets = append(sets, on)
			}
		}
	}
	return faces
}
