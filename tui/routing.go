package tui

import (
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/explore"
	"paretowalk/tui/internal/screens/help"
	"paretowalk/tui/internal/screens/list"
	"paretowalk/tui/internal/screens/payoff"
	"paretowalk/tui/internal/screens/problem"
	"paretowalk/tui/internal/screens/start"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// deliver acts on what the session and the screens have sent.
func (a *app) deliver() {
	for msg := a.Receive(); msg != nil; msg = a.Receive() {
		switch msg := msg.(type) {
		case session.Began:
			a.root, a.overlays, a.explorer = payoff.New(a.Context), nil, explore.New(a.Context)
			a.showExplorer()
		case session.Arrived:
			a.showExplorer()
		case session.Carried:
			list.ShowBookmarks(a.Context)
		case session.Halted:
			a.typed = nil
		case session.Problem:
			a.open(problem.New(a.Context, msg, !a.starting()))
		case screens.Overlay:
			a.open(msg.Screen)
		case screens.Request:
			a.grant(msg)
		}
	}
}

func (a *app) grant(request screens.Request) {
	switch request {
	case screens.Start:
		a.beforeStart, a.root = a.root, start.New(a.Context)
	case screens.LeaveStart:
		if a.beforeStart != nil {
			a.root = a.beforeStart
		}
	case screens.Payoff:
		a.root = payoff.New(a.Context)
	case screens.Explorer:
		a.showExplorer()
	case screens.Frontier:
		a.showExplorer()
		a.explorer.ShowFrontier()
	case screens.Report:
		a.explorer.AskReport()
	case screens.Help:
		a.open(help.New(a.Context, a.keyGroups()))
	case screens.CloseTop:
		a.overlays = a.overlays[:max(0, len(a.overlays)-1)]
	case screens.CloseAll:
		a.overlays = nil
	case screens.ToggleMouse:
		a.toggleMouse()
	case screens.Quit:
		a.quit()
	case screens.Exit:
		a.exit()
	}
}

func (a *app) showExplorer() {
	if a.root != a.explorer && a.HasSolution() && a.Scale.HasPayoff() {
		a.root = a.explorer
		a.View() // lays out the plot, by whose cells a key that is typed ahead may move
	}
}

func (a *app) open(s screens.Screen) {
	a.Holding = false
	a.overlays = append(a.overlays, s)
}

func (a *app) starting() bool {
	_, starting := a.root.(*start.Screen)
	return starting
}

// keyGroups returns the keys of the top screen, then those of the explorer.
func (a *app) keyGroups() []widgets.Group {
	if a.top() == a.explorer {
		return a.explorer.Groups()
	}
	groups := []widgets.Group{{Heading: "On this screen", Bindings: a.top().Bindings()}}
	if !a.starting() {
		for _, g := range a.explorer.Groups() {
			g.Heading += ", while exploring"
			groups = append(groups, g)
		}
	}
	return groups
}
