package main

import (
	"context"
	"errors"
	"iter"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
)

// defaultReportTime bounds the work on what a study lacks, so that a report on a hard model still comes promptly.
const defaultReportTime = 10 * time.Second

type reportFlags struct {
	path      string
	timeLimit time.Duration
}

func newReportCommand(c *console) *cobra.Command {
	f := reportFlags{timeLimit: defaultReportTime}
	cmd := &cobra.Command{
		Use:   "report STUDY -o FILE",
		Short: "Write up a study's final choice for a meeting",
		Long: `Write a report on a study's final choice, or else on the solution at which it
was left: the decision, the response, the alternatives, the frontier, and what
is proved. FILE is one .html page, or .md with its picture beside it. The study
is only read; worst cases and a frontier that it lacks are worked out.`,
		Example: `  paretowalk quotas --study steel.json
  paretowalk report steel.json -o steel.html`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("report takes one study: the file that the app wrote, as with --study FILE")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.write(cmd.Context(), c, args[0]) },
	}
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to `FILE`: .html or .md")
	addFlag(cmd, &f.timeLimit, parseDuration, "time-limit", "spend at most `T` on what the study lacks (default 10s)")
	return cmd
}

func (f *reportFlags) write(ctx context.Context, c *console, path string) error {
	files := []string{f.path}
	switch format, _ := report.FormatOf(f.path); format {
	case report.HTML:
	case report.Markdown:
		files = append(files, report.PicturePath(f.path))
	default:
		return usagef("report needs -o FILE, with a name that ends in .html or .md")
	}
	s, err := study.Read(path)
	if err != nil {
		return err
	}
	briefing := report.Briefing{Record: s.Record, Version: version()}
	if briefing.Subject() == study.None {
		return report.ErrNoSolution
	}
	c.inputs = append(c.inputs, path)
	for _, file := range files {
		if err := (&outputFlags{path: f.path}).mayWrite(c, file); err != nil {
			return err
		}
	}
	limited, cancel := context.WithTimeout(ctx, f.timeLimit)
	defer cancel()
	err = errors.Join(addWorstCases(limited, s, briefing.Subject()), addFrontier(limited, s, s.History()[briefing.Subject()].Scope()))
	switch {
	case ctx.Err() != nil:
		return statusError{ctx.Err()}
	case errors.Is(err, context.DeadlineExceeded):
		c.tellf("note: the report shows what was proved within %v; --time-limit allows more", f.timeLimit)
	case err != nil:
		c.tellf("note: the report lacks what could not be worked out: %v", err)
	}
	if s.Final() == study.None {
		c.tellf("note: the study has no final choice, so the report is on its current solution")
	}
	return report.WriteFile(f.path, true, briefing)
}

// addWorstCases works out those that a study lacks for the subject of a report and for its alternatives.
func addWorstCases(ctx context.Context, s *study.Study, subject int) error {
	for _, i := range append([]int{subject}, s.Kept()...) {
		solution := s.History()[i].Solution
		if solution.WorstCase != nil {
			continue
		}
		worst, err := engine.WorstCase(ctx, s.Model(), solution)
		if err == nil {
			err = s.SetWorstCase(i, worst)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addFrontier gives a study the frontier of a scope, unless it has that or a cover. With three
// objectives or more, coarse covers come first, so that a search that is stopped leaves one.
func addFrontier(ctx context.Context, s *study.Study, in study.Scope) error {
	k := len(s.Model().Objectives)
	if k == 1 || s.FrontierIn(in).Complete || len(s.Cover(in).Pieces) > 0 {
		return nil
	}
	m, err := engine.WithFixes(s.Model(), in.Pins)
	if err != nil {
		return err
	}
	solver, err := engine.New(m, engine.Options{Pessimistic: in.Pessimistic})
	if err != nil {
		return err
	}
	if k == 2 {
		pieces, err := gatherPieces(solver.Frontier(ctx))
		return errors.Join(err, s.SetFrontierIn(in, study.Frontier{Pieces: pieces, Complete: err == nil}))
	}
	finest := engine.DefaultShare(m)
	for _, share := range append(slices.DeleteFunc([]float64{0.2, 0.05}, func(share float64) bool { return share <= finest }), finest) {
		search := solver.Frontier(ctx)
		if share > 0 {
			search = solver.Cover(ctx, share)
		}
		pieces, err := gatherPieces(search)
		if err == nil {
			err = s.SetCover(in, study.Cover{Pieces: pieces, Share: share, Within: solver.Within()})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// gatherPieces gathers the pieces of a search without their variables, and the error that ended it.
func gatherPieces(search iter.Seq2[engine.Piece, error]) (pieces []engine.Piece, err error) {
	for piece, err := range search {
		if err != nil {
			return pieces, err
		}
		pieces = append(pieces, outline(piece))
	}
	return pieces, nil
}
