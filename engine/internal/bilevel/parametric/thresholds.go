package parametric

// MaxDimension limits the links of a group, since a box has 2ᵈ vertices. maxPrimalDualDimension limits all links
// of primal-dual blocks, since it has 3ᵈ faces. Both are rules of thumb from that growth.
const MaxDimension, maxPrimalDualDimension = 8, 4

// These are rules of thumb.
const (
	// cachedRegions is the number of earlier regions that a cache keeps of each block.
	cachedRegions = 48
	// largeBlock is the number of pairs from which a block is split into linear pieces. Folding regions is twice
	// as fast for the hours of a small market, and pieces are needed for a day on 24 buses. The line between is a guess.
	largeBlock = 200
	// newtonSteps limits the LPs that the search for one facet of a piece may take. Only rounding error needs so many.
	newtonSteps = 200
	// clearance is the share of its size by which the box stays clear of bounds that rows imply.
	clearance = 0.01
	// looseRatio is how many times its saturation value a link's bound must be for that value to replace it.
	looseRatio = 16
	// minDual ranks the blocks whose value-function row has no dual value, by their excess cost alone.
	minDual = 1e-6
	// tieBreak ranks the facets that remove no overestimate, by their depth alone.
	tieBreak = 1e-9
)

// onPlane is the distance within which a vertex lies on a plane, and inRegion that within which it lies in a
// region, as shares of the group's size. The first is well below the second, so that a vertex outside a region
// can always be cut off.
const onPlane, inRegion = 1e-13, 1e-11
