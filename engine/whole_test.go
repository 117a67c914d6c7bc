package engine_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine"
	"paretowalk/models"
)

// enumerateWhole is enumerate for a follower with integers. Those of the leader must come first, and then its own.
func enumerateWhole(m *models.Model) (polytopes [][][]float64) {
	links := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Owner == models.Follower })
	decisions, _ := assignments(&models.Model{Variables: m.Variables[:links]})
	for _, x := range decisions {
		fixed, gain := *m, make([]float64, len(m.Variables))
		fixed.Variables = slices.Clone(m.Variables)
		for j, v := range x {
			fixed.Variables[j].Lower, fixed.Variables[j].Upper = v, v
		}
		for _, t := range m.Follower.Terms {
			if m.Variables[t.Var].Owner == models.Follower {
				gain[t.Var] -= m.Follower.Sense.Sign() * t.Coef
			}
		}
		for _, p := range m.Follower.Products {
			gain[p.B] -= m.Follower.Sense.Sign() * p.Coef * x[p.A]
		}
		own, asGood := fixed, halfspace{normal: gain, level: math.Inf(1)}
		own.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader })
		for _, byTight := range vertices(&own, halfspaces(&own)) {
			for _, point := range byTight {
				asGood.level = min(asGood.level, floats.Dot(gain, point))
			}
		}
		if math.IsInf(asGood.level, 1) {
			continue
		}
		for _, byTight := range vertices(&fixed, append(halfspaces(&fixed), asGood)) {
			var polytope [][]float64
			for point := range maps.Values(byTight) {
				polytope = append(polytope, gainsAt(m, point))
			}
			if polytope != nil {
				polytopes = append(polytopes, polytope)
			}
		}
	}
	return polytopes
}

// wholeFollower has one to three integers, perhaps a continuous variable, and perhaps a leader with one that it
// does not see.
func wholeFollower(objectives int) func(*rand.Rand) *models.Model {
	return func(r *rand.Rand) *models.Model {
		links, own, unseen := 1+r.IntN(2), 1+r.IntN(3), r.IntN(3)/2
		m := shape{objectives, links + own, unseen, 1, 2 + r.IntN(2)}.random(r)
		for j := range own {
			m.Variables[links+j].Owner = models.Follower
		}
		last := &m.Variables[len(m.Variables)-1]
		last.Integer = unseen == 0 && r.IntN(2) == 0
		for i := range m.Rows {
			if row := &m.Rows[i]; row.Owner == models.Follower && unseen > 0 {
				row.Terms = slices.DeleteFunc(row.Terms, func(t models.Term) bool { return t.Var == links+own })
			}
		}
		if r.IntN(4) == 0 {
			m.Follower.Products = []models.Product{{A: 0, B: links, Coef: 1}, {A: links - 1, B: len(m.Variables) - 1, Coef: -1}}
			m.Objectives[0].Products = m.Follower.Products[r.IntN(2):]
		}
		return m
	}
}

// interdiction lets the leader shut items of a knapsack, some by setting a binary and some by clearing it.
func interdiction(r *rand.Rand) *models.Model {
	const items = 3
	b := newBuilder(r)
	for range items {
		b.variable(1, true, models.Leader)
	}
	for j := range items {
		most := b.between(1, 2)
		y := b.variable(most, j < items-1 || b.IntN(2) == 0, models.Follower)
		if b.IntN(3) == 0 {
			b.row(models.Follower, math.Inf(-1), b.between(0, 1), models.Term{Var: y, Coef: 1}, models.Term{Var: j, Coef: -most})
		} else {
			b.row(models.Follower, math.Inf(-1), most, models.Term{Var: y, Coef: 1}, models.Term{Var: j, Coef: b.between(1, int(most))})
		}
	}
	b.row(models.Follower, math.Inf(-1), b.between(3, 9), b.terms(items, 2*items, 0, 5)...)
	b.Follower.Sense, b.Follower.Terms = models.Maximize, b.terms(items, 2*items, -1, 1+5*b.IntN(2)) // ties, half of the time
	return b.finish(0)
}

// withFractions returns the same model with each row and the follower's objective times some fraction.
func withFractions(r *rand.Rand, m *models.Model) *models.Model {
	factor := func() float64 { return []float64{1, 0.1, 0.37, 1.0 / 3, math.Pi}[r.IntN(5)] }
	times := func(terms []models.Term, by float64) []models.Term {
		terms = slices.Clone(terms)
		for k := range terms {
			terms[k].Coef *= by
		}
		return terms
	}
	scaled := *m
	scaled.Rows, scaled.Follower = slices.Clone(m.Rows), new(*m.Follower)
	for i := range scaled.Rows {
		row, by := &scaled.Rows[i], factor()
		row.Terms, row.Lower, row.Upper = times(row.Terms, by), by*row.Lower, by*row.Upper
	}
	if m.Follower.Products == nil {
		scaled.Follower.Terms = times(m.Follower.Terms, factor())
	}
	return &scaled
}

