// Package session is the state of the app apart from its screens, and the actions that change it.
//
// A Session has one model open, with its solver and its study. It draws nothing: an action leaves
// a Notice for the status line, messages for the root model, and jobs. Package jobs runs those,
// package frontier holds what is known of the frontier, and package words makes the sentences.
//
// Work comes in two kinds. An action starts the job that the user waits for, mostly on the
// session's solver. CatchUp starts the rest after every event, by comparing what is known with what
// the state calls for. Each such kind of background work has a slot, and a method that CatchUp
// calls; whatever makes its result stale drops the slot.
//
// The state:
//
//	session.go    Session, the slots of its background work, and CatchUp
//	history.go    what follows from a study's entries and pins
//	distinct.go   which entries hold the same solution
//	notice.go     the answer to the last key
//	messages.go   what the root model is told
//
// Actions:
//
//	loading.go    from the configuration to a model with its study, without a session
//	opening.go    picking a model and resuming a study
//	reload.go     reading an edited model again; edit.go tries the bookmarks in it
//	closing.go    the end
//	table.go      the payoff table
//	steering.go   projections and steps; stride.go lengthens a step until it shows on the plot
//	settings.go   limits, weights and the size of a step
//	pins.go       holding some of the leader's variables
//	reading.go    switching between the optimistic and the pessimistic reading
//	exporting.go  the frontier as a document
//	choosing.go   the frontier's decisions, and going to one of them
//	trying.go     evaluating a decision of the user's own
//
// Background work, some of which the user can also wait for:
//
//	tracing.go    the frontier of two objectives, with and without the pins
//	opposite.go   the frontier of the other reading
//	sketch.go     an approximation of a frontier that is slow to come
//	known.go      what a slow or stopped payoff table has found
//	cover.go      ever finer covers of the frontier of three or more
//	reach.go      the payoff table within the limits
//	outlook.go    the trade-off just ahead of the current solution
//	shadow.go     the shadow prices of the current solution, when the details ask
//	worstcase.go  what the follower's ties could do to each solution
package session
