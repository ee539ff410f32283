package source

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// A File is a source file.
type File struct {
	// Name is its path, or whatever else messages should call it.
	Name string
	// Text is its content, decompressed and decoded.
	Text []byte
	// Plain says that gringo can open Name itself, and will find Text there.
	Plain bool
}

// fileArguments names the plain files, and standard input for the rest.
func fileArguments(files []File) []string {
	var arguments []string
	for _, file := range files {
		if !file.Plain {
			continue
		}
		// gringo would take these names for an option, and clingo those for a number of models.
		if strings.HasPrefix(file.Name, "-") || strings.Trim(file.Name, "+0123456789") == "" {
			file.Name = "./" + file.Name
		}
		arguments = append(arguments, file.Name)
	}
	return append(arguments, "-")
}

// includePath lets a piped file #include its neighbours, as it could if gringo opened it.
func includePath(files []File) string {
	var folders []string
	for _, file := range files {
		if !file.Plain {
			folders = append(folders, filepath.Dir(file.Name))
		}
	}
	folders = append(folders, filepath.SplitList(os.Getenv("CLINGOPATH"))...)
	return strings.Join(folders, string(filepath.ListSeparator))
}

// separator ends a last comment, and starts what follows in the base program, as a new file would.
const separator = "\n#program base.\n"

// pipedInput is gringo's standard input: the files that it cannot open, then our addition.
// One pipe serves on every system, and leaves no temporary file behind.
type pipedInput struct {
	files    []pipedFile
	addition string
}

type pipedFile struct {
	File
	lines int
}

func newPipedInput(files []File, addition string) pipedInput {
	input := pipedInput{addition: addition}
	for _, file := range files {
		if !file.Plain {
			input.files = append(input.files, pipedFile{file, bytes.Count(file.Text, []byte{'\n'}) + 1})
		}
	}
	return input
}

func (in pipedInput) reader() io.Reader {
	var pieces []io.Reader
	for _, file := range in.files {
		pieces = append(pieces, bytes.NewReader(file.Text), strings.NewReader(separator))
	}
	return io.MultiReader(append(pieces, strings.NewReader(in.addition))...)
}

// locate returns the file and line that a line of the pipe came from. The line is 0 for one of ours,
// and the file is then the one before it, if there is one.
func (in pipedInput) locate(pipeLine int) (name string, line int) {
	for _, file := range in.files {
		name = file.Name
		if pipeLine <= file.lines {
			return name, pipeLine
		}
		if pipeLine -= file.lines + 1; pipeLine == 0 {
			break
		}
	}
	return name, 0
}
