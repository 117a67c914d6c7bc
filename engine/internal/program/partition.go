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

// Find returns the number that stands for the part of j.
func (p Partition) Find(j int) int {
	for p[j] != j {
		p[j] = p[p[j]]
		j = p[j]
	}
	return j
}

// Join makes one part of those of a and b.
func (p Partition) Join(a, b int) { p[p.Find(a)] = p.Find(b) }

// Group sorts some numbers into their parts, and keeps their order.
func (p Partition) Group(members []int) (groups [][]int) {
	groupOf := map[int]int{}
	for _, j := range members {
		g, known := groupOf[p.Find(j)]
		if !known {
			g, groups = len(groups), append(groups, nil)
			groupOf[p.Find(j)] = g
		}
		groups[g] = append(groups[g], j)
	}
	return groups
}
