package source

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Place is a file, or some of its lines.
type Place struct {
	File        string
	First, Last int

	typed string
}

// ParsePlace reads FILE, FILE:LINE or FILE:LINE-LINE.
func ParsePlace(typed string) (Place, error) {
	place := Place{File: typed, First: 1, Last: math.MaxInt, typed: typed}
	match := regexp.MustCompile(`^(.*):(\d+)(?:-(\d+))?$`).FindStringSubmatch(typed)
	if _, err := os.Stat(typed); err != nil && match != nil {
		place.File = match[1]
		place.First, _ = strconv.Atoi(match[2]) // too many digits give the greatest number
		place.Last, _ = strconv.Atoi(cmp.Or(match[3], match[2]))
	}
	if place.File == "" || place.First < 1 || place.Last < place.First {
		return place, errors.New("expected FILE, FILE:LINE or FILE:LINE-LINE, with lines from 1 and the lesser first")
	}
	return place, nil
}

// resolve returns the places with the names that the program has for their files. A file may be given by another path,
// or by its last element if only one has that.
func (p *Program) resolve(places []Place) ([]Place, error) {
	resolved := slices.Clone(places)
	for i, place := range places {
		if place.File == "-" {
			place.File = "stdin"
		}
		files := slices.DeleteFunc(slices.Clone(p.files), func(file string) bool { return identity(file) != identity(place.File) })
		if len(files) == 0 {
			files = slices.DeleteFunc(slices.Clone(p.files), func(file string) bool { return filepath.Base(file) != place.File })
		}
		if len(files) != 1 {
			return nil, fmt.Errorf("cannot blame %s: expected one of the program's files, which are %s", place.typed, strings.Join(p.files, ", "))
		}
		resolved[i].File = files[0]
	}
	return resolved, nil
}

func (p Place) overlaps(other Place) bool {
	return p.File == other.File && p.First <= other.Last && other.First <= p.Last
}
