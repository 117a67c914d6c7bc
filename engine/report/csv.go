package report

import (
	"io"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

// A csvWriter writes one solution to a line: the columns that label it, its objectives,
// perhaps its reference point, and its variables.
type csvWriter struct {
	stream
	model      *models.Model
	names      []string // of the variables
	variables  *vectorText
	references bool
	// worstCases adds columns at the end. It must be set before the header.
	worstCases bool
	// pessimistic adds a last column that names that reading on every line.
	pessimistic bool
}

func newCSVWriter(w io.Writer, m *models.Model, chosen []int) *csvWriter {
	names := variableNames(m, chosen)
	return &csvWriter{stream: stream{w: w}, model: m, names: names, variables: newVectorText(slices.Repeat([]string{","}, len(names)), chosen)}
}

// header names the columns. Programs look columns up by name, so a name that is taken gets
// its role added, as in "cost (variable)".
func (c *csvWriter) header(references bool, labels ...string) {
	c.references = references
	taken := make(map[string]bool)
	var names []string
	add := func(name, role string) {
		for taken[name] {
			name += " (" + role + ")"
		}
		taken[name] = true
		names = append(names, csvField(name))
	}
	for _, label := range labels {
		add(label, "label")
	}
	for _, o := range c.model.Objectives {
		add(o.Name, "objective")
	}
	for _, o := range c.model.Objectives {
		if references {
			add("reference "+o.Name, "reference")
		}
	}
	for _, name := range c.names {
		add(name, "variable")
	}
	for _, o := range c.model.Objectives {
		if c.worstCases {
			add("worst case "+o.Name, "worst case")
		}
	}
	if c.pessimistic {
		add("reading", "label")
	}
	c.raw(strings.Join(names, ",") + "\n")
}

// row writes a solution, and reports whether more output is of any use.
func (c *csvWriter) row(s engine.Solution, labels ...string) bool {
	for _, label := range labels {
		c.raw(csvField(label))
		c.raw(",")
	}
	for i, v := range s.Objectives {
		if i > 0 {
			c.raw(",")
		}
		c.buf = appendValue(c.buf, v)
	}
	if c.references {
		c.optional(s.Reference)
	}
	c.buf = append(c.buf, c.variables.render(s.Variables)...)
	if c.worstCases {
		c.optional(s.WorstCase)
	}
	if c.pessimistic {
		c.raw("," + Reading(true))
	}
	c.raw("\n")
	return c.proceed()
}

// optional writes a value for each objective, or empty cells for nil.
func (c *csvWriter) optional(values []float64) {
	for i := range c.model.Objectives {
		if c.raw(","); values != nil {
			c.buf = appendValue(c.buf, values[i])
		}
	}
}
