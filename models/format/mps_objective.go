package format

import (
	"strings"

	"paretowalk/models"
)

// senseSigns is what an MPS file says about its objectives outside ROWS.
type senseSigns struct {
	hasSense       bool   // in OBJSENSE
	pulpMaximizes  bool   // PuLP states the sense only in a comment
	proseMaximizes bool   // some other comment at the top speaks of maximizing
	objectiveName  string // from OBJNAME
}

func (p *mpsParser) readMPSComment(comment string) {
	p.readComment(comment)
	_, isUnit := cutUnitMark(comment)
	if len(p.rows) > 0 || isUnit || strings.HasPrefix(comment, hintMark) {
		return
	}
	words := strings.ToLower(strings.ReplaceAll(comment, " ", ""))
	p.pulpMaximizes = p.pulpMaximizes || words == "sense:maximize"
	p.proseMaximizes = p.proseMaximizes || strings.Contains(words, "maximi")
}

func (p *mpsParser) readSense(word field) error {
	h := lookupHeading(strings.ToLower(word.text))
	if h.section != sectionObjectives {
		return p.errorAt(word.offset, "expected MAX or MIN, found %s", quote(word.text))
	}
	p.sense, p.hasSense = h.sense, true
	return nil
}

func (p *mpsParser) settleSense() {
	switch {
	case p.hasSense:
	case p.pulpMaximizes:
		p.sense = models.Maximize
		p.notef("the model is maximized, as PuLP's comment SENSE:Maximize says")
	case p.proseMaximizes && !p.hints.found:
		p.notef("a comment speaks of maximizing, but MPS minimizes unless OBJSENSE says MAX")
	}
}

// noteObjectives says where other programs read the objectives differently.
func (p *mpsParser) noteObjectives() {
	var constants []string
	for _, o := range p.model.Objectives {
		if o.Constant != 0 {
			constants = append(constants, formatNumber(o.Constant)+" in "+o.Name)
		}
	}
	p.noteAbout(constants, "an objective's constant was read as minus its RHS, as CPLEX does; GLPK means the opposite sign")
	if all := p.model.Objectives; p.objectiveName != "" && (len(all) > 1 || all[0].Name != p.objectiveName) {
		p.notef("OBJNAME %s was ignored: every N row is an objective, unless --minimize or --maximize chooses",
			quote(p.objectiveName))
	}
}
