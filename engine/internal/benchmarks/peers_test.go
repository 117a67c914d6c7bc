package benchmarks

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/models/format"
)

// peer is a general solver, run on one thread with its gap closed, as the engine closes it.
type peer struct {
	program   string
	arguments func(model, options string) []string
	optimum   *regexp.Regexp
}

var peers = []peer{
	{"cbc", func(model, _ string) []string { return []string{model, "solve"} }, regexp.MustCompile(`(?:Objective value:|Optimal objective) +(\S+)`)},
	{"highs", func(model, options string) []string { return []string{model, "--options_file", options} }, regexp.MustCompile(`(?:Primal bound|Objective value)[ :]+(\S+)`)},
	{"scip", func(model, _ string) []string { return []string{"-f", model} }, regexp.MustCompile(`objective value: +(\S+)`)},
}

// BenchmarkPeers times one optimum of a single-level model, from its file. A peer's time includes its start-up, and its
// optimum must agree with ours.
func BenchmarkPeers(b *testing.B) {
	instances := []instance{{"energy", 2190}, {"energy", 8760}, {"lots", 3200}, {"lots", 32_000}, {"facilities", 30}}
	each(b, instances, func(b *testing.B, m *models.Model) {
		m.Objectives = m.Objectives[:1]
		path, options := filepath.Join(b.TempDir(), "model.lp"), filepath.Join(b.TempDir(), "highs.txt")
		write(b, path, m)
		if err := os.WriteFile(options, []byte("threads = 1\nmip_rel_gap = 1e-9\n"), 0o600); err != nil {
			b.Fatal(err)
		}
		ours := math.NaN()
		b.Run("paretowalk", func(b *testing.B) {
			for b.Loop() {
				ours = optimum(b, path)
			}
		})
		for _, p := range peers {
			b.Run(p.program, func(b *testing.B) {
				if _, err := exec.LookPath(p.program); err != nil {
					b.Skip(err)
				}
				for b.Loop() {
					if theirs := p.solve(b, path, options); math.Abs(theirs-ours) > 1e-6*math.Abs(ours) {
						b.Errorf("its optimum is %v, and ours %v", theirs, ours)
					}
				}
			})
		}
	})
}

func write(b *testing.B, path string, m *models.Model) {
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	if err := format.WriteLP(file, m); err != nil {
		b.Fatal(err)
	}
}

func optimum(b *testing.B, path string) float64 {
	loaded, err := format.Load(path, format.Options{})
	if err != nil {
		b.Fatal(err)
	}
	table, err := solver(b, loaded.Model, engine.Options{Threads: 1}).Payoff(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return table.Ideal[0]
}

func (p peer) solve(b *testing.B, path, options string) float64 {
	command := exec.CommandContext(b.Context(), p.program, p.arguments(path, options)...)
	command.Dir = filepath.Dir(path)
	output, err := command.Output()
	match := p.optimum.FindSubmatch(output)
	if err != nil || match == nil {
		b.Fatalf("%s gave no optimum (%v):\n%s", p.program, err, output)
	}
	value, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		b.Fatal(err)
	}
	return value
}
