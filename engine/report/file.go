package report

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"paretowalk/engine/internal/atomicfile"
)

// Writable is a Document, a Picture or a Briefing.
type Writable interface {
	Write(io.Writer, Format) error
}

// WriteFile writes content in the format that the path's extension names.
// The file appears whole or not at all. Unless overwrite is set, an existing file is left
// alone and the error matches fs.ErrExist, so that the caller can ask. A Briefing in
// Markdown gets its picture beside it, at PicturePath.
func WriteFile(path string, overwrite bool, content Writable) error {
	format, known := FormatOf(path)
	if !known {
		return fmt.Errorf("cannot write %s: its name must end in .csv, .json, .md, .txt, .html, .svg, .png or .pdf", Printable(path))
	}
	if b, ok := content.(Briefing); ok && format == Markdown {
		return b.writeWithPicture(path, overwrite)
	}
	return writeError(path, writeFile(path, overwrite, func(w io.Writer) error { return content.Write(w, format) }))
}

// ReplaceFile writes any data as WriteFile does with overwrite set: whole or not at all, and
// flushed to the disk. A device or a pipe cannot be replaced, and is written to directly.
func ReplaceFile(path string, data []byte) error {
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return writeError(path, os.WriteFile(path, data, 0o666))
	}
	return writeError(path, writeFile(path, true, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}))
}

// writeError names the file that could not be written, if there is an error.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	// These errors name the temporary file.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", Printable(path), err)
}

func writeFile(path string, overwrite bool, write func(io.Writer) error) error {
	if !overwrite && atomicfile.Exists(path) {
		return fs.ErrExist
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary, err := atomicfile.Stage(filepath.Dir(path), 0o666, func(file *os.File) error {
		if old, err := os.Stat(path); err == nil {
			_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
		}
		return write(file)
	})
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if overwrite {
		return atomicfile.Replace(temporary, path)
	}
	return atomicfile.Create(temporary, path)
}
