// Package study keeps the record of one exploration: the model, the settings, every
// solution that was visited or tried, the traced frontier or its cover, bookmarks with their
// notes, a baseline and a final choice.
//
// A Study saves itself after each action, at a cost that does not grow with its history.
// An action is never refused because it cannot be saved: it takes effect, Unsaved says
// what went wrong, and the next action tries again.
//
// An app that was given a path calls Open, and New if there is no such file. Otherwise it
// calls Find to offer an earlier study of the same model, and NewInStateDir to begin one.
//
// The file is a log of actions in JSON. Opening it replays them through the same checks
// that they passed at first.
//
// # Files
//
//   - study.go, record.go, frontier.go: the actions of a Study, and what it knows about one model.
//   - scope.go: the pins and the reading, by which tables, frontiers and covers are kept apart.
//   - source.go: where a model came from.
//   - cover.go, choice.go: the kept cover; the baseline, the final choice, and carrying them to an edited model.
//   - action.go: the entries of the log, and how each is checked and applied.
//   - schema*.go, file.go, encoding.go: the stored types, the layout of the file, and its text encoding.
//   - audit.go: the check that each stored solution's variables give its objectives.
//   - store.go, disk.go, lock_*.go: saving safely beside crashes and other programs.
//   - statedir.go: the studies that were given no path.
package study
