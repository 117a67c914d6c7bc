package format

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"paretowalk/models"
)

const annotated = `\ A regulator sets
\ quotas on steel.
\ @unit cost: million euros
\ ------
\ The figures are made up.
\ @unit *_quota, coal: Mt a year
min
 \ not part of the description
 cost: coal + gas_quota + coal_quota + ship(a,b) \ @unit ship(a,*): t: net
st
 smoke: coal >= 1
\ @unit smoke: Mt of CO₂
\ @unit gas_quota: TWh
end`

func checkUnits(t *testing.T, m *models.Model, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	names, units := unitHolders(m)
	for i, name := range names {
		if *units[i] != "" {
			got[name] = *units[i]
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the units are %q, want %q", got, want)
	}
}

func TestCommentsGiveADescriptionAndUnits(t *testing.T) {
	loaded := mustRead(t, annotated)
	if want := "A regulator sets quotas on steel.\nThe figures are made up."; loaded.Model.Description != want || loaded.Notes != nil {
		t.Errorf("description %q, notes %q", loaded.Model.Description, loaded.Notes)
	}
	checkUnits(t, loaded.Model, map[string]string{
		"cost": "million euros", "coal": "Mt a year", "coal_quota": "Mt a year", "gas_quota": "TWh", "ship(a,b)": "t: net",
	})
	checkLPRoundTrip(t, loaded.Model)
	checkMPSRoundTrip(t, loaded.Model)
}

func TestMPSCommentsStartWithAStar(t *testing.T) {
	loaded := mustRead(t, "*SENSE:Minimize\n* A plan.\nNAME p\n* @unit *: t\n* @unit c: maximized euros\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n")
	if loaded.Model.Description != "A plan." || loaded.Notes != nil {
		t.Errorf("description %q, notes %q", loaded.Model.Description, loaded.Notes)
	}
	checkUnits(t, loaded.Model, map[string]string{"c": "maximized euros", "x": "t"})
}

func TestUnitsFollowTheRolesAndTheOptionOverridesTheFile(t *testing.T) {
	options := Options{Roles: Roles{Objectives: "min smoke\nmax coal"}, Units: "*_quota=\nship(*)=a=b"}
	loaded, err := Read(strings.NewReader(annotated), "m", options)
	if err != nil || strings.Contains(strings.Join(loaded.Notes, ""), unitMark) {
		t.Fatal(err, loaded.Notes)
	}
	checkUnits(t, loaded.Model, map[string]string{"smoke": "Mt of CO₂", "coal": "Mt a year", "ship(a,b)": "a=b"})
	for _, units := range []string{"coal", "=t", "oil=t"} {
		_, err := Read(strings.NewReader(annotated), "m", Options{Units: units})
		if !errors.Is(err, ErrRoles) {
			t.Errorf("--unit %s: %v", units, err)
		}
	}
}

func TestFaultyAnnotationsNeverStopAModel(t *testing.T) {
	loaded := mustRead(t, "\\ red \x1b[31m\u202e\n\\ @unit x: \x1b]0;t\a\n\\ @unit y: t\n\\ @unit x t\n\\ @unit x: "+strings.Repeat("t", 2000)+"\nmax x\nend")
	if m := loaded.Model; !isSafe(m.Description+m.Variables[0].Unit) || len(loaded.Notes) != 2 {
		t.Errorf("description %q, unit %q, notes %q", m.Description, m.Variables[0].Unit, loaded.Notes)
	}
}

func TestAnnotationsKeepTheirJoiners(t *testing.T) {
	const word = "می\u200cشود"
	m := mustRead(t, "\\ "+word+"\n\\ @unit x: "+word+"\nmax x\nend").Model
	if m.Description != word || m.Variables[0].Unit != word {
		t.Errorf("description %q, unit %q", m.Description, m.Variables[0].Unit)
	}
	checkLPRoundTrip(t, m)
}
