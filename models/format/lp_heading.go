package format

import (
	"strings"

	"paretowalk/models"
)

type section int8

const (
	sectionNone section = iota
	sectionObjectives
	sectionRows
	sectionBounds
	sectionGeneral
	sectionBinary
	sectionSemiContinuous
	sectionSemiInteger
	sectionFollowerVariables
	sectionFollowerPrices
	sectionSets
	sectionGeneralConstraints
	sectionUnsupported
	sectionEnd
)

// heading is the keyword that opens a section of an LP file.
type heading struct {
	section section
	owner   models.Player
	sense   models.Sense
	feature string // what an unsupported section holds
	indent  int
	word    string // as written
	plain   bool   // alone on its line, and without a colon
}

// lookupHeading takes lower-case words with one space between them.
func lookupHeading(words string) heading {
	words, ofFollower := strings.CutPrefix(words, "follower ")
	h := heading{}
	if ofFollower {
		h.owner = models.Follower
	}
	switch words {
	case "min", "minimize", "minimise", "minimum":
		h.section = sectionObjectives
	case "max", "maximize", "maximise", "maximum":
		h.section, h.sense = sectionObjectives, models.Maximize
	case "subject to", "such that", "st", "st.", "s.t.", "s.t", "s. t.":
		h.section = sectionRows
	case "variables", "variable", "vars":
		if ofFollower {
			h.section = sectionFollowerVariables
		}
	case "prices", "price":
		if ofFollower {
			h.section = sectionFollowerPrices
		}
	default:
		if !ofFollower {
			return lookupSharedHeading(words)
		}
	}
	return h
}

// lookupSharedHeading knows the sections that have no form for the follower.
func lookupSharedHeading(words string) heading {
	switch words {
	case "lazy constraints", "user cuts", "delayed rows", "model cuts":
		return heading{section: sectionRows}
	case "bounds", "bound":
		return heading{section: sectionBounds}
	case "general", "generals", "gen", "gens", "integer", "integers", "int", "ints":
		return heading{section: sectionGeneral}
	case "binary", "binaries", "bin", "bins":
		return heading{section: sectionBinary}
	case "end":
		return heading{section: sectionEnd}
	case "semi-continuous", "semi continuous", "semicontinuous", "semi", "semis", "s.c.":
		return heading{section: sectionSemiContinuous}
	case "semi-integer", "semi-integers", "semi integer", "semi integers", "s.i.":
		return heading{section: sectionSemiInteger}
	case "sos", "sos1", "sos2":
		return heading{section: sectionSets}
	case "general constraints", "general constraint", "gencons", "g.c.":
		return heading{section: sectionGeneralConstraints}
	case "pwlobj", "pwl":
		return heading{section: sectionUnsupported, feature: "piecewise-linear functions outside General Constraints"}
	case "scenario":
		return heading{section: sectionUnsupported, feature: "scenarios"}
	}
	return heading{}
}

// matchHeading finds the longest keyword at the start of text, and returns its length in
// bytes and in words.
func matchHeading(text string) (h heading, length, words int) {
	var buffer [32]byte
	key := buffer[:0]
	for i, n := 0, 1; n <= 3; n++ {
		start := i
		for ; i < len(text) && len(key) < len(buffer)-1 && isKeywordByte(text, i); i++ {
			key = append(key, text[i]|0x20)
		}
		if i == start || i < len(text) && text[i] != ';' && isNameRune(rune(text[i])) {
			break
		}
		if found := lookupHeading(string(key)); found.section != sectionNone {
			h, length, words = found, i, n
		}
		key, i = append(key, ' '), skipBlanks(text, i)
	}
	return h, length, words
}

func isKeywordByte(text string, i int) bool {
	c := text[i]
	if c == '-' {
		return i == len("semi") && strings.EqualFold(text[:i], "semi")
	}
	return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '.' || isDigit(c)
}

// recognizeHeading turns the first token of a line into a heading if it is one.
func (p *lpParser) recognizeHeading() {
	h, length, words := matchHeading(p.text[p.tok.offset:])
	if h.section == sectionNone {
		return
	}
	end := p.tok.offset + length
	rest := skipBlanks(p.text, end)
	h.indent, h.word, h.plain = p.indent, p.text[p.tok.offset:end], p.code(rest) == ""
	if words == 1 && p.isNameHere(h, rest) {
		return
	}
	if words == 1 && !p.isUnknown(p.tok.text) && p.keywordVariable.text == "" {
		p.keywordVariable = p.tok.field
	}
	if p.peek(rest) == ':' {
		rest++
	}
	if h.section == sectionObjectives {
		rest = skipWord(p.text, skipBlanks(p.text, rest), "multi-objectives", "multi-objective")
	}
	if level := strings.TrimSpace(restOfLine(p.text, rest)); len(level) == 1 && strings.EqualFold(p.tok.text, "lazy") {
		rest = skipWord(p.text, rest, "1", "2", "3") // Gurobi's level of laziness
	}
	p.tok.kind, p.tok.text, p.pos, p.next = tokenHeading, h.word, rest, h
}

func skipWord(text string, i int, words ...string) int {
	for _, word := range words {
		if end := i + len(word); end <= len(text) && strings.EqualFold(text[i:end], word) {
			return end
		}
	}
	return i
}
