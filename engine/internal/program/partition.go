package program

// Partition divides the numbers below its length into parts, which can be joined (union-find).
type Partition []int

// NewPartition returns a partition in which each number is alone.
func NewPartition(size int) Partition {
	p := make(Partition, size)
	for j := range p {
		p[j] = j
	}
	return p
}

func (p Partition) root(j int) int {
	for p[j] != j {
		p[j] = p[p[j]]
		j = p[j]
	}
	return j
}

// Join makes one part of those of a and b.
func (p Partition) Join(a, b int) { p[p.root(a)] = p.root(b) }

// Group sorts some numbers into their parts, and keeps their order.
func (p Partition) Group(members []int) (groups [][]int) {
	groupOf := map[int]int{}
	for _, j := range members {
		g, known := groupOf[p.root(j)]
		if !known {
			g, groups = len(groups), append(groups, nil)
			groupOf[p.root(j)] = g
		}
		groups[g] = append(groups[g], j)
	}
	return groups
}
