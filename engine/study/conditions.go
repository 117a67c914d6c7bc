package study

import "paretowalk/models"

// The JSON of a model's conditions. A reader that does not know these members refuses the study, as it does any unknown one.

type indicator struct {
	Variable int     `json:"variable"`
	Value    float64 `json:"value"`
}

type condition struct {
	Name      string    `json:"name"`
	Kind      string    `json:"kind"`
	Variables []int     `json:"variables"`
	Values    []float64 `json:"values,omitempty"`
}

func storeCondition(c models.Condition) condition {
	return condition{c.Name, c.Kind.String(), c.Variables, c.Values}
}

func (c condition) restore() (models.Condition, error) {
	kind, err := parseName(c.Kind,
		models.SOS1, models.SOS2, models.SemiContinuous, models.Max, models.Min, models.Abs, models.And, models.Or, models.Piecewise)
	return models.Condition{Name: c.Name, Kind: kind, Variables: c.Variables, Values: c.Values}, err
}
