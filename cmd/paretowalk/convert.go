package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/models"
)

// A program is one of the paper's reformulations, or the model as it is.
type program string

const (
	asItIs program = ""
	asMOLP program = "molp"
	asKKT  program = "kkt"
	asBigM program = "big-m"
)

func parseProgram(text string) (program, error) {
	if p := program(strings.ToLower(text)); p == asMOLP || p == asKKT || p == asBigM {
		return p, nil
	}
	return asItIs, errors.New("the programs are big-m, kkt and molp")
}

type convertFlags struct {
	model     modelFlags
	output    outputFlags
	as        program
	bigM      float64
	objective string
}

func newConvertCommand(c *console) *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert MODEL",
		Short: "Write a model as LP or MPS, or restate it for other solvers",
		Long: `Write a model as LP, or as MPS with an auxiliary file; the extension of the
output decides. Without -o, LP goes to standard output.

--as writes a file that other solvers load, and restates the follower, if there
is one, by one of the paper's programs:
  big-m  (6) optimality conditions with binary variables, for any MILP solver
  kkt    (5) optimality conditions with SOS1 sets; exact, and needs no M
  molp   (4) a multi-objective LP whose Pareto set is the follower's answers`,
		Example: `  paretowalk convert plan.lp -o plan.mps
  paretowalk convert quotas --as kkt --objective cost -o cost.lp`,
		Args: oneModel,
		RunE: func(_ *cobra.Command, args []string) error { return f.convert(c, args[0]) },
	}
	f.output.register(cmd)
	addFlag(cmd, &f.as, parseProgram, "as", "write this `PROGRAM`: big-m, kkt or molp")
	cmd.Flags().StringVar(&f.objective, "objective", "", "keep only the objective with this `NAME`")
	addFlag(cmd, &f.bigM, parsePositive, "big-m", "the `M` of big-m (default: 100 x largest coefficient)")
	f.model.register(cmd)
	return cmd
}

func (f *convertFlags) convert(c *console, name string) error {
	if f.bigM > 0 && f.as != asBigM {
		return usagef("--big-m belongs to --as big-m")
	}
	m, err := f.model.load(c, name)
	if err != nil {
		return err
	}
	r, err := f.restate(c, m)
	if err != nil {
		return err
	}
	if f.objective != "" {
		i, err := findObjective(r.Model, f.objective)
		if err != nil {
			return usagef("--objective: %w", err)
		}
		r.Model.Objectives = r.Model.Objectives[i : i+1]
	}
	f.output.portable = f.as != asItIs
	if err := f.output.write(c, r); err != nil {
		return err
	}
	f.advise(c, r)
	return nil
}

// restate returns the model to write, with the pairs that the file must still enforce.
func (f *convertFlags) restate(c *console, m *models.Model) (models.Reformulation, error) {
	switch {
	case f.as == asMOLP:
		molp, err := models.MOLP(m)
		return models.Reformulation{Model: molp}, err
	case f.as == asItIs:
		return models.Reformulation{Model: m}, nil
	case m.Follower == nil && m.HasPrices():
		return models.Linearize(m)
	case m.Follower == nil:
		if !m.HasConditions() {
			c.tellf("the model has no follower, so --as %s adds nothing to it", f.as)
		}
		return models.Reformulation{Model: m}, nil
	case m.HasIntegerFollower():
		return models.Reformulation{}, fmt.Errorf("--as %s needs the follower's multipliers: %w", f.as, models.ErrIntegerFollower)
	case f.as == asKKT:
		return models.KKT(m), nil
	}
	bigM := cmp.Or(f.bigM, models.DefaultBigM(m))
	if bigM >= models.Huge {
		return models.Reformulation{}, usagef("the default M, %g, would be read as infinity; set one with --big-m", bigM)
	}
	c.tellf("M = %g cuts off any solution with a larger slack or multiplier; --as kkt needs no M", bigM)
	return models.Reformulation{Model: models.BigMProgram(m, bigM).Model}, nil
}

// advise says what someone who takes the file to another solver must know.
func (f *convertFlags) advise(c *console, r models.Reformulation) {
	if (f.as == asKKT || f.as == asBigM) && len(r.Model.Objectives) > 1 {
		c.tellf("most solvers take one objective; choose it with --objective (%s)", listObjectives(r.Model))
	}
	caveats := f.output.dialect().Caveats(r)
	for _, caveat := range caveats {
		c.tellf("%s", caveat)
	}
	if f.as == asItIs && len(caveats) > 0 {
		c.tellf("paretowalk reads this file rightly; for other solvers, write it with --as big-m")
	}
}