// indifferent has a follower whose objective is one of its rows, so that it often has several best responses.
func indifferent(r *rand.Rand) *models.Model {
	m := wholeFollower(2)(r)
	for _, row := range m.Rows {
		if row.Owner == models.Follower {
			m.Follower.Terms, m.Follower.Products = slices.Clone(row.Terms), nil
			if m.Follower.Sense = models.Maximize; math.IsInf(row.Upper, 1) {
				m.Follower.Sense = models.Minimize
			}
		}
	}
	return m
}

// withTieBreak returns the same model with the follower's integers weighing more in its objective.
func withTieBreak(m *models.Model, weight float64) *models.Model {
	weighed := *m
	weighed.Follower = &models.Objective{Name: m.Follower.Name, Sense: m.Follower.Sense, Terms: slices.Clone(m.Follower.Terms)}
	for k, t := range weighed.Follower.Terms {
		if m.Variables[t.Var].Integer {
			weighed.Follower.Terms[k].Coef *= weight
		}
	}
	return &weighed
}

// checkWhole compares the results for a model with all its solutions.
func checkWhole(ctx context.Context, r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute) // a hang is a failure of this seed
	defer cancel()
	if _, err := s.Payoff(ctx); errors.Is(err, engine.ErrInfeasible) && len(polytopes) == 0 {
		return nil
	} else if err != nil || len(polytopes) == 0 {
		return fmt.Errorf("enumeration finds %d polytopes, and the payoff table says %w", len(polytopes), err)
	}
	return errors.Join(checkFrontier(ctx, m, s, polytopes), checkProjections(ctx, r, m, s, polytopes))
}

func TestIntegerFollowersEqualEnumeration(t *testing.T) {
	t.Parallel()
	for name, generate := range map[string]func(*rand.Rand) *models.Model{"any": wholeFollower(2), "interdiction": interdiction, "ties": indifferent} {
		t.Run(name, func(t *testing.T) {
			forSeeds(t, 120, generate, func(r *rand.Rand, m *models.Model) error {
				polytopes := enumerate(m)
				if r.IntN(2) == 0 || name == "ties" {
					*m = *withFractions(r, m)
				}
				s := mustSolver(m, engine.Options{})
				if r.IntN(2) == 0 && name != "ties" {
					s.Hurry()
				}
				return checkWhole(t.Context(), r, m, s, polytopes)
			})
		})
	}
}

func TestAnIntegerFollowersTiesOutlastRounding(t *testing.T) {
	forSeeds(t, 200, indifferent, func(r *rand.Rand, m *models.Model) error {
		table, err := mustSolver(m, engine.Options{}).Payoff(t.Context())
		if errors.Is(err, engine.ErrInfeasible) {
			return nil
		}
		for _, row := range table.Rows {
			want, errWhole := engine.WorstCase(t.Context(), m, row)
			got, errFractions := engine.WorstCase(t.Context(), withFractions(r, m), row)
			if err = errors.Join(err, errWhole, errFractions); !slices.EqualFunc(got, want, near) {
				return fmt.Errorf("with fractions the worst case is %v, not %v (%w)", got, want, err)
			}
		}
		return err
	})
}

// Any weight is the same to the follower once its continuous variable only breaks ties.
func TestAnIntegerFollowerHeedsASmallTerm(t *testing.T) {
	forSeeds(t, 150, wholeFollower(2), func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerate(withTieBreak(m, 100))
		*m = *withTieBreak(m, math.Pow10(5+r.IntN(4)))
		return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), polytopes)
	})
}

func TestAnIntegerFollowerThatCannotAnswerIsExplained(t *testing.T) {
	const frame = "max\n a: x\n b: y\nst\n %s\nfollower max\n y\nfollower st\n %s\nfollower variables\n y\nbounds\n x <= 2\ngeneral\n x y\nend"
	for _, c := range [][3]string{
		{"x <= 2", "y - x >= 0", "improves without end"},
		{"y <= 1", "y - x <= 3", "not by a best response"},
		{"x <= 2", "2 y - 2 x = 1", "whole values"},
	} {
		_, err := mustSolver(parse(t, fmt.Sprintf(frame, c[0], c[1])), engine.Options{}).Payoff(t.Context())
		if !errors.Is(err, engine.ErrInfeasible) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%v: the error is %v", c, err)
		}
	}
}

