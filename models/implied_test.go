package models_test

import (
	"strings"
	"testing"

	"paretowalk/models/format"
)

func TestARefusalNamesWhatLacksABound(t *testing.T) {
	const toll = "max\n toll * y\nfollower min\n toll * y + 5 z\nfollower st\n need: y + z >= 4\n lanes: y <= size\nfollower variables\n y z\n"
	for text, says := range map[string]string{
		toll + "bounds\n size <= 3\n": "size in the follower's row lanes; make it a bounded integer",
		toll + "general\n size\n":     "size in the follower's row lanes; give it both bounds",
		"max\n y\nfollower min\n y\nfollower st\n need: y >= x\nfollower variables\n y\ngeneral\n x y\n":     "integer x is in the row need",
		"max\n p * y\nst\n y <= 3\n p <= 2\nfollower min\n p * y - y\nfollower variables\n y\ngeneral\n y\n": "y has no bound on one side, and none was found from the follower's own rows",
	} {
		_, err := format.Read(strings.NewReader(text+"end"), "m.lp", format.Options{})
		if err == nil || !strings.Contains(err.Error(), says) || strings.Contains(err.Error(), "relax") {
			t.Errorf("the error is %v, not that %s", err, says)
		}
	}
}
