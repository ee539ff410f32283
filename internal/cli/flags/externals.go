package flags

import (
	"errors"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// An External is the value that --external gives to an atom, as that was typed.
type External struct {
	Atom  string
	Value reified.ExternalValue
}

// ExternalValue reads true, false or free.
func ExternalValue(word string) (reified.ExternalValue, error) {
	value, known := map[string]reified.ExternalValue{"true": reified.ExternalTrue, "false": reified.ExternalFalse, "free": reified.ExternalFree}[word]
	if !known {
		return 0, errors.New("expected true, false or free")
	}
	return value, nil
}

func (p *parser) addExternal(setting string) error {
	cut := strings.LastIndexByte(setting, '=')
	if cut <= 0 {
		return errors.New("expected ATOM=true, ATOM=false or ATOM=free")
	}
	value, err := ExternalValue(strings.TrimSpace(setting[cut+1:]))
	p.Externals = append(p.Externals, External{setting[:cut], value})
	return err
}
