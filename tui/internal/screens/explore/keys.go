package explore

import (
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/compare"
	"paretowalk/tui/internal/screens/details"
	"paretowalk/tui/internal/screens/history"
	"paretowalk/tui/internal/widgets"
)

func (e *Screen) Groups() []widgets.Group {
	return []widgets.Group{
		{Heading: "Steer", Bindings: e.steeringKeys()},
		{Heading: "Decide", Bindings: e.decidingKeys()},
		{Heading: "See", Bindings: e.seeingKeys()},
		{Heading: "Model", Bindings: e.ModelKeys()},
	}
}

func (e *Screen) Bindings() []widgets.Binding {
	var bindings []widgets.Binding
	for _, g := range e.Groups() {
		bindings = append(bindings, g.Bindings...)
	}
	return bindings
}

func (e *Screen) steeringKeys() []widgets.Binding {
	return []widgets.Binding{
		e.Digits(e.TradingHint("improve"), "improve that objective", e.Improve),
		widgets.On("space", e.TradingHint("step"), e.Step).Explained("one more step that way").Timed(widgets.InTurn),
		{Keys: []string{"left", "right"}, Label: "← →", Help: "step along the frontier", Timing: widgets.InTurn, Do: e.sidestep},
		widgets.On("g", widgets.HintIf(e.Objectives() > 2, "go on"), e.Hold).Explained("go on stepping until esc").Timed(widgets.InTurn),
		{Keys: []string{"+", "-", "=", "_"}, Label: "+ -", Help: "longer, shorter steps", Timing: widgets.Adjusting, Do: e.resizeStep},
		widgets.On("r", e.TradingHint("reference"), e.AskReference).Explained("type a reference point").Timed(widgets.Prompting),
		{Label: "click", Help: "set it on the plot"},
		widgets.On("f", widgets.HintIf(e.Objectives() == 2, "frontier"), e.ShowFrontier).Explained("trace the whole frontier").Timed(widgets.InTurn),
		widgets.On("l", "", func() { e.AskLimits(true) }).Explained("limits on objectives").Timed(widgets.Prompting),
		widgets.On("n", "", func() { e.ToggleWeights(true) }).Explained("normalized weights on, off").Timed(widgets.InTurn),
		widgets.On("esc", "", e.Stop).Explained("stop, or close what is open"),
	}
}

func (e *Screen) decidingKeys() []widgets.Binding {
	return []widgets.Binding{
		widgets.On("u", e.TradingHint("back"), e.Undo).Explained("back to the previous solution").Timed(widgets.InTurn),
		widgets.On("U", "", e.Redo).Or("ctrl+r").Explained("forward again (redo)").Timed(widgets.InTurn),
		widgets.On("b", "bookmark", func() { e.AskNote(e.Study.Position()) }).Explained("bookmark, with a note").Timed(widgets.Prompting),
		widgets.On("h", e.TradingHint("history"), func() { history.Show(e.Context) }).Explained("history; jump back into it"),
		widgets.On("B", "", func() { history.ShowBookmarks(e.Context) }).Explained("the bookmarks"),
		widgets.On("c", e.TradingHint("compare"), func() { compare.Shortlist(e.Context) }).Explained("compare side by side"),
		widgets.On("e", "export", e.offerExport).Explained("export data or a picture").Timed(widgets.Prompting),
	}
}

func (e *Screen) seeingKeys() []widgets.Binding {
	return []widgets.Binding{
		widgets.On("v", e.TradingHint("view"), e.nextChart).Explained("next chart"),
		{Keys: []string{"x", "y"}, Label: "x y", Help: "next objective on that axis", Do: e.nextAxis},
		{Keys: []string{"z", "Z", "0"}, Label: "z Z 0", Help: "zoom in, out, all; or wheel", Do: e.zoomKey},
		{
			Keys:  []string{"H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right"},
			Label: "H J K L", Help: "pan; or shift and arrows", Do: e.pan,
		},
		widgets.On("d", "details", func() { details.Show(e.Context, false) }).Or("up", "down").Explained("details: all variables"),
		widgets.On("/", "", func() { details.Show(e.Context, true) }).Explained("search the variables"),
		widgets.On("p", "", e.Goes(screens.Payoff)).Explained("the payoff table").Timed(widgets.Prompting),
		widgets.On("m", "", e.Goes(screens.ToggleMouse)).Explained("mouse off, to select text"),
	}
}
