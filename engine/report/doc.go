// Package report writes results for people and for programs: documents as text, JSON, CSV
// or Markdown, pictures as SVG, PNG or PDF, and the briefing on a study as HTML or Markdown.
//
// Names and notes stay text in every format: they cannot drive a terminal, run as a
// spreadsheet formula or add markup.
//
// Each kind of result writes itself in three ways: to a page, which a style renders as text or
// Markdown, and to a JSON or a CSV writer, which stream, so that a frontier need not fit in memory.
//
// # Files
//
//   - report.go, format.go, file.go, status.go: the entry points, the formats, writing to a file,
//     and how a computation ended.
//   - payoff.go, projection.go, walk.go, frontier.go, cover.go, evaluation.go, entries.go,
//     statistics.go: one kind of result each.
//   - page.go, style.go, table.go, variables.go, decisions.go, follower.go, digest.go: documents for people.
//   - json.go, csv.go, stream.go: documents for programs.
//   - number.go, escape.go: numbers rounded so that different ones look different, and safe text.
//   - picture.go, scatter.go, paths.go, matrix.go: what a picture shows, and its three kinds.
//   - sheet.go, axis.go, marker.go, outline.go: the canvas, its axes, markers and letters.
//   - labels.go, excluded.go: where a picture's labels go, and what its limits cut off.
//   - briefing*.go, briefing.html: the report on a study: what it says, and its two formats.
//   - terms.go: the words for a study's entries, their pins and their limits.
package report
