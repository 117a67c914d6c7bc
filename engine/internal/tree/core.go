package tree

import "paretowalk/engine/internal/simplex"

// core is the LP of a domain without the integer columns that are fixed at zero there, and without the rows that are then
// redundant. A pivot costs time for every column, and reduced costs often fix nearly all. No number changes, so a core is as
// exact as the program, and keeps its cuts. The columns that it leaves out share one empty column of the LP, fixed at zero.
type core struct {
	omitted []uint64 // a bit for each variable of the program
}

func (*core) Modify(*Modification) {}
func (c *core) Bytes() int         { return 8 * len(c.omitted) }
func (c *core) omits(j int) bool   { return c.omitted[j/64]>>(j%64)&1 != 0 }
func (c *core) omit(j int)         { c.omitted[j/64] |= 1 << (j % 64) }

func isCore(local LocalLP) bool {
	_, ok := local.(*core)
	return ok
}

// isPlain reports whether a local LP, if there is one, has only the program's own numbers.
func isPlain(local LocalLP) bool { return local == nil || isCore(local) }

// HasCore reports whether the node's Core is so much smaller than its LP that it is worth building.
func (n *Node) HasCore() bool {
	r, p := n.tree.Relaxation, n.tree.setup.Program
	if !isPlain(r.local) || r.columns < leastCoreColumns {
		return false
	}
	left := p.Columns
	for _, j := range p.Integers {
		if r.isIdle(j) {
			left--
		}
	}
	return float64(left) <= coreShare*float64(r.columns)
}

// isIdle reports whether a column is fixed at zero and not basic.
func (r *Relaxation) isIdle(j int) bool {
	at := int(r.index[j])
	return at == r.zero || r.lp.Upper[at] == 0 && r.lp.Lower[at] == 0 && !r.lp.IsBasic(at)
}

// Core returns the node's domain with an LP of only the columns that are left, which can keep the node's basis. It is for
// a handler that is alone in constraining the solutions, since the rows that it drops can no longer be tightened.
func (n *Node) Core() Domain {
	r, p := n.tree.Relaxation, n.tree.setup.Program
	c := &core{make([]uint64, (len(p.Lower)+63)/64)}
	for _, j := range p.Integers {
		if r.isIdle(j) {
			c.omit(j)
		}
	}
	for i, row := range p.Rows {
		j := p.Columns + i
		if !n.Has(j) || p.Integral[i] && r.lp.IsBasic(int(r.index[j])) && n.isRedundant(j, row) {
			c.omit(j)
		}
	}
	return n.restated(c)
}

// isRedundant reports whether the node's bounds keep an integral row within its sides. The sums are of integers times one
// power of two, and so exact while they are small.
func (n *Node) isRedundant(j int, row []simplex.Entry) bool {
	least, most, size := 0.0, 0.0, 0.0
	for _, e := range row {
		lower, upper := n.Bounds(e.Index)
		a, b := e.Value*lower, e.Value*upper
		least, most, size = least+min(a, b), most+max(a, b), size+max(a, b, -a, -b)
	}
	lower, upper := n.Bounds(j)
	return least >= lower && most <= upper && size*n.tree.setup.Program.Unit[j] < exactInteger
}

// restated returns the node's marks and present bounds as a domain within a core.
func (n *Node) restated(c *core) Domain {
	p, domain := n.tree.setup.Program, Domain{Local: c}
	for note := range n.Domain.Marks() {
		domain = domain.Mark(note)
	}
	for j := range p.Lower {
		if c.omits(j) {
			continue
		}
		lower, upper := n.Bounds(j)
		if lower > p.Lower[j] {
			domain = domain.AtLeast(j, lower)
		}
		if upper < p.Upper[j] {
			domain = domain.AtMost(j, upper)
		}
	}
	return domain
}

// within returns the shape that follows s in a domain with another local LP. Cuts pass only between plain ones.
func (s shape) within(local LocalLP) shape {
	if isPlain(s.local) && isPlain(local) {
		return shape{local, s.cuts}
	}
	return shape{local: local}
}
