package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/models"
)

// preferenceFlags say how a reference point is projected.
type preferenceFlags struct {
	normalize bool
	rho       float64
	limits    limitFlags
}

func (f *preferenceFlags) register(cmd *cobra.Command) {
	f.limits.register(cmd)
	cmd.Flags().BoolVar(&f.normalize, "normalize", false, "weigh each objective by 1 / its range")
	addFlag(cmd, &f.rho, parsePositive, "rho", "solve the paper's program (7) with this `R`; inexact")
}

func (f *preferenceFlags) forModel(m *models.Model) (engine.Preferences, error) {
	limits, err := f.limits.forModel(m)
	return engine.Preferences{Normalize: f.normalize, Rho: f.rho, Limits: limits}, err
}

// limitFlags say how bad the objectives may get.
type limitFlags []string

func (f *limitFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar((*[]string)(f), "limit", nil, "a `LIMIT`, as 'profit>=90' or 'cost<=40'; repeatable")
}

func (f *limitFlags) forModel(m *models.Model) (limits []engine.Limit, err error) {
	for _, text := range *f {
		limit, err := parseLimit(m, text)
		if err != nil {
			return nil, usagef("--limit '%s': %w", text, err)
		}
		limits = append(limits, limit)
	}
	return limits, nil
}

// parseLimit reads NAME>=V for a maximized objective, or NAME<=V for a minimized one.
func parseLimit(m *models.Model, text string) (engine.Limit, error) {
	text = strings.NewReplacer("≥", ">=", "≤", "<=").Replace(text)
	at := max(strings.LastIndex(text, ">="), strings.LastIndex(text, "<="))
	if at < 0 {
		return engine.Limit{}, errors.New("write 'NAME>=V' or 'NAME<=V', in quotes so that the shell leaves > and < alone")
	}
	i, err := findObjective(m, text[:at])
	if err != nil {
		return engine.Limit{}, err
	}
	relation, number := text[at:at+2], strings.TrimSpace(text[at+2:])
	value, err := parseNumber(number)
	if err != nil {
		return engine.Limit{}, err
	}
	o, sense, fitting := m.Objectives[i], "maximized", ">="
	if o.Sense == models.Minimize {
		sense, fitting = "minimized", "<="
	}
	if relation != fitting {
		return engine.Limit{}, fmt.Errorf("%s is %s, and a limit says how bad it may get, not how good: write '%s%s%s'", o.Name, sense, o.Name, fitting, number)
	}
	return engine.Limit{Objective: i, Value: value}, nil
}

// checkReference accepts nil, or a value for each objective.
func checkReference(m *models.Model, reference []float64) error {
	if reference == nil || len(reference) == len(m.Objectives) {
		return nil
	}
	return usagef("--ref needs one value for each objective (%s), but has %d; write decimals with a point", listObjectives(m), len(reference))
}
