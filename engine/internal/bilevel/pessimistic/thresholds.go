package pessimistic

// marginShare is the share of a typical cost by which the response that is worst for a stake must be dearer. It lies
// between two demands. Another solver, with tolerances of 1e-7, must see the margin also where a tie harms a stake by
// only a hundredth of its largest coefficient. And standing back must cost well under 0.1% of an objective's range.
const marginShare = 0x1p-15

const (
	// parallel is the relative difference up to which the coefficients of two functions are in one ratio.
	parallel = 1e-12
	// guaranteeTolerance is the share of its terms by which a point may at first exceed a guaranteed value.
	guaranteeTolerance = 1e-9
	// rampOvershoot is the check's width of a tie, 2⁻²² of a price, over marginShare.
	rampOvershoot = 0x1p-7
	// firstMark is where the marks of the adversaries' handlers start, beyond those of any strategy.
	firstMark = 1 << 24
)
