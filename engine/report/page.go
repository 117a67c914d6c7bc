package report

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

// A page is a document for people, as blocks that a style turns into text or Markdown.
type page struct {
	open   []standing  // of a payoff table that was stopped
	listed [][]float64 // the objectives of the frontier's points
	model  *models.Model
	plot   func([]engine.Piece) []string
	within func() []float64
	share  float64
	prices pricer
	chosen []int // the variables that the user has asked for, or nil
	// summary says that long tables are cut short.
	summary bool
	// pessimistic is the reading of the solutions or, in a list that mixes the two, set if any has it.
	pessimistic bool
	blocks      []func(style) []string
}

func (p *page) write(w io.Writer, s style) error {
	out := stream{w: w}
	for i, block := range p.blocks {
		if i > 0 {
			out.raw("\n")
		}
		out.raw(strings.Join(block(s), "\n") + "\n")
	}
	return out.flush()
}

// title starts the page with what it shows of which model, and the reading unless that is the usual one.
func (p *page) title(what string) {
	if p.model.Name != "" {
		what += " of " + p.model.Name
	}
	p.blocks = append(p.blocks, func(s style) []string { return s.heading(1, what) })
	if p.pessimistic && p.model.Follower != nil {
		p.sayf(guaranteed)
	}
}

func (p *page) section(text string) {
	p.blocks = append(p.blocks, func(s style) []string { return s.heading(2, text) })
}

func (p *page) sayf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	p.blocks = append(p.blocks, func(s style) []string { return s.paragraph(text) })
}

// table adds those of the columns that have something in them.
func (p *page) table(columns ...column) {
	columns = slices.DeleteFunc(columns, column.empty)
	if len(columns) > 0 {
		p.blocks = append(p.blocks, func(s style) []string { return s.table(columns) })
	}
}

// objectiveColumns returns a column for each objective, with a row for each point.
func (p *page) objectiveColumns(points [][]float64) []column {
	var columns []column
	for i, o := range p.model.Objectives {
		columns = append(columns, numberColumn(label(o), component(points, i)).in(o.Unit))
	}
	return columns
}

// unproved lists what a computation that was stopped had found but not yet proved.
func (p *page) unproved(err error) {
	if StatusOf(err) != Partial {
		return
	}
	p.section("Partial result")
	if p.share > 0 && len(p.blocks) > 1 {
		p.sayf("%s. No later find can dominate the points above.", sentence(Message(err)))
	} else if len(p.blocks) > 1 {
		p.sayf("%s. What stands above is proved.", sentence(Message(err)))
	} else if e, ok := errors.AsType[*engine.PartialError](err); ok && (e.Within != nil || e.Best != nil) {
		p.sayf("%s. No solution is proved to be Pareto optimal yet.", sentence(Message(err)))
	} else {
		p.sayf("%s. Nothing is proved yet.", sentence(Message(err)))
	}
	partial, ok := errors.AsType[*engine.PartialError](err)
	if !ok {
		return
	}
	p.standings(p.open)
	p.best(partial)
	p.provedSoFar(partial)
	if len(partial.Candidates) > 0 {
		p.sayf("Not proved: these candidates are solutions, but others may beat them.")
		p.candidates(partial.Candidates)
	}
	var bounds []string
	for i, bound := range partial.Bounds {
		if !math.IsInf(bound, 0) {
			bounds = append(bounds, p.model.Objectives[i].Name+" "+Number(bound))
		}
	}
	if len(bounds) > 0 {
		p.sayf("Bounds that no solution beats, not proved to be reached: %s.", strings.Join(bounds, ", "))
	}
}

func (p *page) candidates(all []engine.Solution) {
	numbers := column{head: "candidate", numeric: true}
	var points [][]float64
	rows := newDigest(p, func(i int, point []float64) {
		numbers.cells, points = append(numbers.cells, strconv.Itoa(i+1)), append(points, point)
	})
	for _, s := range all {
		rows.add(s.Objectives)
	}
	rows.flush()
	p.table(append([]column{numbers}, p.objectiveColumns(points)...)...)
	rows.explain("candidate", "--json")
}

// caveats adds what a command says on standard error, for a page that is read on its own.
func (p *page) caveats(err error, warnings []string) {
	if status := StatusOf(err); status != Complete && status != Partial {
		p.sayf("The result is %s: %s.", status, Message(err))
	}
	for _, warning := range warnings {
		p.sayf("Warning: %s", warning)
	}
}

// label names an objective with its sense, as in "cost (min)".
func label(o models.Objective) string { return o.Name + " (" + o.Sense.String() + ")" }

func component(points [][]float64, i int) []float64 {
	values := make([]float64, len(points))
	for k, point := range points {
		values[k] = point[i]
	}
	return values
}

func objectivesOf(solutions []engine.Solution) [][]float64 {
	points := make([][]float64, len(solutions))
	for i, s := range solutions {
		points[i] = s.Objectives
	}
	return points
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// sentence capitalizes a message of ours.
func sentence(message string) string { return strings.ToUpper(message[:1]) + message[1:] }
