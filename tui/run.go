// Package tui is the interactive app in which a decision maker explores a model's Pareto
// frontier, compares solutions and keeps a study of them.
package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/widgets"
)

// Config says what the app opens, and how.
type Config struct {
	// Source is the model to open, with its Path as the user typed it. If Path is empty,
	// the app reopens Study, or without one offers the examples and a file picker.
	Source study.Source
	// Load reads a model: a file, an example or standard input. With it come notes for the
	// user, and the source from which it can be read again, which is zero if there is none.
	Load func(study.Source) (model *models.Model, resolved study.Source, notes []string, err error)
	// Study is the file that keeps the exploration. If it is empty, the study is kept in
	// the user's state directory.
	Study string
	// ASCII draws without braille or any other character outside ASCII.
	ASCII bool
	// Options configure the solver. If Pessimistic is not set, a resumed study keeps its own reading.
	Options engine.Options
	// Preferences gives the weights and limits to start with; those that it sets replace a
	// resumed study's. It may be nil.
	Preferences func(*models.Model) (engine.Preferences, error)
	// Pins gives the leader's variables to hold from the start; if there are any, they replace a resumed
	// study's. It may be nil.
	Pins func(*models.Model) ([]engine.Fix, error)
	// Version is that of the program, for the report. It may be empty.
	Version string
}

// Run shows the app on the terminal until the user quits, ctx ends or the process is told
// to stop, and restores the terminal in every case. If the model or the study cannot be
// opened, it returns the error without touching the terminal. A panic in the app's work
// ends it with an error, after the study is saved.
func Run(ctx context.Context, config Config) error {
	renderer := terminalRenderer(os.Stdout)
	lipgloss.SetDefaultRenderer(renderer)
	a, err := newApp(ctx, config, widgets.TerminalTheme(config.ASCII))
	if err != nil {
		return err
	}
	a.Jobs.Later(a.background.ask(os.Stdout, renderer.SetHasDarkBackground))
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()

	program := tea.NewProgram(a, tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler(), tea.WithFilter(assumeSize))
	defer context.AfterFunc(ctx, program.Quit)()
	_, err = program.Run()

	farewell, unsaved := a.ShutDown()
	if farewell != "" {
		fmt.Fprintln(os.Stderr, farewell)
	}
	return errors.Join(err, a.fault, unsaved)
}

// assumeSize gives 80x24 to a terminal that reports no size, as a serial line or a container's
// may. It is a filter because Bubble Tea's renderer needs the size too, to erase old text.
func assumeSize(_ tea.Model, msg tea.Msg) tea.Msg {
	if size, ok := msg.(tea.WindowSizeMsg); ok {
		return tea.WindowSizeMsg{Width: cmp.Or(size.Width, 80), Height: cmp.Or(size.Height, 24)}
	}
	return msg
}
