package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// An author words the briefing on one entry of a study, its subject.
type author struct {
	Briefing
	model    *models.Model
	at       int
	subject  study.Entry
	baseline *engine.Solution // nil if there is none, or if it is the subject
}

func (b Briefing) author() (author, error) {
	r, at := b.Record, b.Subject()
	if at == study.None {
		return author{}, ErrNoSolution
	}
	a := author{Briefing: b, model: r.Model(), at: at, subject: r.History()[at]}
	if i := r.Baseline(); i != study.None && i != at {
		a.baseline = &r.History()[i].Solution
	}
	return a, nil
}

func (a author) brief() brief {
	note, _ := a.Record.Note(a.at)
	lead, _ := a.description()
	b := brief{
		Title: cmp.Or(a.model.Name, "Model"), Lead: lead, Scores: a.scores(),
		Kicker: sentence(a.subjectName()) + ": solution " + entryNumber(a.at), Headline: note,
		Summary: joinSome(" ", a.reading(), a.optimality("It"), a.baselineSentence()),
	}
	if a.at != a.Record.Final() {
		b.Summary = "No final choice is marked; this is where the study was left. " + b.Summary
	}
	players, trust := []section{a.decision()}, []section{a.limitsAndPins()}
	if a.model.Follower != nil {
		players, trust = append(players, a.response()), append(trust, a.worstCase())
	}
	b.Bands = [][]section{players, {a.frontier()}, {a.alternatives()}, trust, {a.proofs(), a.modelSection()}, {a.reproduction()}}
	b.Appendix = a.appendix()
	return b
}

// reading says how the subject's values count the follower's ties.
func (a author) reading() string {
	switch {
	case a.model.Follower == nil:
		return ""
	case a.subject.Pessimistic:
		return "It is found in the pessimistic reading: its values are guaranteed, whichever of its best responses the follower picks."
	}
	return "It is found in the optimistic reading: an indifferent follower does what suits the leader."
}

func (a author) subjectName() string {
	if a.at == a.Record.Final() {
		return "final choice"
	}
	return "current solution"
}

// description returns the first paragraph of the model's description, and the others.
func (a author) description() (lead string, rest []string) {
	paragraphs := slices.DeleteFunc(strings.Split(a.model.Description, "\n"), func(p string) bool { return strings.TrimSpace(p) == "" })
	if len(paragraphs) == 0 {
		return "", nil
	}
	return paragraphs[0], paragraphs[1:]
}

func (a author) scores() (scores []score) {
	worst := worstColumn(a.subject.Solution, "").cells
	for i, o := range a.model.Objectives {
		s := score{Name: o.Name, Sense: direction(o.Sense), Value: grouped(Number(a.subject.Objectives[i])), Unit: o.Unit, Worst: grouped(worst[i])}
		if a.baseline != nil {
			s.Change = judged(o.Sense, a.baseline.Objectives[i], a.subject.Objectives[i])
		}
		scores = append(scores, s)
	}
	return scores
}

func direction(sense models.Sense) string {
	if sense == models.Minimize {
		return "lower is better"
	}
	return "higher is better"
}

func (a author) baselineSentence() string {
	if a.baseline == nil {
		return ""
	}
	note, _ := a.Record.Note(a.Record.Baseline())
	if note != "" {
		note = "(" + note + ")"
	}
	return joinSome(" ", "Changes are from the baseline, solution", entryNumber(a.Record.Baseline()), note) + "."
}

// optimality says what is proved of the subject, in a sentence that begins with a name for it.
func (a author) optimality(it string) string {
	among := "solution"
	if len(a.subject.Pins) > 0 {
		among = "solution with the same pins"
	}
	if a.subject.Pessimistic {
		among = "guaranteed " + among
	}
	switch e := a.subject; {
	case e.Better != nil:
		return it + " is not Pareto optimal: another solution is as good in every objective, and better in some."
	case e.Move.Kind == study.Unproved && math.IsInf(e.Gap, 0):
		return it + " is not proved to be Pareto optimal: its search was stopped before any bound was known."
	case e.Move.Kind == study.Unproved:
		return it + fmt.Sprintf(" is not proved to be Pareto optimal: its search was stopped with a gap of %.3g%% of the objectives' ranges.", 100*e.Gap)
	case len(e.Objectives) == 1:
		return it + " is optimal: no " + among + " is better."
	}
	return it + " is Pareto optimal: no " + among + " is better in one objective without being worse in another."
}

// shownLimits are the subject's own limits or, if it has none, those now set.
func (a author) shownLimits() []engine.Limit {
	if limits := heededLimits(a.subject); len(limits) > 0 {
		return limits
	}
	return a.Record.Settings().Preferences.Limits
}

