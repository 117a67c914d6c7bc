package format

import (
	"math"
	"slices"
	"strings"

	"paretowalk/models"
	"paretowalk/models/internal/names"
)

// reservedElsewhere are words that some solver takes for a keyword wherever they stand.
var reservedElsewhere = strings.Fields(`min max minimize maximize minimum maximum st st. s.t. subject such bound bounds free
	bin binary binaries gen general generals int integer integers semi semis sos end
	name objsense rows columns rhs ranges endata qsection qmatrix quadobj qcmatrix csection indicators sets`)

// isPortableName reports whether GLPK, CBC and HiGHS all read a name.
func (d Dialect) isPortableName(name string) bool {
	const longest = 99 // CBC drops all names of an LP file that has a longer one, or crashes
	lower := strings.ToLower(name)
	foreign := func(r rune) bool { return r <= ' ' || r > '~' }
	if len(name) > longest || strings.ContainsFunc(name, foreign) || slices.Contains(reservedElsewhere, lower) {
		return false
	}
	const word = "abcdefghijklmnopqrstuvwxyz0123456789_"
	if !strings.Contains(word, lower[:1]) {
		return false
	}
	if d.MPS {
		return isMPSName(name)
	}
	startsAsNumber := strings.HasPrefix(lower, "inf") || strings.HasPrefix(lower, "nan") // for HiGHS
	return !startsAsNumber && strings.Trim(lower, word+"(),.#@") == "" && isLPName(name)
}

// portableModel returns an equivalent model without what solvers disagree on. Variables
// keep their places.
func portableModel(original *models.Model, mps bool) *models.Model {
	m := *original
	m.Variables, m.Objectives = slices.Clone(m.Variables), slices.Clone(m.Objectives)
	m.Rows = portableRows(&m, mps)
	for j, v := range m.Variables {
		if lower, upper := math.Ceil(v.Lower), math.Floor(v.Upper); v.Integer && lower <= upper {
			m.Variables[j].Lower, m.Variables[j].Upper = lower, upper // GLPK demands whole bounds
		}
	}
	carryConstants(&m)
	for k, o := range m.Objectives {
		if mps && o.Sense == models.Maximize { // GLPK refuses OBJSENSE, and CBC ignores it
			m.Objectives[k] = opposite(o)
		}
	}
	return &m
}

// portableRows leaves out the rows that hold always and, for LP, gives the upper side of each
// range a row of its own. One row always remains, because GLPK demands it.
func portableRows(m *models.Model, mps bool) []models.Row {
	taken := names.Set{}
	for _, r := range m.Rows {
		taken.Add(r.Name)
	}
	var rows, upperSides []models.Row
	for _, r := range m.Rows {
		if isRange(r) && !mps {
			upper := r
			upper.Name, upper.Lower, r.Upper = taken.Claim(r.Name+"_upper"), math.Inf(-1), math.Inf(1)
			upperSides = append(upperSides, upper)
		}
		if !math.IsInf(r.Lower, -1) || !math.IsInf(r.Upper, 1) {
			rows = append(rows, r)
		}
	}
	if len(rows) == 0 {
		return []models.Row{{Name: "always", Upper: math.Inf(1)}}
	}
	return append(rows, upperSides...)
}

// carryConstants turns the objectives' constants into terms in a variable fixed at 1, as
// Gurobi and Pyomo do. CBC drops a constant in LP, and solvers disagree on its sign in MPS.
func carryConstants(m *models.Model) {
	if !slices.ContainsFunc(m.Objectives, hasConstant) {
		return
	}
	taken := names.Set{}
	for _, v := range m.Variables {
		taken.Add(v.Name)
	}
	for k, o := range m.Objectives {
		if hasConstant(o) {
			o.Terms, o.Constant = append(slices.Clip(o.Terms), models.Term{Var: len(m.Variables), Coef: o.Constant}), 0
			m.Objectives[k] = o
		}
	}
	m.Variables = append(m.Variables, models.Variable{Name: taken.Claim("Constant"), Lower: 1, Upper: 1})
}

// opposite returns the objective that prefers the same points under the other sense.
func opposite(o models.Objective) models.Objective {
	o.Sense = choose(o.Sense == models.Maximize, models.Minimize, models.Maximize)
	o.Terms, o.Constant = slices.Clone(o.Terms), 0-o.Constant
	for i := range o.Terms {
		o.Terms[i].Coef *= -1
	}
	o.Products = slices.Clone(o.Products)
	for i := range o.Products {
		o.Products[i].Coef *= -1
	}
	return o
}

func hasConstant(o models.Objective) bool { return o.Constant != 0 }

func isRange(r models.Row) bool {
	return r.Lower != r.Upper && !math.IsInf(r.Lower, 0) && !math.IsInf(r.Upper, 0)
}
