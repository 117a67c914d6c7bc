package study_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

func TestLookingAtAModelLeavesNoFile(t *testing.T) {
	s := begin(t)
	path := s.Path()
	must(t, s.SetPayoff(engine.Payoff{Rows: []engine.Solution{solution(6), solution(7)}}))
	must(t, s.SetSettings(s.Settings()))
	must(t, s.Close())
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the file is there: %v", err)
	}
}

// TestASaveWritesOnlyTheAction is why the cost does not grow, and why a save is atomic.
func TestASaveWritesOnlyTheAction(t *testing.T) {
	s := begin(t)
	add(t, s, 1)
	for length := range 300 {
		before, err := os.Stat(s.Path())
		must(t, err)
		old := read(t, s.Path())
		must(t, s.Mark(0, strings.Repeat("n", length%7)))
		after, err := os.Stat(s.Path())
		must(t, err)
		kept := len(old) - 4
		if now := read(t, s.Path()); !os.SameFile(before, after) || !bytes.HasPrefix(now, old[:kept]) || len(now) > len(old)+50 {
			t.Fatalf("save %d wrote more than its action", length)
		}
		if kept/512 != (len(old)-1)/512 {
			t.Fatalf("the four bytes that commit save %d lie in two sectors", length)
		}
	}
}

func TestASaveThatStopsAnywhereLosesOnlyItsAction(t *testing.T) {
	s := begin(t)
	add(t, s, 1, 2)
	before := read(t, s.Path())
	must(t, s.Mark(0, "é 产"))
	inFlight := read(t, s.Path())[len(before):]
	tails := [][]byte{make([]byte, 40)} // as after a power cut
	for n := range len(inFlight) + 1 {
		tails = append(tails, inFlight[:n])
	}
	for _, tail := range tails {
		s := open(t, write(t, append(bytes.Clone(before), tail...)))
		equal(t, "file once opened", read(t, s.Path()), before)
		add(t, s, 3)
		s = reopen(t, s)
		wantQuotas(t, s.Record, 1, 2, 3)
		equal(t, "bookmarks", len(s.Bookmarks()), 0)
	}
}

func TestAFileCutAnywhereIsNotTakenForAShorterStudy(t *testing.T) {
	whole := read(t, version1)
	path := write(t, whole)
	for n := len(whole) - 2; n >= 0; n -= 1 + (len(whole)-n)/200 {
		must(t, os.Truncate(path, int64(n)))
		if _, err := study.Open(path); !errors.Is(err, study.ErrDamaged) {
			t.Fatalf("the first %d bytes gave %v", n, err)
		}
	}
}

const victimPath = "PARETOWALK_TEST_STUDY"

// TestMain lets the test binary stand in for an app that steps until it is killed.
func TestMain(m *testing.M) {
	path := os.Getenv(victimPath)
	if path == "" {
		os.Exit(m.Run())
	}
	s, err := study.Open(path)
	for n := 0; err == nil && n < 100_000; n++ {
		if err = errors.Join(s.Add(solution(1), study.Move{}), s.Unsaved()); err == nil {
			_, err = fmt.Println(len(s.History()))
		}
	}
	os.Exit(1)
}

func TestKillLosesAtMostTheActionInFlight(t *testing.T) {
	s := begin(t)
	must(t, s.Save())
	path := s.Path()
	for round := range 8 {
		must(t, s.Close())
		victim := exec.Command(os.Args[0])
		victim.Env = append(os.Environ(), victimPath+"="+path)
		out, err := victim.StdoutPipe()
		must(t, err)
		must(t, victim.Start())
		confirmed, lines := 0, bufio.NewScanner(out)
		for n := 0; lines.Scan(); n++ {
			if n == round {
				must(t, victim.Process.Kill())
			}
			_, err := fmt.Sscan(lines.Text(), &confirmed)
			must(t, err)
		}
		_ = victim.Wait() // it was killed
		s = open(t, path)
		if got := len(s.History()); confirmed == 0 || got < confirmed || got > confirmed+1 {
			t.Fatalf("the app had saved %d solutions, and the file holds %d", confirmed, got)
		}
		equal(t, "original, as the lock died with its app", s.CopyOf(), "")
	}
}