func TestAFactorOfAnIntegerFollowerIsALink(t *testing.T) {
	m := parse(t, "max\n fee * y\nfollower max\n 4 y - fee * y\nfollower variables\n y\nbounds\n fee, y <= 5\ngeneral\n fee y\nend")
	s := mustSolver(m, engine.Options{})
	if table, err := s.Payoff(t.Context()); err != nil || table.Ideal[0] != 20 || !slices.Equal(s.Structure().Links, []int{0}) {
		t.Errorf("the ideal is %v and the structure %+v (%v)", table.Ideal, s.Structure(), err)
	}
}

// With steps of 1 in 10⁹, a point that is nearly whole can lie a step away from its rounding. With steps of 10⁹, a
// side that misses one by a unit is nearly on it.
func TestIntegersWithHugeCoefficientsAreExact(t *testing.T) {
	forSeeds(t, 400, func(r *rand.Rand) *models.Model {
		m := shape{2, 5, 0, 0, 2}.random(r)
		for i := range m.Rows {
			row, size, noise := &m.Rows[i], math.Pow10(9+r.IntN(5)), 1+2*r.IntN(2)
			for k := range row.Terms {
				row.Terms[k].Coef = size*row.Terms[k].Coef + float64(r.IntN(noise))
			}
			row.Lower, row.Upper = size*row.Lower+float64(r.IntN(5)-2), size*row.Upper+float64(r.IntN(5)-2)
			row.Lower = min(row.Lower, row.Upper)
		}
		if r.IntN(4) > 0 {
			m.Follower = &shape{1, 5, 0, 0, 0}.random(r).Objectives[0]
			m.Variables[3].Owner, m.Variables[4].Owner = models.Follower, models.Follower
			for i := range m.Rows {
				m.Rows[i].Owner = models.Follower
			}
		}
		return m
	}, func(r *rand.Rand, m *models.Model) error { // never in a hurry: such rows get care at any size
		return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), enumerate(m))
	})
}

// The follower's row leaves z at zero, or a rounding error beside it, and the leader's row asks for zero exactly.
func TestAMixedFollowersAnswerMeetsALeadersRowDespiteRounding(t *testing.T) {
	const text = "Maximize\n a: %d z\nSubject To\n floor: z >= 0\nFollower Minimize\n f: 3 y + z\nFollower Subject To\n" +
		" r: %[2]de-2 x + %[2]de-2 y + %[2]de-2 z >= %[3]de-2\nFollower Variables\n y z\n" +
		"Bounds\n %[4]d <= x <= %[5]d\n 1 <= y <= 4\n -2 <= z <= 2\nGeneral\n x y\nEnd"
	for _, sign := range []int{1, -1} {
		for _, cents := range []int{1, 7, 10, 11, 37, 110, 235} {
			for _, x := range []int{1, 2, 5, 6, 13, 28, 100, 999} {
				table, err := mustSolver(parse(t, fmt.Sprintf(text, sign, cents, cents*(x+1), x, x+1)), engine.Options{}).Payoff(t.Context())
				if err != nil || !near(table.Ideal[0], 0) {
					t.Errorf("with %d cents and x = %d the best is %v (%v)", cents, x, table.Ideal, err)
				}
			}
		}
	}
}

// In each model the follower has several best responses, which put its row r exactly at its side.
func TestTiesAtTheSideOfARowInFractionsAreKept(t *testing.T) {
	for _, text := range []string{
		"Maximize\n a: - x - y + 2 z - 2 u + 2 v\n b: 3 y + 3 u + v\nSubject To\n s: x - 2 y - 3 z - 3 u - v >= -7\n" +
			"Follower Maximize\n f: - 2 x + y + z\nFollower Subject To\n r: - 2 x + y + z <= -2\nFollower Variables\n y z v\n" +
			"Bounds\n x <= 3\n y <= 2\n z <= 4\n -2 <= u <= 2\n v <= 2\nGeneral\n x y z\nEnd",
		"Minimize\n a: 4 w + 5 x + 4 y + z\n b: - 2 w - 2 x - 3 y\nFollower Maximize\n f: 3 w + x - 3 z\nFollower Subject To\n" +
			" s: - x - y - 3 z <= 1\n r: 3 w + x - 3 z <= 5\nFollower Variables\n y z\n" +
			"Bounds\n -2 <= w <= 2\n -2 <= x <= 2\n y <= 4\n -2 <= z <= 1\nGeneral\n w x y\nEnd",
	} {
		m := parse(t, text)
		polytopes, r := enumerate(m), rand.New(rand.NewPCG(1, 7))
		for range 100 {
			scaled := withFractions(r, m)
			if err := checkWhole(t.Context(), r, scaled, mustSolver(scaled, engine.Options{}), polytopes); err != nil {
				t.Fatalf("with the rows %v: %v", scaled.Rows, err)
			}
		}
	}
}
