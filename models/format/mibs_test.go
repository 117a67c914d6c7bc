package format

import (
	"strings"
	"testing"
)

// The objective stands between the rows, where an index must skip it.
const (
	instance = "NAME m\nROWS\n L a\n N z\n L b\n L N\nCOLUMNS\n x z 1 a 1\n y b 1 N 1\nENDATA\n"
	bilevel  = "min z: 1·x; *min f: 2·y; a: 1·x [-Inf,0]; *b: 1·y [-Inf,0]; *N: 1·y [-Inf,0]; *y [0,Inf]"
	indices  = "N 1\nM 2\nLC 1\nLR 1\nLR 2\nLO 2\nOS 1\n"
	sections = "@NUMVARS\n1\n@NUMCONSTRS\n2\n@VARSBEGIN\ny 2.\n@VARSEND\n@CONSTRSBEGIN\nb\nN\n@CONSTRSEND\n@NAME\nmy model\n"
)

func mustLoad(t *testing.T, path string, options Options) Loaded {
	t.Helper()
	loaded, err := Load(path, options)
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func TestEveryFormOfAuxiliaryFile(t *testing.T) {
	for form, text := range map[string]string{
		"indices":         indices,
		"one line":        strings.ReplaceAll(indices, "\n", " "),
		"names":           "N 1\r\nM 2\r\nLC y\r\nLR b\r\nLR N\r\nLO 2\r\nOS 1\r\n",
		"early sections":  "N 1\nM 2\n@VARSBEGIN\ny 2\n@CONSTSBEGIN\nb\nN\nOS 1\n",
		"BOBILib":         sections + "@MPS\nm.mps\n",
		"the MibS manual": strings.ReplaceAll(sections, "CONSTRS", "CONSTR"),
		"@OBJSENSE":       sections + "@OBJSENSE\nMIN\n",
		"lower-case":      strings.ToLower(indices),
	} {
		t.Run(form, func(t *testing.T) {
			path := folder(t, "m.mps", instance, "f.txt", text)
			checkModel(t, mustLoad(t, path("m.mps"), Options{Aux: path("f.txt")}).Model, bilevel)
		})
	}
}

func TestTheTwoAuxiliaryFilesOfExample1Agree(t *testing.T) {
	byIndex := mustLoad(t, "testdata/example1.mps", Options{Aux: "testdata/example1-indices.aux"}).Model
	byName := mustLoad(t, "testdata/example1-sections.aux", Options{}).Model
	checkModel(t, byIndex, strings.Replace(describe(byName), "*min f: 1·y", "*max f: -1·y", 1))
}

func TestFindingTheOtherFile(t *testing.T) {
	const lp = "min\n z: x\nst\n a: x <= 0\n b: y <= 0\n N: y <= 0\nend\n"
	plain := describe(mustRead(t, lp).Model)
	for _, c := range []struct {
		name       string
		files      []string // the first is loaded
		want, note string
	}{
		{"beside the model", []string{"m.mps", instance, "m.aux", indices}, bilevel, "read from the auxiliary file"},
		{"beside a gzipped model", []string{"m.mps.gz", gzipped(t, instance), "m.aux", indices}, bilevel, "m.aux"},
		{"named MPS", []string{"f.aux", sections + "@MPS\nmy model.mps\n", "my model.mps", instance}, bilevel, ""},
		{"named LP", []string{"f.aux", sections + "@LP\nm.lp\n", "m.lp", lp}, bilevel, ""},
		{"named, then moved and gzipped", []string{"f.aux", sections + "@MPS\nC:\\data\\m.mps\n", "m.mps.gz", gzipped(t, instance)}, bilevel, ""},
		{"unnamed", []string{"m.aux", indices, "m.mps", instance}, bilevel, "has the same name"},
		{"that of another format", []string{"m.lp", lp, "m.mps", instance, "m.aux", sections + "@MPS\nm.mps"}, plain, "was not used"},
		{"named .txt", []string{"m.mps", instance, "m.txt", indices}, bilevel, "m.txt"},
		{"a maximizing follower", []string{"m.mps", instance, "m.aux", "@OBJSENSE\nMAX\n" + sections}, strings.Replace(bilevel, "*min", "*max", 1), "m.aux"},
		{"prose in a .txt", []string{"m.lp", lp, "m.txt", "Notes on the model"}, plain, ""},
		{"a broken .txt", []string{"m.lp", lp, "m.txt", "N is the count"}, plain, "was not used"},
		{"that of LaTeX", []string{"m.lp", lp, "m.aux", "\\relax\n"}, plain, ""},
		{"a lost one", []string{"m.mps", "* paretowalk: follower min 0 \"f\"\n" + instance}, plain, "no follower without it"},
	} {
		t.Run(c.name, func(t *testing.T) {
			loaded := mustLoad(t, folder(t, c.files...)(c.files[0]), Options{})
			checkModel(t, loaded.Model, c.want)
			checkNote(t, loaded, c.note)
		})
	}
}

func TestBrokenAuxiliaryFiles(t *testing.T) {
	edit := func(from, to string) string { return strings.Replace(indices, from, to, 1) }
	for text, want := range map[string]string{
		indices + "IC 1\nIB 4\n": "interdiction",
		edit("N 1", "N 2"):       "variables is given as 2, but the file lists 1",
		edit("LR 2\n", ""):       "rows is given as 2, but the file lists 1",
		edit("LO 2\n", ""):       "there are 0 for 1",
		edit("LR 2", "LR 3"):     "f.aux:5:4: there is no row 3: the model has 3, counted from 0",
		edit("LC 1", "LC -1"):    "there is no variable -1",
		edit("LR 2", "LR 1"):     "listed twice",
		edit("LC 1", "LC w"):     `no variable named "w"`,
		edit("OS 1", "OS 0"):     "1 to minimize or -1 to maximize",
		edit("LO 2", "LO 2,5"):   "decimal comma",
		edit("N 1", "N one"):     "expected a count",
		edit("OS", "XS"):         "expected a keyword",
		"N 0\nM 0\n":             "no variable of the follower",
		"@VARSBEGIN\ny":          "found the end of the file",
	} {
		path := folder(t, "m.mps", instance, "f.aux", text)
		_, err := Load(path("m.mps"), Options{Aux: path("f.aux")})
		checkError(t, err, want)
	}
}

func TestFilesThatDoNotGoTogether(t *testing.T) {
	path := folder(t, "f.aux", indices, "lost.aux", sections+"@MPS\ngone.mps", "self.aux", sections+"@MPS\nself.aux",
		"own.lp", fixture(t, "as-typed.lp"))
	for _, c := range []struct{ model, aux, want string }{
		{path("f.aux"), "", "does not name its model"},
		{path("lost.aux"), "", `"gone.mps" was not found`},
		{path("self.aux"), "", "found an auxiliary file"},
		{path("f.aux"), path("f.aux"), "one of them must be the model"},
		{path("own.lp"), path("f.aux"), "a follower of its own"},
		{path("own.lp"), path("none.aux"), "none.aux: "},
	} {
		_, err := Load(c.model, Options{Aux: c.aux})
		checkError(t, err, c.want)
	}
}

func TestInterdictionIsReadAsMibSReadsIt(t *testing.T) {
	const model, follower = "min\n value: - 5 a - 4 b\nst\n room: 2 a + 3 b <= 4\nbounds\n a <= 2\n b <= 1\ngeneral\n a b\nend",
		"N 2\nM 3\nLC 2\nLC 3\nLR 1\nLR 2\nLR 3\nLO -5\nLO -4\nOS 1\n"
	load := func(model, aux string, roles Roles) (Loaded, error) {
		path := folder(t, "m.lp", model, "m.aux", follower+aux)
		return Load(path("m.lp"), Options{Aux: path("m.aux"), Roles: roles})
	}
	const rest = "*room: 2·a 3·b [-Inf,4]; *open_a: 2·block_a 1·a [-Inf,2]; *open_b: 1·block_b 1·b [-Inf,1]; " +
		"block_a int [0,1]; block_b int [0,1]; *a int [0,2]; *b int [0,1]"
	for roles, want := range map[string]string{
		"":                      "min value: 5·a 4·b; *min f: -5·a -4·b; budget: 7·block_a 8·block_b [-Inf,9]; " + rest,
		"min budget\nmin value": "min budget: 7·block_a 8·block_b; min value: 5·a 4·b; *min f: -5·a -4·b; " + rest,
	} {
		loaded, err := load(model, "IC 7\nIC 8\nIB 9", Roles{Objectives: roles})
		if err != nil {
			t.Fatal(err)
		}
		checkModel(t, loaded.Model, want)
	}
	for aux, want := range map[string]string{"IC 7\nIC 8": "one budget (IB)", "IC 7\nIB 9": "there are 1 for 2", "IB": "expected the budget"} {
		_, err := load(model, aux, Roles{})
		checkError(t, err, want)
	}
	_, err := load(strings.Replace(model, "a <= 2", "a >= 0", 1), "IC 7\nIC 8\nIB 9", Roles{})
	checkError(t, err, "no upper bound")
}
