package problem

// Tolerances.
const (
	// cancelled is the share of its terms below which an objective's value is a zero with rounding error: two units
	// in the last place.
	cancelled = 4e-16
	// cancelledLoss is the same for a worst value, as a share of the loss that has led to it.
	cancelledLoss = 1e-12
	// linearity is the share of its terms by which an objective with products may differ from its linear form. The two
	// agree only where complementarity holds, and that holds to the simplex's feasibility tolerance.
	linearity = 1e-8
	// manySteps is the size of an integral objective, in its own steps, from which one step is below the tolerances.
	manySteps = 1e9
)

// Sizes, chosen so that the largest model fits a machine with 4 GB. Reading and converting a model go further.
const (
	mostVariablesAndRows = 1_000_000
	mostCoefficients     = 10_000_000
	// mostValues bounds objectives times variables, since the payoff table has a solution for each objective.
	mostValues = 25_000_000
	// sharedSize bounds the Size of all threads' LPs together.
	sharedSize = 6_000_000
	// defaultTreeMemory holds some 50,000 leaves of a small model.
	defaultTreeMemory = 32 << 20
)

// When a reduced model is searched.
const (
	// leastReducedSize is the number of variables and rows from which a model is reduced. Below it, LPs are cheap.
	leastReducedSize = 500
	// leastReduction is the share of its Size that a model must lose, to pay for a second copy and for postsolve.
	leastReduction = 0.02
)
