package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui"
)

// The size of the plot in text, in characters.
const (
	plotWidth, widestPlot = 79, 120
	plotHeight            = 19
)

type frontierFlags struct {
	computeFlags
	limits       limitFlags
	within       float64
	plot         string
	force, ascii bool
}

func newFrontierCommand(c *console) *cobra.Command {
	var f frontierFlags
	cmd := &cobra.Command{
		Use:   "frontier MODEL",
		Short: "Find all the choices, exactly or to within a share",
		Long: `Trace the whole Pareto frontier of a model with two objectives, as segments and
isolated points, from the first objective's optimum to the second's. Nothing is
sampled. An end of a segment is open if it is dominated and the rest is not.

With more objectives, a set that is sure to be finite is given whole. Any other,
and any with --within, is covered: every solution is matched by a listed one to
within a share of each objective's range.`,
		Example: `  paretowalk frontier example1
  paretowalk frontier quotas --plot quotas.svg
  paretowalk frontier plan.lp --time-limit 30s --csv > frontier.csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.trace(cmd.Context(), c, args[0]) },
	}
	cmd.Flags().StringVar(&f.plot, "plot", "", "also draw the frontier in `FILE`: .svg, .png or .pdf")
	cmd.Flags().BoolVar(&f.force, "force", false, "let --plot overwrite a file without asking")
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII only, for fonts without braille")
	addFlag(cmd, &f.within, parseStep, "within", "match every solution to within `SHARE`, such as 2%")
	addFlag(cmd, &f.options.CoverMemory, parseBytes, "cover-memory", "stop a cover that outgrows `SIZE` (default 256MB)")
	f.limits.register(cmd)
	f.register(cmd)
	return cmd
}

func (f *frontierFlags) trace(ctx context.Context, c *console, name string) error {
	m, err := f.load(c, name, f.limits...)
	if err != nil {
		return err
	}
	if err := checkSeveralObjectives(m); err != nil {
		return err
	}
	if err := f.checkPlot(c); err != nil {
		return err
	}
	picture := report.Picture{Model: m, Pessimistic: f.options.Pessimistic}
	var within func() []float64
	err = f.compute(ctx, c, m, func(ctx context.Context, work *computation) report.Document {
		document := report.Frontier(m, watched(work, f.pieces(ctx, work.Solver), func(piece engine.Piece) bool {
			if f.plot != "" {
				picture.Frontier = append(picture.Frontier, outline(piece))
			}
			return true
		}))
		document.Share = cmp.Or(f.within, engine.DefaultShare(m))
		document.Within = work.Within
		within = work.Within
		if len(m.Objectives) > 2 {
			return document
		}
		document.Plot = func(pieces []engine.Piece) []string {
			return tui.DrawFrontier(m, pieces, min(cmp.Or(c.width, plotWidth+1)-1, widestPlot), plotHeight, f.ascii)
		}
		return document
	})
	if partial, ok := errors.AsType[*engine.PartialError](err); ok {
		picture.Partial, picture.Candidates = true, partial.Candidates
	}
	if f.plot == "" || err != nil && !picture.Partial {
		return err
	}
	picture.Within = within()
	if len(picture.Frontier)+len(picture.Candidates) == 0 {
		c.tellf("there is nothing to draw, so %s was not written", f.plot)
		return err
	}
	return cmp.Or(report.WriteFile(f.plot, f.force, picture), err)
}

func checkSeveralObjectives(m *models.Model) error {
	if len(m.Objectives) == 1 {
		return fmt.Errorf("a frontier needs two objectives, and the model has only %s; payoff gives its optimum, "+
			"and --maximize NAME or --minimize NAME makes others of its variables or rows", listObjectives(m))
	}
	return nil
}

func (f *frontierFlags) pieces(ctx context.Context, solver *engine.Solver) iter.Seq2[engine.Piece, error] {
	if f.within > 0 {
		return solver.Approximate(ctx, f.within)
	}
	return solver.Frontier(ctx)
}

// checkPlot settles before the computation, which may be long, that the picture can be written.
func (f *frontierFlags) checkPlot(c *console) error {
	if f.plot == "" {
		return nil
	}
	if format, _ := report.FormatOf(f.plot); !format.IsPicture() {
		return usagef("--plot %s: the name must end in .svg, .png or .pdf", f.plot)
	}
	if info, err := os.Stat(filepath.Dir(f.plot)); err != nil || !info.IsDir() {
		return usagef("--plot %s: there is no directory %s", f.plot, filepath.Dir(f.plot))
	}
	if c.isInput(f.plot) {
		return usagef("%s is an input; choose another name for the picture", f.plot)
	}
	if _, err := os.Lstat(f.plot); err == nil && !f.force {
		if f.force = c.confirm("Overwrite " + f.plot + "?"); !f.force {
			return usagef("%s exists; choose another name, or overwrite it with --force", f.plot)
		}
	}
	return nil
}

// outline drops a piece's variables, which a picture does not need and which fill memory.
func outline(piece engine.Piece) engine.Piece {
	ends := slices.Clone(piece.Points)
	for i := range ends {
		ends[i].Solution = engine.Solution{Objectives: ends[i].Objectives}
	}
	return engine.Piece{Points: ends}
}
