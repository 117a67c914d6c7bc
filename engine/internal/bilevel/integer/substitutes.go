package integer

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// target is an item that is a binary yⱼ with yⱼ + xⱼ ≤ 1, for a link xⱼ that interdicts nothing else. The lifting and
// the dominance in this file are those of Fischetti, Ljubić, Monaci and Sinnl (2019).
type target struct {
	item
	link int
	// substitutes are the other targets that use no more of any row, so that the follower can pack one in its place.
	substitutes []int
	// dominators are the substitutes that the leader would rather interdict: see findDominance.
	dominators []int
}

// findTargets returns the targets, in decreasing order of gain per weight.
func (p *problem) findTargets() (targets []target) {
	served := map[int]int{} // the number of rows of each link
	for _, r := range p.rows {
		for _, t := range r.links {
			served[t.Var]++
		}
	}
	for _, it := range slices.SortedStableFunc(slices.Values(p.packing.items), byEfficiency) {
		v, by := p.Model.Variables[it.variable], p.interdictions[it.variable]
		if v.Integer && v.Lower == 0 && it.most == 1 && len(by) == 1 && by[0].isOne && by[0].most == 0 && served[by[0].link] == 1 {
			targets = append(targets, target{item: it, link: by[0].link})
		}
	}
	if len(targets) > maxTargets {
		return nil
	}
	for a := range targets {
		for b := range targets {
			if a != b && usesNoMore(targets[b].uses, targets[a].uses) {
				targets[a].substitutes = append(targets[a].substitutes, b)
			}
		}
	}
	return targets
}

// usesNoMore compares two columns of a monotone follower, in which all coefficients of a row have one sign.
func usesNoMore(uses, than []models.Term) bool {
	return !slices.ContainsFunc(uses, func(use models.Term) bool {
		return !slices.ContainsFunc(than, func(t models.Term) bool { return t.Var == use.Var && math.Abs(t.Coef) >= math.Abs(use.Coef) })
	})
}

func (p *problem) interdicted(n *tree.Node, t *target) float64 {
	return n.Point[t.link] * p.program.Unit[t.link]
}

// lift strengthens the interdiction cut of a response at a node's point. If a packed target a is interdicted, the follower
// can take a substitute b that it has left out, unless that is interdicted too. So for disjoint such pairs, the cut's
// bound on d·y rises by Σ d_b·(x_a − x_b). Each a takes the b that adds most.
func (p *problem) lift(n *tree.Node, cut *tree.Row, packed response) {
	unit, taken := p.program.Unit[p.program.Columns+p.gain], make([]bool, len(p.targets))
	for k := range p.targets {
		a, best, most := &p.targets[k], -1, minViolation
		if packed.point[a.variable] == 0 || p.interdicted(n, a) <= minViolation {
			continue
		}
		for _, i := range a.substitutes {
			b := &p.targets[i]
			rise := b.gain * (p.interdicted(n, a) - p.interdicted(n, b))
			if rise > most && !taken[i] && packed.point[b.variable] == 0 {
				best, most = i, rise
			}
		}
		if best >= 0 {
			b := &p.targets[best]
			taken[best] = true
			cut.Entries = append(cut.Entries,
				simplex.Entry{Index: a.link, Value: b.gain * p.program.Unit[a.link] / unit},
				simplex.Entry{Index: b.link, Value: -b.gain * p.program.Unit[b.link] / unit})
		}
	}
	if slices.Contains(taken, true) {
		cut.Entries = slices.Clone(program.Merged(cut.Entries))
		cut.Loosen()
	}
}

// budget is a function Σ aⱼxⱼ of the leader's variables that should be small, in the program's units.
type budget struct {
	program.Linear
	limit float64 // +∞ for the leader's own part of an objective
}

// findBudgets returns the sides of the leader's rows and its objectives' terms in x. It reports false unless all that the
// leader wants of the follower is a small d·y: no row of its own holds y, and each objective holds −t·d·y for some t ≥ 0,
// not all of them zero.
func (p *problem) findBudgets() (budgets []budget, opposed bool) {
	prog := p.program
	isFollowers := func(e simplex.Entry) bool { return prog.Model.Variables[e.Index].Owner == models.Follower }
	for i, entries := range prog.Rows {
		for _, side := range [2][2]float64{{1, prog.Upper[prog.Columns+i]}, {-1, -prog.Lower[prog.Columns+i]}} {
			switch {
			case math.IsInf(side[1], 1):
			case !slices.ContainsFunc(entries, isFollowers):
				budgets = append(budgets, budget{program.Merged(program.Linear(entries).Times(side[0])), side[1]})
			case prog.Model.Rows[i].Owner == models.Leader:
				return nil, false
			}
		}
	}
	d := prog.Gain(models.Objective{Sense: models.Maximize, Terms: p.Model.Rows[p.gain].Terms})
	for _, o := range prog.Model.Objectives {
		loss := prog.Gain(o).Times(-1)
		onFollower := slices.DeleteFunc(slices.Clone(loss), func(e simplex.Entry) bool { return !isFollowers(e) })
		if len(onFollower) > 0 && !isPositiveMultiple(onFollower, d) {
			return nil, false
		}
		opposed = opposed || len(onFollower) > 0
		budgets = append(budgets, budget{slices.DeleteFunc(loss, isFollowers), math.Inf(1)})
	}
	return budgets, opposed
}

func isPositiveMultiple(f, of program.Linear) bool {
	return slices.EqualFunc(f, of, func(a, b simplex.Entry) bool {
		return a.Index == b.Index && a.Value*b.Value > 0 && a.Value*of[0].Value == b.Value*f[0].Value
	})
}

// cost returns what interdicting a target takes from a budget.
func (p *problem) cost(b budget, t *target) float64 {
	return b.Coefficient(t.link) / p.program.Unit[t.link]
}

// findDominance gives each target a its dominators: the substitutes b that gain the follower as much and cost no budget
// more. Where a is interdicted and b is not, the exchange makes no objective worse. So the search may keep to x_b ≥ x_a,
// whatever the reference point. Equal targets go by their order.
func (p *problem) findDominance() {
	isOpen := func(t *target) bool { return p.program.Lower[t.link] < p.program.Upper[t.link] }
	dominates := func(i, k int) bool {
		b, a := &p.targets[i], &p.targets[k]
		return isOpen(a) && isOpen(b) && b.gain >= a.gain && usesNoMore(b.uses, a.uses) &&
			!slices.ContainsFunc(p.budgets, func(f budget) bool { return p.cost(f, b) > p.cost(f, a) })
	}
	for k := range p.targets {
		for _, i := range p.targets[k].substitutes {
			if dominates(i, k) && (i < k || !dominates(k, i)) {
				p.targets[k].dominators = append(p.targets[k].dominators, i)
			}
		}
	}
}

// propagateDominance tightens a node's bounds by x_b ≥ x_a, which takes one pass since dominance is transitive. It
// reports whether that excludes the node's point.
func (p *problem) propagateDominance(n *tree.Node) (excludes bool) {
	for k := range p.targets {
		a := &p.targets[k]
		for _, i := range a.dominators {
			b := &p.targets[i]
			lowerA, upperA := p.bounds(n, a.link)
			lowerB, upperB := p.bounds(n, b.link)
			switch {
			case lowerA > lowerB:
				n.Tighten(b.link, 1/p.program.Unit[b.link], math.Inf(1))
				excludes = excludes || p.interdicted(n, b) < 1
			case upperB < upperA:
				n.Tighten(a.link, 0, 0)
				excludes = excludes || p.interdicted(n, a) > 0
			}
		}
	}
	return excludes
}