func TestASecondAppGoesOnInACopy(t *testing.T) {
	first := begin(t)
	add(t, first, 1)
	second, third := open(t, first.Path()), open(t, first.Path())
	equal(t, "original", second.CopyOf(), first.Path())
	equal(t, "reason", second.CopyReason().Error(), "another app is using this study")
	add(t, second, 2)
	add(t, first, 3)
	add(t, third, 4)
	add(t, second, 5)
	equal(t, "name of the copy", filepath.Base(second.Path()), "study-2.json")
	equal(t, "original of the first", first.CopyOf(), "")
	wantQuotas(t, reopen(t, first).Record, 1, 3)
	wantQuotas(t, reopen(t, second).Record, 1, 2, 5)
	wantQuotas(t, reopen(t, third).Record, 1, 4)
}

func TestTwoNewStudiesOnOnePathBothSurvive(t *testing.T) {
	first := begin(t)
	second, err := study.New(first.Path(), market(), source())
	must(t, err)
	add(t, first, 1)
	add(t, second, 2)
	equal(t, "original", second.CopyOf(), first.Path())
	wantQuotas(t, reopen(t, first).Record, 1)
	wantQuotas(t, reopen(t, second).Record, 2)
}

func TestAFileChangedMeanwhileIsNotOverwritten(t *testing.T) {
	s := begin(t)
	add(t, s, 1)
	path := s.Path()
	must(t, os.WriteFile(path, []byte("someone's notes"), 0o600))
	add(t, s, 2)
	equal(t, "the other file", string(read(t, path)), "someone's notes")
	equal(t, "original", s.CopyOf(), path)
	equal(t, "reason", s.CopyReason().Error(), "another program has written to this study's file")
	wantQuotas(t, reopen(t, s).Record, 1, 2)
}

func TestSavingCatchesUpOnceItCan(t *testing.T) {
	obstacle := write(t, nil)
	s, err := study.New(filepath.Join(obstacle, "study.json"), market(), source())
	must(t, err)
	add(t, s, 1, 2)
	if err := s.Unsaved(); err == nil || !strings.Contains(err.Error(), s.Path()) {
		t.Fatalf("saving inside a file gave %v", err)
	}
	must(t, os.Remove(obstacle))
	wantQuotas(t, reopen(t, s).Record, 1, 2)
}

func TestSaveAsMovesOnAndOverwritesNothing(t *testing.T) {
	s := begin(t)
	add(t, s, 1)
	old, taken := s.Path(), write(t, []byte("someone's notes"))
	for _, path := range []string{"", taken, filepath.Join(taken, "study.json")} {
		if err := s.SaveAs(path); err == nil || s.Path() != old {
			t.Fatalf("saving as %q gave %v, and the path %s", path, err, s.Path())
		}
	}
	must(t, s.SaveAs(filepath.Join(t.TempDir(), "new.json")))
	add(t, s, 2)
	wantQuotas(t, reopen(t, s).Record, 1, 2)
	left := open(t, old)
	wantQuotas(t, left.Record, 1)
	must(t, left.CopyReason())
}

// BenchmarkAdd saves one step of a model with 100 variables, after histories of three sizes.
func BenchmarkAdd(b *testing.B) {
	m, step := market(), solution(1)
	for j := len(m.Variables); j < 100; j++ {
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("x", j), Upper: 1})
		step.Variables = append(step.Variables, float64(j%2)/float64(j))
	}
	for _, history := range []int{1, 1_000, 10_000} {
		b.Run(fmt.Sprint("history=", history), func(b *testing.B) {
			s, err := study.New(filepath.Join(b.TempDir(), "study.json"), m, source())
			must(b, err)
			for range history {
				must(b, s.Add(step, study.Move{}))
			}
			for b.Loop() {
				must(b, s.Add(step, study.Move{}))
			}
			must(b, s.Close())
		})
	}
}
