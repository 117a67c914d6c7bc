package engine_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"paretowalk/models"
)

// basicSolution is a vertex of the solutions of a model with prices.
type basicSolution struct {
	choice         int  // of the integers
	tight, support uint // the halfspaces that it touches, and those that have a positive multiplier
	gains          []float64
}

// enumerateBases is enumerate for a model with products and prices, which it multiplies out. The prices must be
// free, come last, and be in no row.
func enumerateBases(m *models.Model) (polytopes [][][]float64) {
	plain := *m
	plain.Variables = m.Variables[:len(m.Variables)-len(m.Prices)]
	all := halfspaces(&plain)
	first := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Owner == models.Follower })
	var found []basicSolution
	subsets(all, len(plain.Variables)-first, func(mask uint, chosen []halfspace) {
		if !slices.ContainsFunc(chosen, func(h halfspace) bool { return !h.follower }) {
			found = append(found, basicSolutions(m, &plain, all, mask, chosen)...)
		}
	})
	// Solutions can be mixed if each is tight wherever another has a multiplier.
	patterns, seen := []uint{0}, map[string]bool{}
	for _, s := range found {
		for _, p := range patterns {
			if !slices.Contains(patterns, p|s.support) {
				patterns = append(patterns, p|s.support)
			}
		}
	}
	for _, pattern := range patterns {
		byChoice := map[int][][]float64{}
		for _, s := range found {
			known := slices.ContainsFunc(byChoice[s.choice], func(z []float64) bool { return same(z, s.gains) })
			if s.tight&pattern == pattern && s.support&^pattern == 0 && !known {
				byChoice[s.choice] = append(byChoice[s.choice], s.gains)
			}
		}
		for _, polytope := range byChoice {
			if key := fmt.Sprint(polytope); !seen[key] {
				polytopes, seen[key] = append(polytopes, polytope), true
			}
		}
	}
	return polytopes
}

// basicSolutions returns those whose multipliers belong to one basis of the follower.
func basicSolutions(m, plain *models.Model, all []halfspace, mask uint, basis []halfspace) (found []basicSolution) {
	inverse, ok := inverseOn(basis)
	if !ok {
		return nil
	}
	signs, scale := multiplierSigns(m, len(plain.Variables), inverse)
	for choice, byTight := range vertices(plain, slices.Concat(all, signs)) {
		for tight, vertex := range byTight {
			s, point, rest := basicSolution{choice: choice, tight: tight}, append(vertex, make([]float64, len(m.Prices))...), mask
			for i, h := range basis {
				bit := uint(1) << bits.TrailingZeros(rest)
				if rest ^= bit; tight>>(len(all)+i)&1 == 0 {
					s.support |= bit
				}
				for _, p := range m.Prices {
					if m.Rows[p.Row].Name == h.row {
						point[p.Variable] += m.Follower.Sense.Sign() * h.side * (signs[i].level - floats.Dot(signs[i].normal, vertex)) / scale
					}
				}
			}
			if s.gains = gainsAt(m, point); tight&s.support == s.support {
				found = append(found, s)
			}
		}
	}
	return found
}

// multiplierSigns returns the halfspaces in which each multiplier of a basis is not negative. Their slacks are the
// multipliers times scale, which makes them whole.
func multiplierSigns(m *models.Model, n int, inverse *mat.Dense) (signs []halfspace, scale float64) {
	size, _ := inverse.Dims()
	signs, scale = make([]halfspace, size), math.Round(math.Abs(1/mat.Det(inverse)))
	for i := range signs {
		rate := func(j int) float64 { return m.Follower.Sense.Sign() * math.Round(scale*inverse.At(j-n+size, i)) }
		signs[i].normal = make([]float64, n)
		for _, t := range m.Follower.Terms {
			if m.Variables[t.Var].Owner == models.Follower {
				signs[i].level += t.Coef * rate(t.Var)
			}
		}
		for _, p := range m.Follower.Products {
			signs[i].normal[p.A] -= p.Coef * rate(p.B)
		}
	}
	return signs, scale
}
