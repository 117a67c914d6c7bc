package report

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"paretowalk/engine"
	"paretowalk/models"
)

// A jsonWriter writes one object, with each solution or piece on a line of its own.
type jsonWriter struct {
	stream
	model     *models.Model
	variables *vectorText
	within    func() []float64
	prices    pricer
}

func newJSONWriter(w io.Writer, m *models.Model, chosen []int) *jsonWriter {
	names := variableNames(m, chosen)
	keys := make([]string, len(names))
	var key []byte
	for i, name := range names {
		key = key[:0]
		if i > 0 {
			key = append(key, ',')
		}
		key = append(appendJSONString(key, name), ':')
		keys[i] = string(key)
	}
	j := &jsonWriter{stream: stream{w: w}, model: m, variables: newVectorText(keys, chosen)}
	j.raw(`{"objectives":[`)
	for i, o := range m.Objectives {
		j.comma(i)
		j.raw(`{"name":`)
		j.string(o.Name)
		j.raw(`,"sense":"` + o.Sense.String() + `"`)
		if o.Unit != "" {
			j.raw(`,"unit":`)
			j.string(o.Unit)
		}
		j.raw("}")
	}
	j.raw("]")
	return j
}

// finish adds how the computation ended. The status comes first, where a reader looks for
// it, unless the start of a long result had to be written before it was known.
func (j *jsonWriter) finish(err error, warnings []string) error {
	status := `"status":"` + string(StatusOf(err)) + `"`
	if j.flushed {
		j.raw(",\n" + status)
	} else {
		j.buf = append([]byte("{"+status+","), j.buf[1:]...)
	}
	if err != nil {
		j.member("message")
		j.string(Message(err))
	}
	if partial, ok := errors.AsType[*engine.PartialError](err); ok {
		j.solutions("candidates", partial.Candidates)
		j.member("bounds")
		j.numbers(partial.Bounds)
		if partial.Best != nil {
			j.member("best")
			j.solutionInFull(*partial.Best)
			j.member("gap")
			j.buf = appendValue(j.buf, partial.Gap)
		}
	}
	if cause, ok := errors.AsType[*engine.NoSolutionError](err); ok {
		j.cause(cause)
	}
	if len(warnings) > 0 {
		j.member("warnings")
		j.strings(warnings)
	}
	j.raw("}\n")
	return j.flush()
}

// reading adds to an open object how the follower's ties are counted, if there is a follower.
func (j *jsonWriter) reading(pessimistic bool) {
	if j.model.Follower != nil {
		j.raw(`,"reading":"` + Reading(pessimistic) + `"`)
	}
}

// exact reports whether a frontier is known to be whole.
func (j *jsonWriter) exact() bool {
	return j.within != nil && len(j.within()) > 0 && slices.Max(j.within()) == 0
}

func (j *jsonWriter) cause(e *engine.NoSolutionError) {
	j.member("cause")
	j.raw(`{"rows":`)
	j.strings(e.Rows)
	j.raw(`,"variables":`)
	j.strings(e.Variables)
	if e.Objective != "" {
		j.raw(`,"objective":`)
		j.string(e.Objective)
	}
	j.raw("}")
}

// member starts a member of the outer object.
func (j *jsonWriter) member(name string) { j.raw(",\n\"" + name + `":`) }

// list writes a member that is a list, whose elements each start with item.
func (j *jsonWriter) list(name string, items func() error) error {
	j.member(name)
	j.raw("[")
	err := items()
	j.raw("]")
	return err
}

func (j *jsonWriter) item(i int) {
	j.comma(i)
	j.raw("\n")
}

func (j *jsonWriter) solutions(name string, solutions []engine.Solution) {
	j.member(name)
	j.raw("[")
	for i, s := range solutions {
		j.item(i)
		j.openSolution(s)
		j.raw("}")
	}
	j.raw("]")
}

// openSolution writes a solution without its closing brace, so that members can follow.
func (j *jsonWriter) openSolution(s engine.Solution) {
	j.raw(`{"objectives":`)
	j.numbers(s.Objectives)
	j.raw(`,"variables":{`)
	j.buf = append(j.buf, j.variables.render(s.Variables)...)
	j.raw("}")
}

// arrival adds to an open solution the reference point, and whether a gap was crossed.
func (j *jsonWriter) arrival(s engine.Solution) {
	j.raw(`,"reference":`)
	j.numbers(s.Reference)
	j.raw(`,"crossedGap":`)
	j.bool(s.CrossedGap)
}

// worstCase adds to an open solution its worst case, if that is known.
func (j *jsonWriter) worstCase(s engine.Solution) {
	if s.WorstCase != nil {
		j.raw(`,"worstCase":`)
		j.numbers(s.WorstCase)
	}
}

// solutionInFull writes a solution with all that is known of the follower, or null for the zero value.
func (j *jsonWriter) solutionInFull(s engine.Solution) {
	if s.Objectives == nil {
		j.raw("null")
		return
	}
	j.openSolution(s)
	j.follower(s)
	j.worstCase(s)
	j.raw("}")
}

// numbers writes a list of values, or null for nil.
func (j *jsonWriter) numbers(values []float64) {
	if values == nil {
		j.raw("null")
		return
	}
	j.raw("[")
	for i, v := range values {
		j.comma(i)
		j.buf = appendValue(j.buf, v)
	}
	j.raw("]")
}

func (j *jsonWriter) strings(texts []string) {
	j.raw("[")
	for i, text := range texts {
		j.comma(i)
		j.string(text)
	}
	j.raw("]")
}

func (j *jsonWriter) string(text string) { j.buf = appendJSONString(j.buf, text) }

func (j *jsonWriter) bool(b bool) { j.buf = strconv.AppendBool(j.buf, b) }

func (j *jsonWriter) comma(i int) {
	if i > 0 {
		j.raw(",")
	}
}