func (a author) picture() Picture {
	r := a.Record
	p := frontierPicture(r, a.subject.Scope(), a.shownLimits())
	p.Current, p.currentName = &engine.Solution{Objectives: a.subject.Objectives, WorstCase: a.subject.WorstCase}, a.subjectName()
	if len(p.Frontier) == 0 && r.Scope().Equal(a.subject.Scope()) {
		p.Payoff, _ = r.Payoff()
	}
	for _, i := range a.compared() {
		p.addIfApart(r.History()[i])
		p.addLabel(r, i)
	}
	return p
}

func (a author) frontier() section {
	p := a.picture()
	s := section{Title: p.frontierTitle(), Figure: true}
	var caption []string
	if k := len(a.model.Objectives); k == 1 || k > 3 {
		caption = append(caption, "Each line is a solution, and up is better.")
	}
	s.Text = nonEmpty(strings.Join(append(caption, p.notes()...), " "))
	return s
}

func (a author) limitsAndPins() section {
	s := section{Title: "Limits and pins"}
	found, settings := entryConditions(a.model, a.subject), a.Record.Settings()
	if found == "" {
		s.Text = append(s.Text, "The "+a.subjectName()+" was found without limits or pins.")
	} else {
		s.Text = append(s.Text, "The "+a.subjectName()+" was found with "+found+".")
	}
	if last := conditions(a.model, settings.Pins, settings.Preferences.Limits); last != "" && last != found {
		s.Text = append(s.Text, "The study was left with "+last+".")
	}
	return s
}

func (a author) worstCase() section {
	s := section{Title: "Worst case"}
	var values []string
	for i, worst := range worstColumn(a.subject.Solution, "").cells {
		o := a.model.Objectives[i]
		switch {
		case worst == "":
		case math.IsInf(a.subject.WorstCase[i], 0):
			values = append(values, o.Name+" could worsen without bound")
		default:
			loss := difference(a.subject.Objectives[i], a.subject.WorstCase[i])
			values = append(values, joinSome(" ", o.Name, "could be", grouped(worst), o.Unit)+", a change of "+loss)
		}
	}
	switch {
	case a.subject.Pessimistic:
		s.Text = []string{"Each value is its own worst case. The response shown is one of the follower's best, and may give more. " +
			"Set the decision with all its digits: it may stand just back from a point at which the follower would switch."}
	case a.subject.WorstCase == nil:
		s.Text = []string{"It is not known. The values count on the follower's settling any tie in the leader's favour."}
	case len(values) == 0:
		s.Text = []string{"The values hold whichever of its best responses the follower picks."}
	default:
		s.Text = []string{"The follower has other responses that are just as good for it, and the values count on the one that suits the leader. " +
			"Otherwise " + strings.Join(values, "; ") + "."}
	}
	return s
}

func (a author) proofs() section {
	text := []string{a.optimality("The " + a.subjectName())}
	switch p := a.picture(); {
	case len(a.model.Objectives) == 1:
	case len(p.Frontier) == 0:
		text = append(text, "The frontier is not known.")
	case p.Partial:
		text = append(text, "Only a part of the frontier was traced. What is drawn of it is Pareto optimal.")
	case p.covers():
		text = append(text, fmt.Sprintf("The picture shows a cover of %s, which matches every solution to within %s%% of each objective's range.",
			countPieces(p.Frontier), Round(100*a.Record.Cover(a.subject.Scope()).Share, 3)))
	default:
		text = append(text, "The picture shows the whole frontier: "+countPieces(p.Frontier)+".")
	}
	if a.Record.Source().RelaxFollower {
		text = append(text, "All of this holds for a follower whose integer variables are treated as continuous.")
	}
	return section{Title: "What is proved", Text: text}
}

// countPieces counts the points and segments of a frontier.
func countPieces(pieces []engine.Piece) string {
	segments := len(endsOf(pieces)) - len(pieces)
	var parts []string
	if segments > 0 {
		parts = append(parts, count(segments, "segment"))
	}
	if points := len(pieces) - segments; points > 0 {
		parts = append(parts, count(points, "point"))
	}
	return strings.Join(parts, " and ")
}

func (a author) modelSection() section {
	const fingerprintDigits = 12
	m := a.model
	size := fmt.Sprintf("It has %s and %s", count(len(m.Variables), "variable"), count(len(m.Rows), "row"))
	if m.Follower != nil {
		size += fmt.Sprintf("; the leader decides %d of the variables", len(leaderVariables(m)))
	}
	version := "Its version is " + a.Record.Fingerprint()[:fingerprintDigits] + ", a hash that changes with any name or number in it."
	if a.Version != "" {
		version += " This report was written by paretowalk " + a.Version + "."
	}
	_, rest := a.description()
	return section{Title: "The model", Text: append(rest, size+". "+version)}
}
