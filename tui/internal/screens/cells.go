package screens

import (
	"fmt"
	"strconv"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// SolutionTitle gives the current solution's number, starred if it is bookmarked, and its role.
func (c Context) SolutionTitle() string {
	at, role := c.Study.Position(), ""
	title := fmt.Sprintf("Solution %d", at+1)
	switch n := len(c.Study.History()); {
	case c.Same(at, c.Study.Final()):
		role = " " + c.Theme.Warning.Render("final choice")
	case c.Same(at, c.Study.Baseline()):
		role = " " + c.Theme.Reference.Render("baseline")
	case at < n-1:
		title += fmt.Sprintf(" of %d", n)
	}
	title = c.Theme.Strong.Render(title)
	if c.Current().Move.Kind == study.Unproved {
		title += " " + c.Theme.Warning.Render("unproved")
	}
	if _, marked := c.Study.Note(c.Study.Position()); marked {
		title += " " + c.Theme.Good.Render("★")
	}
	return title + role
}

// ObjectiveLabel gives an objective's key, sense and name.
func (c Context) ObjectiveLabel(j int) string {
	t, name := c.Theme, c.Scale.Name(j)
	if j == c.Study.Settings().Direction.Objective {
		name = t.Strong.Render(name)
	}
	return t.Accent.Render(strconv.Itoa(j+1)) + " " + t.Faint.Render(c.Model().Objectives[j].Sense.String()) + " " + name
}

// RankedVariables lists a player's variables, those that the last move changed first.
func (c Context) RankedVariables(owner models.Player) []int {
	return words.Ranked(c.Model(), owner, c.Current().Solution, session.Before(c.Study, c.Current()))
}

// VariableCells gives a variable's name, value and change.
func (c Context) VariableCells(i int) []string {
	now, before := c.Current().Variables[i], session.Before(c.Study, c.Current()).Variables[i]
	name, value := c.Model().Variables[i].Name, words.DecisionText(now, before, c.Current().Pessimistic && report.IsDecision(c.Model(), i))
	if words.Tidy(now) == 0 && words.Shift(before, now) == 0 {
		name, value = c.Theme.Faint.Render(name), c.Theme.Faint.Render(value)
	}
	change := c.Theme.Faint.Render(words.Signed(words.Shift(before, now)))
	if pin, pinned := session.PinOf(c.Pins(), i); pinned && words.Shift(pin, now) == 0 {
		change = c.Theme.Accent.Render("pinned")
	}
	return []string{name, value, change}
}

// FollowerCells is VariableCells for the follower's objective.
func (c Context) FollowerCells() []string {
	f := c.Model().Follower
	now, before := f.Value(c.Current().Variables), f.Value(session.Before(c.Study, c.Current()).Variables)
	return []string{FollowerLabel(f, c.Theme), words.VariableText(now, before), c.Theme.Faint.Render(words.Signed(words.Shift(before, now)))}
}

// FollowerLabel gives the sense and name of the follower's objective.
func FollowerLabel(f *models.Objective, t *widgets.Theme) string {
	return strings.TrimSpace(t.Faint.Render(f.Sense.String()) + " " + f.Name)
}
