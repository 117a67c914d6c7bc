package cuts

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/rational"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// randomModel has four integers and two flows with variableBounds, in knapsacks and conflicts of any size.
func randomModel(r *rand.Rand) *models.Model {
	const integers, flows = 4, 2
	m, scale := &models.Model{}, []float64{1, 0.1, 0.37, 1e6, 1e13}[r.IntN(5)]
	number := func(most int) float64 { return float64(r.IntN(most + 1)) }
	addRow := func(upper float64, terms ...models.Term) {
		m.Rows = append(m.Rows, models.Row{Terms: terms, Lower: math.Inf(-1), Upper: upper})
	}
	goal := models.Objective{Sense: models.Maximize}
	for j := range integers + flows {
		v := models.Variable{Integer: j < integers, Lower: -float64(r.IntN(6) / 5), Upper: 1 + float64(r.IntN(4)/3)}
		if j >= integers {
			v.Lower, v.Upper = 0, 9
			addRow(0, models.Term{Var: j, Coef: 1}, models.Term{Var: j - integers, Coef: -2 - number(6)})
		}
		m.Variables, goal.Terms = append(m.Variables, v), append(goal.Terms, models.Term{Var: j, Coef: number(12) - 3})
	}
	for _, count := range []int{integers, integers + flows} {
		var terms []models.Term
		for j := range count {
			terms = append(terms, models.Term{Var: j, Coef: (number(10)-2)*scale + number(1)})
		}
		addRow((3+number(9))*scale, terms...)
	}
	m.Objectives = []models.Objective{goal}
	return m
}

// lotSizing has two periods, each with a setup and a lot, and stock between them. The last may make more than it needs.
func lotSizing(r *rand.Rand) *models.Model {
	const periods, lot, stock = 2, 2, 4
	m, goal := &models.Model{}, models.Objective{Sense: models.Minimize}
	for j := range 3 * periods {
		v, cost := models.Variable{Upper: 30}, float64(r.IntN(3))
		if j < periods {
			v, cost = models.Variable{Upper: 1, Integer: true}, float64(5+r.IntN(20))
		}
		m.Variables, goal.Terms = append(m.Variables, v), append(goal.Terms, models.Term{Var: j, Coef: cost})
	}
	for k := range periods {
		demand := float64(1+r.IntN(60)) / 10
		balance := models.Row{Terms: []models.Term{{Var: lot + k, Coef: 1}, {Var: stock + k, Coef: -1}}, Lower: demand, Upper: demand}
		if k > 0 {
			balance.Terms = append(balance.Terms, models.Term{Var: stock + k - 1, Coef: 0.9})
		}
		m.Rows = append(m.Rows, balance, models.Row{Terms: []models.Term{{Var: lot + k, Coef: 1}, {Var: k, Coef: -20}}, Lower: math.Inf(-1)})
	}
	m.Objectives = []models.Objective{goal}
	return m
}

// collector runs each separator at every root that the handler sees.
type collector struct {
	*handler
	found map[string][]*tree.Row
}

func (c collector) Fork() tree.Handler { return c }

func (c collector) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	for name, separator := range map[string]func(*separation, context.Context){
		"cliques": (*separation).cliques, "covers": (*separation).covers, "roundings": (*separation).roundings, "gomory": (*separation).gomory,
		"paths": (*separation).paths, "implied bounds": func(s *separation, ctx context.Context) {
			p := newProbes(s.structure)
			p.sweep(ctx)
			p.separate(ctx, s)
			s.cliques(ctx)
		},
	} {
		s := c.structure().at(n, make([]record, len(c.program.Lower)))
		stopped, cancel := context.WithCancel(ctx)
		cancel()
		separator(s, stopped)
		if len(s.found) > 0 {
			return tree.Verdict{}, fmt.Errorf("%s go on after a stop", name)
		}
		separator(s, ctx)
		for _, cut := range s.best(ctx, 1) {
			c.found[name] = append(c.found[name], cut.Row)
		}
	}
	return c.handler.Enforce(ctx, n)
}

// Cuts are also sought below the root here, where a node's own bounds must not get into them.
func TestNoCutTakesAwayASolutionInExactArithmetic(t *testing.T) {
	counts := map[string]int{}
	for seed := range uint64(90) {
		generate := randomModel
		if seed >= 60 {
			generate = lotSizing
		}
		m := generate(rand.New(rand.NewPCG(seed, 3)))
		p := presolve.Tighten(program.New(m))
		p.Refined = p.Strain().Excess > 1
		c := collector{NewHandler(p, 0).(*handler), map[string][]*tree.Row{}}
		gain := p.Gain(m.Objectives[0])
		_, err := tree.NewRelaxation(tree.Setup{
			Program: p, Handlers: []tree.Handler{c, mip.Integrality(p)}, Criteria: []tree.Criterion{{Linear: gain.Times(1 / gain.Magnitude())}},
			Memory: 1 << 20, Meter: new(tree.Meter),
		}).NewScratchTree().Minimize(t.Context(), tree.Query{Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}}, 0)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var all []*tree.Row
		for name, cuts := range c.found {
			counts[name], all = counts[name]+len(cuts), append(all, cuts...)
		}
		if err := holdEverywhere(m, p, all); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	for _, name := range []string{"cliques", "covers", "roundings", "gomory", "paths", "implied bounds"} {
		if counts[name] < 10 {
			t.Errorf("only %d cuts are %s", counts[name], name)
		}
	}
}

// holdEverywhere checks cuts at each vertex of the solutions. With each variable and its negative as an
// objective, no vertex is dominated.
func holdEverywhere(m *models.Model, p *program.Program, cuts []*tree.Row) (err error) {
	m.Objectives = nil
	for _, sense := range []models.Sense{models.Maximize, models.Minimize} {
		for j := range m.Variables {
			m.Objectives = append(m.Objectives, models.Objective{Sense: sense, Terms: []models.Term{{Var: j, Coef: 1}}})
		}
	}
	vertices := slices.Concat(rational.Enumerate(m)...)
	for _, cut := range cuts {
		normal := make([]float64, len(m.Objectives))
		for _, e := range cut.Entries {
			normal[e.Index] = e.Value / p.Unit[e.Index]
		}
		exact, side := rational.Binaries(normal), rational.Binary(cut.Upper)
		if i := slices.IndexFunc(vertices, func(x rational.Vector) bool { return exact.Dot(x).Cmp(side.Rat) > 0 }); i >= 0 {
			err = errors.Join(err, fmt.Errorf("%v cuts off %v", *cut, vertices[i][:len(m.Variables)].Floats()))
		}
	}
	return err
}
