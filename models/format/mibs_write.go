package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"paretowalk/models"
)

// WriteAux writes the auxiliary file that goes with what WriteMPS writes, in the name-based
// form of MibS and BOBILib. mpsName is the path of the MPS file from this file's folder.
func WriteAux(w io.Writer, m *models.Model, mpsName string) error {
	if m.Follower == nil {
		return errors.New("a model without a follower has no auxiliary file")
	}
	if m.HasPrices() {
		return errPricesInMPS
	}
	names := spell(m, isMPSName)
	coefs := make([]float64, len(m.Variables))
	for _, t := range m.Follower.Terms {
		coefs[t.Var] = -m.Follower.Sense.Sign() * t.Coef // this form always minimizes
	}
	var variables, rows []string
	for j, v := range m.Variables {
		if v.Owner == models.Follower {
			variables = append(variables, names.variables[j]+" "+formatNumber(coefs[j]))
		}
	}
	for i, r := range m.Rows {
		if r.Owner == models.Follower {
			rows = append(rows, names.rows[i])
		}
	}
	out := bufio.NewWriter(w)
	section := func(keyword string, lines []string) {
		fmt.Fprintf(out, "@%sBEGIN\n", keyword)
		for _, line := range lines {
			fmt.Fprintln(out, line)
		}
		fmt.Fprintf(out, "@%sEND\n", keyword)
	}
	fmt.Fprintf(out, "@NUMVARS\n%d\n@NUMCONSTRS\n%d\n", len(variables), len(rows))
	section("VARS", variables)
	section("CONSTRS", rows)
	fmt.Fprintf(out, "@NAME\n%s\n@MPS\n%s\n", mpsModelName(m), mpsName)
	return out.Flush()
}
