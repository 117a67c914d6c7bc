package models_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"paretowalk/models"
)

func TestValidateNamesTheFault(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for want, spoil := range map[string]func(*models.Model){
		"no objective":                                 func(m *models.Model) { m.Objectives = nil },
		"no variables":                                 func(m *models.Model) { m.Variables = nil },
		"101 objectives; the limit is 100":             func(m *models.Model) { m.Objectives = make([]models.Objective, 101) },
		"2000001 variables":                            func(m *models.Model) { m.Variables = make([]models.Variable, models.MaxVariables+1) },
		"2000001 rows":                                 func(m *models.Model) { m.Rows = make([]models.Row, models.MaxRows+1) },
		"variable 2 has no name":                       func(m *models.Model) { m.Variables[1].Name = "" },
		"two variables are named x":                    func(m *models.Model) { m.Variables[1].Name = "x" },
		"two objectives are named F1":                  func(m *models.Model) { m.Objectives[1].Name = "F1" },
		`model name "\x1b[2J" has a`:                   func(m *models.Model) { m.Name = "\x1b[2J" },
		`row name "a\nb" has a control`:                func(m *models.Model) { m.Rows[0].Name = "a\nb" },
		`"\u202e" has a control`:                       func(m *models.Model) { m.Follower.Name = "\u202e" },
		"not valid UTF-8":                              func(m *models.Model) { m.Variables[0].Name = "\x9b" },
		"longer than 1024 bytes":                       func(m *models.Model) { m.Variables[0].Name = strings.Repeat("x", 1025) },
		"row l1: the coefficient of x is not a number": func(m *models.Model) { m.Rows[0].Terms[0].Coef = nan },
		"objective f: the coefficient of y is 1e+20":   func(m *models.Model) { m.Follower.Terms[0].Coef = 1e20 },
		"the constant is +Inf":                         func(m *models.Model) { m.Objectives[0].Constant = inf },
		"variable x: the lower limit":                  func(m *models.Model) { m.Variables[0].Lower = inf },
		"row l2: the upper limit":                      func(m *models.Model) { m.Rows[1].Upper = nan },
		"no variable with index 2":                     func(m *models.Model) { m.Rows[0].Terms[0].Var = 2 },
		"y has two terms":                              func(m *models.Model) { m.Rows[0].Terms[0].Var = 1 },
		"7 is not a sense":                             func(m *models.Model) { m.Objectives[0].Sense = 7 },
		"7 is not a player":                            func(m *models.Model) { m.Rows[0].Owner = 7 },
		"the variable y but no objective":              func(m *models.Model) { m.Follower = nil },
		"the row l1 but no objective":                  func(m *models.Model) { m.Follower, m.Variables[1].Owner = nil, models.Leader },
		"an objective but no variables":                func(m *models.Model) { m.Variables[1].Owner = models.Leader },
	} {
		m := example(t, "example1")
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnIntegerFollowerMaySeeOnlyBoundedIntegers(t *testing.T) {
	m := example(t, "example1")
	m.Variables[1].Integer = true
	if err := m.Validate(); !errors.Is(err, models.ErrIntegerFollower) || !strings.Contains(err.Error(), "variable x") {
		t.Errorf("got %v", err)
	}
	m.Variables[0].Integer = true // the rows bound it
	if err := m.Validate(); err != nil {
		t.Error(err)
	}
}

func TestAnInfeasibleModelIsValid(t *testing.T) {
	m := example(t, "example1")
	m.Variables[0].Upper, m.Rows[0].Lower = -1, 99
	if err := m.Validate(); err != nil {
		t.Error(err)
	}
}

func TestAnIntegerFollowerMayFaceBoundedPricesOnItsIntegers(t *testing.T) {
	for want, spoil := range map[string]func(price, quantity *models.Variable){
		"night_price has no bound":         func(price, _ *models.Variable) { price.Lower = math.Inf(-1) },
		"night_price * car_night are cont": func(_, quantity *models.Variable) { quantity.Integer = false },
	} {
		m := example(t, "tariff")
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		for i := range m.Objectives {
			m.Objectives[i].Products = nil
		}
		p := m.Follower.Products[0]
		spoil(&m.Variables[p.A], &m.Variables[p.B])
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
