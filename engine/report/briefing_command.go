package report

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// mostFixes is how many of the leader's variables a command holds if it need not hold any.
const mostFixes = 24

// reproduction gives the command that projects the subject's own objectives, which leads back to them. The command also
// holds the decision, because others may have the same objectives. It must do so for a subject that may be dominated.
func (a author) reproduction() section {
	s := section{Title: "To get the same result"}
	fixes := a.Record.DecisionIn(a.model, a.at)
	if dominated := a.subject.Better != nil || a.subject.Move.Kind == study.Unproved; len(fixes) > mostFixes && !dominated {
		fixes = a.subject.Pins
		s.Text = append(s.Text, "If several decisions have exactly these objectives, this may give another of them.")
	}
	if a.Record.Source().Path == "" {
		s.Text = append(s.Text, "The model came from standard input; give it in the same way.")
	}
	s.Command = solveCommand(a.model, a.Record.Source(), a.subject, fixes)
	return s
}

// solveCommand writes a command line for a POSIX shell.
func solveCommand(m *models.Model, source study.Source, subject study.Entry, fixes []engine.Fix) string {
	words := []string{"paretowalk solve", shellWord(cmp.Or(source.Path, "-")), source.Roles.Flags()}
	if source.Aux != "" {
		words = append(words, "--aux", shellWord(source.Aux))
	}
	if source.RelaxFollower {
		words = append(words, "--relax-follower")
	}
	if subject.Pessimistic {
		words = append(words, "--pessimistic")
	}
	for _, fix := range fixes {
		words = append(words, "--fix", shellWord(m.Variables[fix.Variable].Name+"="+argument(fix.Value)))
	}
	for _, limit := range heededLimits(subject) {
		o, relation := m.Objectives[limit.Objective], ">="
		if o.Sense == models.Minimize {
			relation = "<="
		}
		words = append(words, "--limit", shellWord(o.Name+relation+argument(limit.Value)))
	}
	values := make([]string, len(subject.Objectives))
	for i, v := range subject.Objectives {
		values[i] = argument(v)
	}
	return joinSome(" ", append(words, "--ref="+strings.Join(values, ","))...)
}

// argument writes a number in full, or the short one from which only rounding error in its last digits parts it.
func argument(v float64) string {
	const shortDigits, lastDigits = 10, 1e-14
	if short, _ := strconv.ParseFloat(Round(v, shortDigits), 64); math.Abs(short-v) <= lastDigits*math.Abs(v) {
		v = short
	}
	return string(appendExact(nil, v))
}

// shellWord quotes text unless a shell would leave it alone.
func shellWord(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/"
	if strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
