package tui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"paretowalk/engine/study"
	"paretowalk/engine/study/advice"
)

// payoffScreen shows what each objective can reach at best, and leads into the explorer.
type payoffScreen struct {
	*app
	page page
}

func (a *app) showPayoff() { a.root = &payoffScreen{app: a} }

const payoffTitle = "Finding each objective's best"

func (a *app) computePayoff() {
	solver := a.solver
	a.noPayoff = nil
	a.compute(payoffTitle, solver, func(ctx context.Context) func() {
		payoff, err := solver.Payoff(ctx)
		return func() {
			if a.payoff, a.noPayoff = payoff, err; err == nil {
				a.check(a.study.SetPayoff(payoff))
				a.surveyNadir()
			}
		}
	})
}

func (p *payoffScreen) bindings() []binding {
	var keys []binding
	if p.earlier != nil {
		keys = append(keys, on("c", "continue", p.resume).explained("continue the earlier study").timed(inTurn))
	}
	switch {
	case p.hasPayoff():
		keys = append(keys, p.startingKeys()...)
	case stoppedEarly(p.noPayoff):
		keys = append(keys, on("enter", "go on", p.computePayoff).explained("compute the table").timed(inTurn))
	case p.noPayoff != nil:
		keys = append(keys, on("R", "reload", p.reload).timed(inTurn), on("o", "open another", p.showStart).timed(prompting))
	}
	back := on("esc", hintIf(p.hasSolution(), "back"), func() { p.stop(); p.showExplorer() }).explained("stop, or go back")
	return slices.Concat([]binding{p.page.binding()}, keys, []binding{back}, p.modelKeys())
}

func (p *payoffScreen) startingKeys() []binding {
	return []binding{
		on("enter", "start", func() { p.project(p.payoff.Ideal, nil) }).explained("start nearest the ideal").timed(inTurn),
		p.digits("start there", "start at that row", func(j int) {
			p.arrive(p.payoff.Rows[j], study.Move{Kind: study.Picked})
		}),
		on("r", "reference", p.askReference).explained("start from a reference point").timed(prompting),
		on("f", hintIf(p.objectives() == 2, "frontier"), p.startWithFrontier).explained("start with the frontier").timed(inTurn),
		on("l", "limits", p.askLimits).explained("limits on objectives").timed(prompting),
		on("n", "", p.toggleWeights).explained("normalized weights on, off").timed(inTurn),
	}
}

func (p *payoffScreen) startWithFrontier() {
	switch {
	case !p.traceable():
	case p.hasSolution():
		p.showExplorer()
		p.showFrontier()
	default:
		p.project(p.payoff.Ideal, p.showFrontier)
	}
}

func (p *payoffScreen) draw(width, height int) []string {
	t := p.theme
	lines := []string{t.rule(t.strong.Render("Payoff table"), width)}
	for _, block := range p.blocks(width) {
		lines = append(append(lines, ""), block...)
	}
	return p.page.show(lines, height)
}

// blocks returns the screen's paragraphs.
func (p *payoffScreen) blocks(width int) [][]string {
	t, prose := p.theme, min(width, 96)
	var blocks [][]string
	if p.earlier != nil {
		blocks = append(blocks, t.paragraph(offerText(*p.earlier), t.warning, prose))
	}
	if len(p.payoff.Rows) > 0 {
		blocks = append(blocks, p.table(width))
	}
	switch {
	case p.hasPayoff():
		blocks = append(blocks, t.paragraph(p.howToRead(), t.plain, prose))
		if advice := p.scaleAdvice(); advice != "" {
			blocks = append(blocks, t.paragraph(advice, t.warning, prose))
		}
	case stoppedEarly(p.noPayoff):
		text := fmt.Sprintf("Stopped. The table is partial: %d of %d rows are proved. Press enter to go on.", len(p.payoff.Rows), p.objectives())
		blocks = append(blocks, t.paragraph(text, t.warning, prose))
	case p.noPayoff != nil:
		blocks = append(blocks, t.paragraph(p.sentence(p.noPayoff.Error()), t.bad, prose),
			t.paragraph("Edit the model, then press R to reload it.", t.plain, prose))
	}
	if limits := p.study.Settings().Preferences.Limits; len(limits) > 0 {
		blocks = append(blocks, t.paragraph("Exploring is limited to "+p.describeLimits(limits)+"; the table is not.", t.plain, prose))
	}
	for _, note := range slices.Concat(p.advice(), p.notes, p.solver.Warnings()) {
		blocks = append(blocks, t.paragraph("Note: "+note, t.faint, prose))
	}
	return blocks
}

// advice points to the flags that choose objectives, where the file's own seem amiss.
func (s *session) advice() []string {
	m, roles := s.model(), s.study.Source().Roles
	all := []string{advice.OnFailure(m, roles, s.noPayoff), advice.OnConstant(m, roles), advice.OnSingle(m, roles)}
	return slices.DeleteFunc(all, func(text string) bool { return text == "" })
}

func offerText(s study.Summary) string {
	what := "this model"
	if s.Edited {
		what = "another version of this file"
	}
	return fmt.Sprintf("You explored %s on %s: %s, %s. Press c to continue that study, or start a new one.",
		what, s.Saved.Local().Format("2 Jan 2006 at 15:04"), count(s.Solutions, "solution"), count(s.Bookmarks, "bookmark"))
}

func (s *session) howToRead() string {
	if s.objectives() == 1 {
		return "There is one objective, so this is its optimum. Press enter to see the decisions behind it."
	}
	text := "Each row is the solution that is best for one objective; read across to see what that leaves for the others. "
	if s.alike(s.payoff.Ideal, s.payoff.Worst) {
		return text + "Here the objectives do not conflict: one solution is best for all. Press enter to see it."
	}
	return text + "The ideal takes the best of each column, and is seldom attainable. Press enter to start from the solution closest to it."
}

// table has a row for each objective's optimum. Columns that do not fit go in further
// tables below.
func (p *payoffScreen) table(width int) []string {
	t := p.theme
	labels := []string{"", ""}
	for i := range p.payoff.Rows {
		labels = append(labels, t.accent.Render(strconv.Itoa(i+1))+" best "+p.name(i))
	}
	if p.hasPayoff() && p.objectives() > 1 {
		labels = append(labels, "", "  ideal", "  "+p.worstLabel())
	}
	first := newColumn(labels, 0, false).atMost(width / 3)
	nameWidth := max(10, (width-first.width)/p.objectives()-columnGap)
	var lines []string
	columns := []column{first}
	for j := range p.objectives() {
		next := newColumn(p.tableCells(j, nameWidth), 10, true)
		if tableWidth(append(columns, next)...) > width {
			lines = append(append(lines, table(columns...)...), "")
			columns = columns[:1]
		}
		columns = append(columns, next)
	}
	return append(lines, table(columns...)...)
}

func (p *payoffScreen) tableCells(j, nameWidth int) []string {
	t := p.theme
	values := make([]float64, len(p.payoff.Rows))
	for i, row := range p.payoff.Rows {
		values[i] = row.Objectives[j]
	}
	cells := []string{t.strong.Render(abridge(p.name(j), nameWidth)), t.faint.Render(p.model().Objectives[j].Sense.String())}
	for i, value := range values {
		text := p.number(j, value, values...)
		if i == j {
			text = t.good.Bold(true).Render(text)
		}
		cells = append(cells, text)
	}
	if p.hasPayoff() && p.objectives() > 1 {
		cells = append(cells, "", p.best(j), p.number(j, p.payoff.Worst[j], p.payoff.Ideal[j]))
	}
	return cells
}
