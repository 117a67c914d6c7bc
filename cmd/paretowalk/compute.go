package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/models/format"
)

// computeFlags are those that the commands that solve share.
type computeFlags struct {
	model     modelFlags
	fixes     fixFlags
	resources resourceFlags
	options   engine.Options
	json, csv bool
	stats     bool
	variables []string
	timeLimit time.Duration
}

func (f *computeFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.json, "json", false, "write one JSON object, at full precision")
	cmd.Flags().BoolVar(&f.csv, "csv", false, "write a CSV table, at full precision")
	cmd.Flags().StringArrayVar(&f.variables, "variables", nil, "show only this `LIST`, as in 'leader,flow(*)'")
	addFlag(cmd, &f.timeLimit, parseDuration, "time-limit", "stop after `TIME`, such as 30s, with what is proved")
	f.fixes.register(cmd)
	cmd.Flags().BoolVar(&f.options.Pessimistic, "pessimistic", false, "count on the worst of the follower's best responses")
	f.model.register(cmd)
	addFlag(cmd, &f.options.Method, parseMethod, "method", "`METHOD` is complementarity (exact, default) or big-m")
	addFlag(cmd, &f.options.BigM, parsePositive, "big-m", "`M` for big-m (default: 100 x largest coefficient)")
	f.resources.register(cmd)
	cmd.Flags().BoolVar(&f.stats, "stats", false, "report the work, the seconds and the strategy")
	cmd.Args = oneModel
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error { return f.reconcile(cmd) }
}

// load reads a model, and makes the held variables and some limits a part of it.
func (f *computeFlags) load(c *console, name string, limits ...string) (*models.Model, error) {
	m, err := f.model.load(c, name)
	if err == nil {
		m, err = f.fixes.apply(m)
	}
	if err != nil {
		return nil, err
	}
	parsed, err := new(limitFlags(limits)).forModel(m)
	if err != nil {
		return nil, err
	}
	return engine.WithLimits(m, parsed)
}

// reconcile settles the flags that bear on each other.
func (f *computeFlags) reconcile(cmd *cobra.Command) error {
	if f.json && f.csv {
		return usagef("choose one of --json and --csv")
	}
	if f.options.BigM > 0 {
		if cmd.Flags().Changed("method") && f.options.Method != engine.BigM {
			return usagef("--big-m belongs to --method big-m; the complementarity method needs no M")
		}
		f.options.Method = engine.BigM
	}
	return nil
}

func (f *computeFlags) format() report.Format {
	switch {
	case f.json:
		return report.JSON
	case f.csv:
		return report.CSV
	default:
		return report.Text
	}
}

// shownVariables returns those of --variables, or nil without that flag.
func (f *computeFlags) shownVariables(m *models.Model) ([]int, error) {
	if f.variables == nil {
		return nil, nil
	}
	shown, err := format.SelectVariables(m, strings.Join(f.variables, "\n"))
	if err != nil {
		return nil, usagef("--variables: %w", err)
	}
	return shown, nil
}

// A computation is a solver at work for a command.
type computation struct {
	*engine.Solver
	// err is the error that ended it. A streamed result sets it while it is written.
	err error
	// notes follow the result, on standard error.
	notes []string
	// afterwards, if set, runs once a complete result has been written.
	afterwards func()
}

// compute writes the document that ask makes, under the time limit and until an interrupt.
// The error says how the computation ended, unless the result could not be written.
func (f *computeFlags) compute(ctx context.Context, c *console, m *models.Model, ask func(context.Context, *computation) report.Document) error {
	shown, err := f.shownVariables(m)
	if err != nil {
		return err
	}
	began := time.Now()
	ctx, stop := f.stoppable(ctx)
	defer stop()
	solver, err := engine.New(m, f.resources.apply(f.options))
	if err != nil {
		return err
	}
	work, progress := &computation{Solver: solver}, showProgress(c, solver.Progress)
	document := ask(ctx, work)
	document.Variables, document.Summary = shown, true
	document.Warnings = func() []string { return slices.Concat(f.model.notes, solver.Warnings()) }
	document.Pessimistic = f.options.Pessimistic
	document.ShadowPrices = func(s engine.Solution) ([]engine.ShadowPrice, error) {
		prices, err := engine.ShadowPrices(ctx, m, s)
		if err != nil && ctx.Err() == nil {
			work.notes = append(work.notes, err.Error())
		}
		return prices, err
	}
	statistics := func() report.Statistics {
		return report.Statistics{Stats: solver.Stats(), Seconds: time.Since(began).Seconds(), Strategy: solver.Strategy()}
	}
	if f.stats {
		document.Statistics = statistics
	}
	err = document.Write(progress, f.format())
	progress.stop()

	if work.afterwards != nil && work.err == nil && err == nil {
		work.afterwards()
	}
	for _, note := range work.notes {
		c.tellf("note: %s", note)
	}
	for _, warning := range solver.Warnings() {
		c.tellf("warning: %s", warning)
	}
	if bug, ok := errors.AsType[*engine.PanicError](work.err); ok {
		c.printf("%s\n", bug.Stack)
	}
	if f.stats {
		printStatistics(c, statistics())
	}
	switch {
	case err != nil:
		return fmt.Errorf("cannot write the result: %w", err)
	case work.err != nil:
		return statusError{work.err}
	}
	return nil
}

func printStatistics(c *console, s report.Statistics) {
	c.printf("nodes %d, LP solves %d, pivots %d, seconds %.4f\n", s.Nodes, s.LPSolves, s.Pivots, s.Seconds)
	if s.Strategy.Name != "" {
		c.printf("strategy: %s\n", s.Strategy)
	}
}

// stoppable returns a context that ends at the time limit or the first interrupt. A second
// interrupt then ends the program at once.
func (f *computeFlags) stoppable(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	if f.timeLimit == 0 {
		return ctx, stop
	}
	ctx, cancel := context.WithTimeout(ctx, f.timeLimit)
	return ctx, func() { cancel(); stop() }
}

// watched passes on a sequence of the solver, and notes the error that ends it. After each
// value, it goes on only if more returns true.
func watched[T any](work *computation, seq iter.Seq2[T, error], more func(T) bool) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for value, err := range seq {
			work.err = err
			if !yield(value, err) || err != nil || !more(value) {
				return
			}
		}
	}
}
