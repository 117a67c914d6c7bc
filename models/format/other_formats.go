package format

import (
	"bytes"
	"errors"
	"regexp"
)

var (
	// An NL file starts with g (text) or b (binary) and options. Its next line counts variables, rows and objectives.
	nlHeader  = regexp.MustCompile(`^[gb][\d \t.e+-]*(#.*)?\r?\n *\d+ +\d+ +\d+`)
	jsonStart = regexp.MustCompile(`^\s*\{\s*"`)
)

// refuseOtherFormat names a format of modelling languages that is neither LP nor MPS, and says how to get one of those.
func refuseOtherFormat(data []byte) error {
	head := data[:min(len(data), 1024)]
	hasKey := func(key string) bool { return bytes.Contains(data, []byte(`"`+key+`"`)) }
	switch {
	case nlHeader.Match(head):
		return errors.New("this is AMPL's NL format, which is not supported; export LP or MPS instead:\n" +
			"  AMPL:  write mplan;   (this writes plan.mps)\n" +
			`  Pyomo: model.write("plan.lp", io_options={"symbolic_solver_labels": True})` + "\n" +
			`  JuMP:  write_to_file(model, "plan.lp")`)
	case !jsonStart.Match(head):
		return nil
	case hasKey("major") && hasKey("variables") && hasKey("constraints"):
		return errors.New("this is JuMP's MathOptFormat, which is not supported; export LP or MPS instead:\n" +
			`  write_to_file(model, "plan.lp")` + "\n" +
			"Those hold one objective, so write the others as named rows, and choose them with --maximize and --minimize")
	}
	return errors.New("this is JSON, but a model must be in LP or MPS format; a study opens with --study")
}
