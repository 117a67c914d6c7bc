package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	plot         string
	force, ascii bool
}

func newFrontierCommand(c *console) *cobra.Command {
	var f frontierFlags
	cmd := &cobra.Command{
		Use:   "frontier MODEL",
		Short: "Trace the exact frontier of a model with two objectives",
		Long: `Trace the whole Pareto frontier of a model with two objectives, as segments and
isolated points, from the first objective's optimum to the second's. Nothing is
sampled. An end of a segment is open if it is dominated and the rest is not.`,
		Example: `  paretowalk frontier example1
  paretowalk frontier quotas --plot quotas.svg
  paretowalk frontier plan.lp --time-limit 30s --csv > frontier.csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.trace(cmd.Context(), c, args[0]) },
	}
	cmd.Flags().StringVar(&f.plot, "plot", "", "also draw the frontier in `FILE`: .svg, .png or .pdf")
	cmd.Flags().BoolVar(&f.force, "force", false, "let --plot overwrite a file without asking")
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII only, for fonts without braille")
	f.limits.register(cmd)
	f.register(cmd)
	return cmd
}

func (f *frontierFlags) trace(ctx context.Context, c *console, name string) error {
	m, err := f.load(c, name, f.limits...)
	if err != nil {
		return err
	}
	if err := checkTwoObjectives(m); err != nil {
		return err
	}
	if err := f.checkPlot(c); err != nil {
		return err
	}
	picture := report.Picture{Model: m}
	err = f.compute(ctx, c, m, func(ctx context.Context, work *computation) report.Document {
		document := report.Frontier(m, watched(work, work.Frontier(ctx), func(piece engine.Piece) bool {
			if f.plot != "" {
				picture.Frontier = append(picture.Frontier, outline(piece))
			}
			return true
		}))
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
	if len(picture.Frontier)+len(picture.Candidates) == 0 {
		c.tellf("there is nothing to draw, so %s was not written", f.plot)
		return err
	}
	return cmp.Or(report.WriteFile(f.plot, f.force, picture), err)
}

func checkTwoObjectives(m *models.Model) error {
	switch k := len(m.Objectives); {
	case k == 1:
		return fmt.Errorf("a frontier needs two objectives, and the model has only %s; payoff gives its optimum, "+
			"and --maximize NAME or --minimize NAME makes others of its variables or rows", objectiveNames(m))
	case k > 2:
		return fmt.Errorf("a frontier needs two objectives, and the model has %d; explore it with solve, walk or the app", k)
	}
	return nil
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
		ends[i].Variables = nil
	}
	return engine.Piece{Points: ends}
}
