package format

import (
	"fmt"
	"slices"
	"strings"

	"paretowalk/models"
)

// unitMark starts the comment "@unit NAMES: TEXT".
const unitMark = "@unit"

// A unitRule gives a unit to the variables and objectives that match a list of patterns.
type unitRule struct{ patterns, unit string }

func cutUnitMark(comment string) (rule string, ok bool) {
	rule, ok = strings.CutPrefix(strings.TrimLeft(comment, " \t*\\"), unitMark)
	return rule, ok && (rule == "" || isBlank(rule[0]))
}

// parseUnitRule reports false if the names or the separator are missing, or if the unit is too long.
func parseUnitRule(text, separator string) (unitRule, bool) {
	patterns, unit, ok := strings.Cut(text, separator)
	rule := unitRule{strings.TrimSpace(patterns), strings.TrimSpace(prose(unit))}
	return rule, ok && rule.patterns != "" && len(rule.unit) <= models.MaxNameLength
}

// readUnits collects the rules. A faulty one gets a note and no error, since it is only a comment.
func (d *draft) readUnits(mark string) {
	if !strings.Contains(d.text, unitMark) {
		return
	}
	var faulty []string
	for _, line := range d.lines() {
		before, comment, _ := strings.Cut(line, mark)
		text, isRule := cutUnitMark(comment)
		if !isRule || mark == mpsComment && strings.TrimSpace(before) != "" {
			continue
		}
		text = strings.TrimSuffix(strings.TrimSpace(text), `*\`)
		rule, ok := parseUnitRule(text, choose(strings.Contains(text, ": "), ": ", ":"))
		if ok {
			d.units = append(d.units, rule)
		} else {
			faulty = append(faulty, strings.TrimSpace(comment))
		}
	}
	d.noteAbout(faulty, "these comments are ignored, since a unit is written as in \"@unit x, y: tonnes\"")
}

// unitHolders returns the name of each variable and objective, and where it keeps its unit.
func unitHolders(m *models.Model) (names []string, units []*string) {
	for j := range m.Variables {
		names, units = append(names, m.Variables[j].Name), append(units, &m.Variables[j].Unit)
	}
	for k := range m.Objectives {
		names, units = append(names, m.Objectives[k].Name), append(units, &m.Objectives[k].Unit)
	}
	if m.Follower != nil {
		names, units = append(names, m.Follower.Name), append(units, &m.Follower.Unit)
	}
	return names, units
}

// assignUnits applies the file's rules and then those of Options.Units, so that the last to match counts. The file
// may also name its own objectives and rows, which can lose or gain the role of an objective.
func (d *draft) assignUnits(given string, inFile []string) error {
	if d.units == nil && given == "" {
		return nil
	}
	names, units := unitHolders(&d.model)
	holders, others := newNameIndex(names), newNameIndex(inFile)
	assign := func(pattern, unit string) (matched bool) {
		found := holders.find(pattern)
		for _, i := range found {
			*units[i] = unit
		}
		return len(found) > 0
	}
	var unknown []string
	for _, rule := range d.units {
		for _, pattern := range splitPatterns(rule.patterns) {
			if !assign(pattern, rule.unit) && len(others.find(pattern)) == 0 {
				unknown = append(unknown, pattern)
			}
		}
	}
	d.noteAbout(unknown, "@unit names what is no variable or objective")
	for line := range strings.Lines(given) {
		rule, ok := parseUnitRule(strings.TrimSuffix(line, "\n"), "=")
		if !ok {
			return fmt.Errorf("--unit: expected NAMES=TEXT, as in 'x,y=tonnes', found %s", quote(strings.TrimSpace(line)))
		}
		for _, pattern := range splitPatterns(rule.patterns) {
			if !assign(pattern, rule.unit) {
				return fmt.Errorf("--unit: no variable or objective matches %s%s", quote(pattern), suggest(pattern, names))
			}
		}
	}
	return nil
}

// unitComments returns the comments from which a model's units are read again. A unit that no rule can give, as
// to a name with a star or to one of two holders of a name, goes into a hint.
func unitComments(m *models.Model, s *spelling) []string {
	names, units := unitHolders(m)
	if !slices.ContainsFunc(units, func(unit *string) bool { return *unit != "" }) {
		return nil
	}
	index := newNameIndex(names)
	var order, hints []string
	listed := map[string][]string{}
	for i, name := range names {
		unit := *units[i]
		differs := func(other int) bool { return *units[other] != unit }
		switch {
		case unit == "":
		case !fitsRule(name, unit) || slices.ContainsFunc(index.places[name], differs):
			hints = append(hints, nameHints(s.unitSubject(i), unit)...)
		case listed[unit] == nil:
			order, listed[unit] = append(order, unit), []string{name}
		default:
			listed[unit] = append(listed[unit], name)
		}
	}
	var lines []string
	for _, unit := range order {
		for _, list := range wrap(listed[unit], ", ", commentWidth-len(unitMark+" : "+unit)) {
			lines = append(lines, unitMark+" "+list+": "+unit)
		}
	}
	return append(lines, asComments(hints)...)
}

func fitsRule(name, unit string) bool {
	line := unitMark + " " + name + ": " + unit
	return len(line) <= longestComment && normalize(line) == line && prose(line) == line && !strings.ContainsAny(name, "*:") &&
		slices.Equal(splitPatterns(name+",x"), []string{name, "x"}) && strings.Trim(unit, ` \`) == unit
}

// unitSubject starts the hint for the unit of holder i, in the order of unitHolders.
func (s *spelling) unitSubject(i int) string {
	switch k := i - len(s.variables); {
	case k < 0:
		return "variable-unit " + s.variables[i]
	case k < len(s.objectives):
		return "objective-unit " + s.objectives[k]
	}
	return "follower-unit"
}

// restoreUnits gives out the units of the hints, while the names are still those of the file.
func (d *draft) restoreUnits() {
	safe := func(unit string) string {
		return choose(len(prose(unit)) <= models.MaxNameLength, prose(unit), "")
	}
	for name, unit := range d.hints.variableUnits {
		if j, ok := d.columns[name]; ok {
			d.model.Variables[j].Unit = safe(unit)
		}
	}
	for k, o := range d.model.Objectives {
		d.model.Objectives[k].Unit = safe(d.hints.objectiveUnits[o.Name])
	}
	if d.model.Follower != nil {
		d.model.Follower.Unit = safe(d.hints.followerUnit)
	}
}
