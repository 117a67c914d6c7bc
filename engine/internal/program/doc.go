// Package program holds a model as the scaled numbers that the search works on.
//
// As in package simplex, variable j < Columns is a column and variable Columns+i is the activity of row i, so the
// program is Lower ≤ (x, A·x) ≤ Upper. A value v of variable j is v·Unit[j] in the model. The units first balance
// the coefficients (Curtis and Reid, 1972), and then bring the expected solutions near one.
//
// The files:
//
//   - program.go has the data, and converts points back to the model's units.
//   - scale.go chooses the units.
//   - linear.go has sparse linear functions.
//   - integral.go finds the grid on which a sum of integers lies, and rounds sides to it.
//   - conditioning.go decides whether the LPs need iterative refinement.
//   - partition.go is a union-find structure.
//   - thresholds.go and tolerances.go hold the constants.
package program
