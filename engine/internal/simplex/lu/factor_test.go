package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// randomRows has a few entries in each row, near the diagonal or anywhere, and may have a dense row and column.
func randomRows(r *rand.Rand, m, n int) [][]float64 {
	rows, width, perRow := make([][]float64, m), []int{4, n}[r.IntN(2)], 1+r.IntN(5)
	denseRow, denseColumn := r.IntN(2*m), r.IntN(2*n)
	for i := range rows {
		rows[i] = make([]float64, n)
		for range perRow {
			rows[i][(i*n/m+r.IntN(width))%n] = float64(r.IntN(7) - 3)
		}
		for j := range rows[i] {
			if i == denseRow || j == denseColumn {
				rows[i][j] = 1 + r.Float64()
			}
		}
	}
	return rows
}

func compress(count, length int, at func(k, i int) float64) Compressed {
	c := Compressed{Start: []int32{0}}
	for k := range count {
		for i := range length {
			if v := at(k, i); v != 0 {
				c.Index, c.Value = append(c.Index, int32(i)), append(c.Value, v)
			}
		}
		c.Start = append(c.Start, int32(len(c.Index)))
	}
	return c
}

func matrixOf(rows [][]float64) Matrix {
	m, n := len(rows), len(rows[0])
	return Matrix{
		M: m, N: n, Singular: 1e-9, Dropped: 1e-14, Negligible: 1e-14,
		Rows: compress(m, n, func(i, j int) float64 { return rows[i][j] }),
		Cols: compress(n, m, func(j, i int) float64 { return rows[i][j] }),
	}
}

func newVector(size int) *Vector {
	v := new(Vector)
	v.Resize(size, false)
	return v
}

// checkSolves multiplies the results of both solves by the basis itself, for a sparse and a dense right-hand side.
func checkSolves(t *testing.T, r *rand.Rand, f *Factor, head []int32) {
	t.Helper()
	m := len(head)
	for _, entries := range []int{1, m} {
		rhs, x, y := newVector(m), newVector(m), newVector(m)
		for range entries {
			rhs.Add(r.IntN(m), r.NormFloat64())
		}
		f.Solve(rhs, x)
		f.SolveTransposed(rhs, y)
		bx, yb, column := newVector(m), make([]float64, m), newVector(m)
		for _, p := range x.Nonzeros() {
			f.a.AddColumn(bx, int(head[p]), x.Value[p])
		}
		listed := make([]float64, m)
		y.AddTo(listed, 1)
		for p, j := range head {
			column.Clear()
			f.a.AddColumn(column, int(j), 1)
			yb[p] = floats.Dot(column.Value, listed)
		}
		inf := math.Inf(1)
		miss := max(floats.Distance(bx.Value, rhs.Value, inf), floats.Distance(yb, rhs.Value, inf))
		if size := 1 + floats.Norm(x.Value, inf) + floats.Norm(y.Value, inf); !(miss <= 1e-9*size) {
			t.Fatalf("%d rows, %d updates: residual %g", m, f.Age(), miss)
		}
	}
}

func randomBasis(r *rand.Rand, a *Matrix) (f *Factor, wanted []bool, head []int32) {
	wanted, head, f = make([]bool, a.N+a.M), make([]int32, a.M), New(a)
	share := r.Float64()
	for j := range wanted {
		wanted[j] = j < a.N && r.Float64() < 2*share || j >= a.N && r.Float64() > 2*share
	}
	f.Build(wanted, head)
	return f, wanted, head
}

// exchange updates the factor with a random column, on its largest pivot.
func exchange(r *rand.Rand, f *Factor, head []int32) {
	j, column := r.IntN(f.a.N+f.a.M), newVector(f.a.M)
	f.Column(j, column)
	p := floats.MaxIdx(column.Value)
	if slices.Contains(head, int32(j)) || column.Value[p] < 0.1 {
		return
	}
	f.Row([]int{p, 0}[r.IntN(2)], newVector(f.a.M))
	if r.IntN(3) == 0 {
		f.Column(0, newVector(f.a.M))
	}
	f.Update(p, j, column.Value[p])
	head[p] = int32(j)
}

func TestSolvesStayRightThroughUpdatesNewRowsAndCopies(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 1))
		m := 1 + r.IntN([]int{8, 60, 300}[seed%3])
		rows := randomRows(r, m+2, 1+r.IntN(2*m))
		a := matrixOf(rows[:m])
		f, _, head := randomBasis(r, &a)
		for step := 0; step < 30 && !f.unstable; step++ {
			checkSolves(t, r, f, head)
			switch step {
			case 10, 20:
				a = matrixOf(rows[:a.M+1])
				basic := newVector(len(head))
				for p, j := range head {
					if int(j) < a.N {
						basic.Add(p, rows[a.M-1][j])
					}
				}
				f.AppendRow(basic)
				head = append(head, int32(a.N+a.M-1))
			case 15:
				var saved Factor
				f.CopyTo(&saved)
				exchange(r, f, slices.Clone(head))
				saved.CopyTo(f)
			default:
				exchange(r, f, head)
			}
		}
	}
}

func TestBuildKeepsAsManyWantedColumnsAsTheirRank(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 2))
		m := 1 + r.IntN(30)
		a := matrixOf(randomRows(r, m, 1+r.IntN(2*m)))
		_, wanted, head := randomBasis(r, &a)
		dense, kept := mat.NewDense(m, len(wanted), nil), 0
		for j, isWanted := range wanted {
			if column := newVector(m); isWanted {
				a.AddColumn(column, j, 1)
				dense.SetCol(j, column.Value)
			}
			if isWanted && slices.Contains(head, int32(j)) {
				kept++
			}
		}
		var svd mat.SVD
		if !svd.Factorize(dense, mat.SVDNone) {
			t.Fatal("no singular values")
		}
		if rank := svd.Rank(1e-10); kept != rank {
			t.Fatalf("seed %d: kept %d columns of rank %d", seed, kept, rank)
		}
	}
}

// In a chain of short blocks a unit vector has a short solution, wherever it lies and however long the chain is.
func TestSparseSolvesTouchOnlyTheirNonzeros(t *testing.T) {
	const m, block = 20_000, 5
	a := Matrix{M: m, N: m, Singular: 1e-9, Rows: Compressed{Start: []int32{0}}, Cols: Compressed{Start: []int32{0}}}
	for k := range int32(m) {
		first := k / block * block
		a.Cols.Index, a.Rows.Index = append(a.Cols.Index, k, first+(k+1)%block), append(a.Rows.Index, k, first+(k+block-1)%block)
		a.Cols.Value, a.Cols.Start = append(a.Cols.Value, 2, 1), append(a.Cols.Start, 2*k+2)
	}
	a.Rows.Start, a.Rows.Value = a.Cols.Start, a.Cols.Value
	f, head, out := New(&a), make([]int32, m), newVector(m)
	f.Build(append(slices.Repeat([]bool{true}, m), make([]bool, m)...), head)
	for p := 0; p < m; p += 999 {
		before := f.spent
		f.Row(p, out)
		f.Column(m+p, out)
		if work := f.spent - before; len(out.Nonzeros()) != block || work > 100*block {
			t.Fatalf("position %d: %d nonzeros for a work of %g", p, len(out.Nonzeros()), work)
		}
	}
}
