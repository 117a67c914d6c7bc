// Package benchmarks times the engine on structured models that it generates, so that a reader can repeat the figures
// of docs/performance.md with only Go:
//
//	go test ./engine/internal/benchmarks -run '^$' -bench . -benchtime 1x -timeout 1h
//
// It holds only test files:
//
//	writer_test.go   builds the text of a model
//	linear_test.go   energy systems, lot sizing, facility location and a frontier of many pieces
//	bilevel_test.go  farms, a power market under a carbon tax, and knapsack interdiction
//	timing_test.go   payoff tables, steps, frontiers and covers
//	peers_test.go    one optimum, beside CBC, HiGHS and SCIP if they are on the PATH
package benchmarks
