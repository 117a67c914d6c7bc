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
//	attack_test.go   lines cut from a power grid
//	tolls_test.go    tolls on a grid of roads
//	tariff_test.go   a time-of-use tariff, whose homes decide in integers
//	timing_test.go   frontiers, covers and steps
//	peers_test.go    one optimum, beside CBC, HiGHS and SCIP if they are on the PATH
package benchmarks
