package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/models"
)

// fixFlags hold variables of the leader.
type fixFlags []string

func (f *fixFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar((*[]string)(f), "fix", nil, "hold a leader's variable: `NAME=VALUE`; repeatable")
}

func (f *fixFlags) forModel(m *models.Model) (fixes []engine.Fix, err error) {
	for _, text := range *f {
		fix, err := parseFix(m, text)
		if err == nil {
			_, err = engine.WithFixes(m, []engine.Fix{fix})
		}
		if err != nil {
			return nil, usagef("--fix '%s': %w", text, err)
		}
		fixes = append(fixes, fix)
	}
	return fixes, nil
}

// apply returns the model with the variables held.
func (f *fixFlags) apply(m *models.Model) (*models.Model, error) {
	fixes, err := f.forModel(m)
	if err != nil {
		return nil, err
	}
	return engine.WithFixes(m, fixes)
}

func parseFix(m *models.Model, text string) (engine.Fix, error) {
	at := strings.LastIndexByte(text, '=')
	if at < 0 {
		return engine.Fix{}, errors.New("write NAME=VALUE")
	}
	name := strings.TrimSpace(text[:at])
	j := findVariable(m, name)
	if j < 0 {
		return engine.Fix{}, fmt.Errorf("there is no variable %q; check lists the leader's", name)
	}
	value, err := parseNumber(text[at+1:])
	return engine.Fix{Variable: j, Value: value}, err
}
