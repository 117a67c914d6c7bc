package explore

import (
	"strconv"

	"paretowalk/engine/study"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/compare"
	"paretowalk/tui/internal/screens/details"
	"paretowalk/tui/internal/screens/list"
	"paretowalk/tui/internal/widgets"
)

// Groups lists the keys under the headings of the help.
func (e *Screen) Groups() []widgets.Group {
	return []widgets.Group{
		{Heading: "Steer", Bindings: e.steeringKeys()},
		{Heading: "Decide", Bindings: e.decidingKeys()},
		{Heading: "See", Bindings: e.seeingKeys()},
		{Heading: "Model", Bindings: e.ModelKeys()},
	}
}

// Bindings implements screens.Screen.
func (e *Screen) Bindings() []widgets.Binding {
	var bindings []widgets.Binding
	for _, g := range e.Groups() {
		bindings = append(bindings, g.Bindings...)
	}
	return bindings
}

func (e *Screen) steeringKeys() []widgets.Binding {
	var keys []widgets.Binding
	if e.HasSolution() && e.Current().Better != nil { // it comes first, where no window is too narrow for its hint
		keys = append(keys, widgets.On("enter", "go to the better one", e.GoToBetter).Timed(widgets.InTurn))
	}
	if e.HasSolution() && e.Current().Move.Kind == study.Unproved {
		keys = append(keys, widgets.On("enter", "prove", e.Prove).Explained("search again, for a proof").Timed(widgets.InTurn))
	}
	safe := widgets.On("s", "", e.GoSafe).Explained("the nearest safe decision").Timed(widgets.InTurn)
	if e.HasSolution() && e.Scale.Risks(e.Current().Solution) != nil {
		safe.Hint = "make it safe"
	}
	arrows := widgets.Binding{Keys: []string{"left", "right"}, Label: "← →", Help: "step along the frontier", Timing: widgets.InTurn, Do: e.sidestep}
	if e.Scale.Objectives() > 2 {
		arrows = widgets.Binding{Keys: []string{"left", "right", "up", "down"}, Label: "arrows", Help: "next choice on the plot", Timing: widgets.InTurn, Do: e.chooseToward}
	}
	return append(keys, []widgets.Binding{
		e.Digits(e.TradingHint("improve"), "improve that objective", func(j int) { e.Stride(j, nil) }),
		widgets.On("space", e.TradingHint("step"), e.Step).Explained("one more step that way").Timed(widgets.InTurn),
		safe,
		arrows,
		widgets.On("g", widgets.HintIf(e.Scale.Objectives() > 2, "go on"), e.Hold).Explained("go on stepping until esc").Timed(widgets.InTurn),
		{Keys: []string{"+", "-", "=", "_"}, Label: "+ -", Help: "longer, shorter steps", Timing: widgets.Adjusting, Do: e.resizeStep},
		widgets.On("r", e.TradingHint("reference"), e.AskReference).Explained("reference point; or click").Timed(widgets.Prompting),
		widgets.On("f", widgets.HintIf(e.Scale.Objectives() == 2, "frontier"), e.ShowFrontier).Explained("the whole frontier").Timed(widgets.InTurn),
		widgets.On("l", "", func() { e.AskLimits(true) }).Explained("limits on objectives").Timed(widgets.Prompting),
		widgets.On("k", "", e.keep).Explained("keep what was just improved").Timed(widgets.Prompting),
		e.PinKey("", screens.AnyName),
		e.ReadingKey(),
		widgets.On("n", "", func() { e.ToggleWeights(true) }).Explained("normalized weights on, off").Timed(widgets.InTurn),
		widgets.On("esc", "", e.StopAll).Explained("stop, or close what is open"),
	}...)
}

// keep holds the objective that was last improved, or asks which one.
func (e *Screen) keep() {
	if j := e.Study.Settings().Direction.Objective; j >= 0 || e.Scale.Objectives() == 1 {
		e.Keep(max(j, 0))
		return
	}
	offered := make([]screens.Choice, e.Scale.Objectives())
	for j := range offered {
		offered[j] = screens.Choice{Key: strconv.Itoa(j + 1), Text: e.Scale.Name(j), Pick: func() { e.Keep(j) }}
	}
	e.Offer("Keep which objective at its value?", offered...)
}

func (e *Screen) decidingKeys() []widgets.Binding {
	final := screens.FinalKey(func() { e.Decide(e.Study.Position()) })
	final.Hint = e.TradingHint(final.Hint)
	return []widgets.Binding{
		widgets.On("u", e.TradingHint("back"), e.Undo).Explained("back to the previous solution").Timed(widgets.InTurn),
		widgets.On("U", "", e.Redo).Or("ctrl+r").Explained("forward again (redo)").Timed(widgets.InTurn),
		e.TryKey("what if", screens.AnyName),
		widgets.On("b", "bookmark", func() { e.AskNote(e.Study.Position()) }).Explained("bookmark, with a note").Timed(widgets.Prompting),
		list.Keys(e.Context),
		widgets.On("c", e.TradingHint("compare"), func() { compare.Kept(e.Context) }).Explained("compare side by side"),
		final,
		widgets.On("e", "export", e.offerExport).Explained("export data or a picture").Timed(widgets.Prompting),
	}
}

func (e *Screen) seeingKeys() []widgets.Binding {
	return []widgets.Binding{
		widgets.On("v", e.TradingHint("view"), e.nextChart).Explained("next chart"),
		{Keys: []string{"x", "y", "t"}, Label: "x y t", Help: "next objective: axis, shade", Do: e.nextAxis},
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
