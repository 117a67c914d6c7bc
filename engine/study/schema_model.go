package study

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"paretowalk/models"
)

type revision struct {
	Source Source `json:"source"`
	model
}

type model struct {
	Name       string      `json:"name"`
	Variables  []variable  `json:"variables"`
	Objectives []objective `json:"objectives"`
	Rows       []row       `json:"rows"`
	Follower   *objective  `json:"follower,omitempty"`
	Prices     []price     `json:"prices,omitempty"`
	Conditions []condition `json:"conditions,omitempty"`

	Description string `json:"description,omitempty"`
}

type price struct {
	Variable int `json:"variable"`
	Row      int `json:"row"`
}

type product struct {
	A    int     `json:"a"`
	B    int     `json:"b"`
	Coef float64 `json:"coefficient"`
}

type variable struct {
	Name string `json:"name"`
	bounds
	Integer  bool   `json:"integer,omitempty"`
	Follower bool   `json:"follower,omitempty"`
	Unit     string `json:"unit,omitempty"`
}

type objective struct {
	Name  string `json:"name"`
	Sense string `json:"sense"`
	terms
	Constant float64 `json:"constant,omitempty"`
	Unit     string  `json:"unit,omitempty"`
}

type row struct {
	Name string `json:"name"`
	terms
	bounds
	Follower bool       `json:"follower,omitempty"`
	When     *indicator `json:"when,omitempty"`
}

type terms struct {
	Variables    []int     `json:"variables"`
	Coefficients []float64 `json:"coefficients"`
	Products     []product `json:"products,omitempty"`
}

// bounds leaves out an infinite side, for which JSON has no number.
type bounds struct {
	Lower *float64 `json:"lower,omitempty"`
	Upper *float64 `json:"upper,omitempty"`
}

func storeModel(m *models.Model) model {
	stored := model{
		Name: m.Name, Description: m.Description,
		Variables: convert(m.Variables, func(v models.Variable) variable {
			return variable{v.Name, storeBounds(v.Lower, v.Upper), v.Integer, v.Owner == models.Follower, v.Unit}
		}),
		Objectives: convert(m.Objectives, storeObjective),
		Rows: convert(m.Rows, func(r models.Row) row {
			return row{r.Name, storeTerms(r.Terms, r.Products), storeBounds(r.Lower, r.Upper), r.Owner == models.Follower, (*indicator)(r.When)}
		}),
		Prices:     convert(m.Prices, func(p models.Price) price { return price(p) }),
		Conditions: convert(m.Conditions, storeCondition),
	}
	if m.Follower != nil {
		stored.Follower = new(storeObjective(*m.Follower))
	}
	return stored
}

func storeObjective(o models.Objective) objective {
	return objective{o.Name, o.Sense.String(), storeTerms(o.Terms, o.Products), o.Constant, o.Unit}
}

func storeTerms(list []models.Term, products []models.Product) terms {
	return terms{
		Variables:    convert(list, func(t models.Term) int { return t.Var }),
		Coefficients: convert(list, func(t models.Term) float64 { return t.Coef }),
		Products:     convert(products, func(p models.Product) product { return product(p) }),
	}
}

func storeBounds(lower, upper float64) bounds {
	var b bounds
	if !math.IsInf(lower, -1) {
		b.Lower = &lower
	}
	if !math.IsInf(upper, +1) {
		b.Upper = &upper
	}
	return b
}

// fingerprint is equal for models that differ at most in their units, their description and
// their own name, which often is just the name of their file. It is the same in every version of the format.
func (m model) fingerprint() string {
	m.Name, m.Description = "", ""
	m.Variables = convert(m.Variables, func(v variable) variable {
		v.Unit = ""
		return v
	})
	m.Objectives = convert(m.Objectives, objective.withoutUnit)
	if m.Follower != nil {
		m.Follower = new(m.Follower.withoutUnit())
	}
	sum := sha256.New()
	if json.NewEncoder(sum).Encode(m) != nil {
		return "" // it holds a NaN, and restore refuses it
	}
	return hex.EncodeToString(sum.Sum(nil))
}

func (o objective) withoutUnit() objective {
	o.Unit = ""
	return o
}

// sameWording reports whether two models with one fingerprint also have the same units and description.
func sameWording(a, b *models.Model) bool {
	return a.Description == b.Description && (a.Follower == nil || a.Follower.Unit == b.Follower.Unit) &&
		slices.EqualFunc(a.Variables, b.Variables, func(v, w models.Variable) bool { return v.Unit == w.Unit }) &&
		slices.EqualFunc(a.Objectives, b.Objectives, func(o, p models.Objective) bool { return o.Unit == p.Unit })
}

func (m model) restore() (*models.Model, error) {
	var faults []error
	restoreTerms := func(t terms) []models.Term {
		list, err := t.restore()
		faults = append(faults, err)
		return list
	}
	restoreObjective := func(o objective) models.Objective {
		sense, err := parseName(o.Sense, models.Minimize, models.Maximize)
		faults = append(faults, err)
		return models.Objective{Name: o.Name, Sense: sense, Terms: restoreTerms(o.terms), Constant: o.Constant, Products: o.products(), Unit: o.Unit}
	}
	restored := &models.Model{
		Name: m.Name, Description: m.Description,
		Variables: convert(m.Variables, func(v variable) models.Variable {
			lower, upper := v.restore()
			return models.Variable{Name: v.Name, Lower: lower, Upper: upper, Integer: v.Integer, Owner: owner(v.Follower), Unit: v.Unit}
		}),
		Objectives: convert(m.Objectives, restoreObjective),
		Rows: convert(m.Rows, func(r row) models.Row {
			lower, upper := r.bounds.restore()
			return models.Row{
				Name: r.Name, Terms: restoreTerms(r.terms), Lower: lower, Upper: upper, Owner: owner(r.Follower),
				Products: r.products(), When: (*models.Indicator)(r.When),
			}
		}),
		Prices: convert(m.Prices, func(p price) models.Price { return models.Price(p) }),
		Conditions: convert(m.Conditions, func(c condition) models.Condition {
			restored, err := c.restore()
			faults = append(faults, err)
			return restored
		}),
	}
	if m.Follower != nil {
		restored.Follower = new(restoreObjective(*m.Follower))
	}
	if err := cmp.Or(faults...); err != nil {
		return nil, err
	}
	return restored, restored.Validate()
}

func (t terms) restore() ([]models.Term, error) {
	if len(t.Variables) != len(t.Coefficients) {
		return nil, errors.New("a row or objective has unequal numbers of variables and coefficients")
	}
	var list []models.Term
	for i, v := range t.Variables {
		list = append(list, models.Term{Var: v, Coef: t.Coefficients[i]})
	}
	return list, nil
}

func (t terms) products() []models.Product {
	return convert(t.Products, func(p product) models.Product { return models.Product(p) })
}

func (b bounds) restore() (lower, upper float64) {
	lower, upper = math.Inf(-1), math.Inf(+1)
	if b.Lower != nil {
		lower = *b.Lower
	}
	if b.Upper != nil {
		upper = *b.Upper
	}
	return lower, upper
}

func owner(follower bool) models.Player {
	if follower {
		return models.Follower
	}
	return models.Leader
}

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
