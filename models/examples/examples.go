// Package examples holds the bundled models, and generates random ones.
package examples

import _ "embed" // for the models' texts

// Example is a bundled model.
type Example struct {
	Name  string
	About string // one line
	Text  string // in the LP format
}

var (
	//go:embed quotas.lp
	quotas string
	//go:embed dispatch.lp
	dispatch string
	//go:embed irrigation.lp
	irrigation string
	//go:embed farms.lp
	farms string
	//go:embed tolls.lp
	tolls string
	//go:embed carbon.lp
	carbon string
	//go:embed customs.lp
	customs string
	//go:embed tariff.lp
	tariff string
	//go:embed example1.lp
	example1 string
	//go:embed example2.lp
	example2 string
	//go:embed example3.lp
	example3 string
)

// All returns the examples, in the order in which to offer them.
func All() []Example {
	return []Example{
		{"quotas", "A regulator's steel quotas: emissions against cost, with a gap", quotas},
		{"dispatch", "Which power plants to build, when the market runs the cheapest", dispatch},
		{"irrigation", "Water and fertilizer for farmers: jobs, river flow and nitrate", irrigation},
		{"farms", "Two allowances for forty farms: work against nitrate", farms},
		{"tolls", "Tolls on a bypass and a bridge: revenue against noise in a town", tolls},
		{"carbon", "A carbon tax on a power market: emissions against bills", carbon},
		{"customs", "Which goods to inspect for, when a smuggler takes the rest", customs},
		{"tariff", "Power prices by time of day: profit against a pensioner's bill", tariff},
		{"example1", "The paper's example 1: an isolated point, a gap and two segments", example1},
		{"example2", "The paper's example 2: one segment that dominates a vertex", example2},
		{"example3", "A random model like the paper's example 3, with 50 variables", example3},
	}
}

// Find returns the example with the given name.
func Find(name string) (Example, bool) {
	for _, e := range All() {
		if e.Name == name {
			return e, true
		}
	}
	return Example{}, false
}
