package report_test

import (
	"strings"
	"testing"

	"paretowalk/engine/report"
)

func TestASettingIsNotRoundedOntoItsThreshold(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 2: "2", 2.9999999999999: "3", 1.99993896484375: "1.999939", 999.99994: "999.9999",
		1234.5595: "1234.5595", 99999.99994: "99999.9999", -60.0000019: "-60.000002",
	} {
		if got := report.Setting(value); got != want {
			t.Errorf("%v is written %s, want %s", value, got, want)
		}
	}
}

func TestADocumentStatesItsReading(t *testing.T) {
	solution := at(16, 8)
	solution.WorstCase = []float64{-32, 18}
	for _, pessimistic := range []bool{false, true} {
		d := report.Projection(example1(), nil, solution, nil)
		d.Pessimistic = pessimistic
		var text, json, csv strings.Builder
		must(t, d.Write(&text, report.Text))
		must(t, d.Write(&json, report.JSON))
		must(t, d.Write(&csv, report.CSV))
		if stated := strings.Contains(csv.String(), ",reading\n") && strings.HasSuffix(csv.String(), ",pessimistic\n"); stated != pessimistic {
			t.Errorf("with Pessimistic %t the CSV is\n%s", pessimistic, &csv)
		}
		reading, prose := report.Reading(pessimistic), strings.ToLower(strings.Join(strings.Fields(text.String()), " "))
		if !strings.Contains(prose, reading+" reading") || strings.Contains(prose, "worst case") == pessimistic {
			t.Errorf("the %s text is\n%s", reading, &text)
		}
		if !strings.Contains(json.String(), `"reading":"`+reading+`"`) {
			t.Errorf("the %s JSON is\n%s", reading, &json)
		}
	}
}
