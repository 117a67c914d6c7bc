package format

import (
	"fmt"
	"regexp"
)

var (
	bensolveProblem = regexp.MustCompile(`(?m)^\s*p\s+vlp\s`)
	// lp_solve has no sections: after any comments comes "max: …;", or a sum alone.
	lpSolveStart = regexp.MustCompile(`(?is)^\s*(?:(?:/\*.*?\*/|//[^\n]*)[^;]*;|(?:max|min)[a-z]*\s*:[^;:]*;)`)
	rowsHeading  = regexp.MustCompile(`(?im)^\s*(?:subject\s+to|such\s+that|st|s\.t)\b`)
)

// blameDialect names the format of another program, if that is why a file is not LP.
func (s *source) blameDialect(err error) error {
	switch head := prefix(s.text, 1<<16); {
	case bensolveProblem.MatchString(head):
		return s.errorf("this is Bensolve's VLP format, which is not supported; write the model as LP or MPS")
	case lpSolveStart.MatchString(head) && !rowsHeading.MatchString(head):
		return fmt.Errorf("%w\nthis looks like lp_solve's own LP format, which is not supported; "+
			"convert it with: lp_solve -parse model.lp -wfmps model.mps", err)
	}
	return err
}
