package format

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"paretowalk/models"
)

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal("gzip failed")
	}
	return packed.String()
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestHowAFileWasSavedDoesNotChangeTheModel(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	savings := map[string]func(string) string{
		"byte-order mark":     func(s string) string { return "\uFEFF" + s },
		"UTF-16LE":            func(s string) string { return inUTF16(binary.LittleEndian, "\uFEFF"+s) },
		"UTF-16BE":            func(s string) string { return inUTF16(binary.BigEndian, "\uFEFF"+s) },
		"UTF-16 with no mark": func(s string) string { return inUTF16(binary.LittleEndian, s) },
		"gzip":                func(s string) string { return gzipped(t, s) },
		"gzipped UTF-16":      func(s string) string { return gzipped(t, inUTF16(binary.BigEndian, s)) },
		"DOS":                 func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") + "\x1a" },
		"Windows-1252":        replace("é", "\xe9", "-", "\x96", " ", "\xa0"),
		"old Mac":             replace("\n", "\r"),
		"blank lines":         replace("\n", " \n\n"),
		"tabs":                replace(" ", "\t"),
		"non-breaking spaces": replace(" ", "\u00A0"),
		"zero-width spaces":   replace(" ", " \u200B"),
		"typographic signs":   replace("-", "−", "<=", "≤", ">=", "≥"),
		"full-width signs":    replace("+", "＋", ":", "：", "<=", "＜＝"),
		"combining accents":   replace("é", "e\u0301"),
	}
	for _, clean := range []string{
		"Maximize\n café: - 2 thé + 3 x\nSubject To\n c: thé - x <= -1\n d: x >= 2\nEnd\n",
		"NAME m\nROWS\n N café\n L c\nCOLUMNS\n thé café -2 c 1e-3\nRHS\n r c -1\nENDATA\n",
	} {
		want := describe(mustRead(t, clean).Model)
		for name, save := range savings {
			t.Run(name, func(t *testing.T) { checkModel(t, mustRead(t, save(clean)).Model, want) })
		}
	}
}

func TestAGuessedEncodingIsNoted(t *testing.T) {
	checkNote(t, mustRead(t, "max caf\xe9\nend"), "read as Windows-1252")
}

func TestWhatIsNotAModelIsRefused(t *testing.T) {
	packed := gzipped(t, fixture(t, "example1.mps"))
	checkRefusals(t, map[string]string{
		"":                                    "empty",
		"\uFEFF \r\n":                         "the file is empty",
		"\x7fELF\x02\x01\x01\x00\x00\x00":     "binary file",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "this is a binary file",
		"PK\x03\x04":                          "zip archive",
		`{\rtf1\ansi Maximize}`:               "rich text",
		packed[:len(packed)/2]:                "damaged or cut short",
	})
	if _, err := Load("testdata/none.lp", Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
}

func TestSizeLimits(t *testing.T) {
	huge := folder(t, "huge.lp", "")("huge.lp")
	if err := os.Truncate(huge, maxFileSize+1); err != nil {
		t.Fatal(err)
	}
	_, err := Load(huge, Options{})
	checkError(t, err, "larger than the limit of 256 MiB")

	const limit = 1000
	for size, want := range map[int]error{limit: nil, limit + 1: errTooLarge} {
		text := strings.Repeat(" ", size)
		if _, err := readAll(strings.NewReader(text), limit); !errors.Is(err, want) {
			t.Errorf("a stream of %d bytes gave %v", size, err)
		}
		if _, err := gunzip([]byte(gzipped(t, text)), limit); !errors.Is(err, want) {
			t.Errorf("%d bytes after gunzip gave %v", size, err)
		}
	}
}

func TestTheObjectiveLimit(t *testing.T) {
	lp, mps := "max\n", "ROWS\n"
	for k := range models.MaxObjectives {
		lp, mps = lp+" z"+strconv.Itoa(k)+": x\n", mps+" N z"+strconv.Itoa(k)+"\n"
	}
	const columns = "COLUMNS\n x z0 1\nENDATA"
	mustRead(t, lp)
	mustRead(t, mps+columns)
	checkRefusals(t, map[string]string{
		lp + " more: x":             "more objectives than the limit of 100",
		mps + " N more\n" + columns: "101 objectives; the limit is 100",
	})
}

func TestNoEscapeSequenceReachesAMessage(t *testing.T) {
	for _, text := range []string{
		"max x\x1b[2J",
		"max\n \x1b]0;title\a: x",
		"max x\u202E + \u009B",
		"\\ paretowalk: variable x \"\\x1b[2J\"\nmax x",
		"ROWS\n N \x1b[2J\nCOLUMNS\n x \x1b[2J 1\nENDATA",
		"@VARSBEGIN\ny 1\n@MPS\n\x1b[2J",
	} {
		_, err := Read(strings.NewReader(text), "\x1b[2Jm", Options{})
		if err == nil || !isSafe(err.Error()) {
			t.Errorf("%q gave %q", text, err)
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for text, says := range map[string]string{
		"g3 1 1 0\t# problem plan\n 2 1 1 0 0\t# vars, constraints\n":                  "AMPL's NL",
		"b3 1 1 0\r\n 2 1 1 0 0\r\n\x00\x00\x01":                                       "AMPL's NL",
		"\uFEFF" + `{"variables":[],"constraints":[],"version":{"major":1,"minor":7}}`: "MathOptFormat",
		"{\n \"format\": \"paretowalk-study\"}":                                        "--study",
	} {
		if _, err := Read(strings.NewReader(text), "m", Options{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want %q", text, err, says)
		}
	}
}
