package contestant

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Tools are the paths of the programs and of the meta-encodings. An empty one is missing.
type Tools struct {
	AspexPath, Gringo, Clasp, Asprin, ClaspD string
	MetaFolder                               string
}

const (
	installGringo = "install it with 'apt install gringo', 'brew install clingo' or 'conda install -c conda-forge clingo'"
	installClasp  = "install it with 'apt install clasp', 'brew install clingo' or 'conda install -c conda-forge clingo'"
)

// Find makes the given paths absolute, and looks for the other tools in the usual places.
// It fails if aspex, gringo or a tool that was named is missing.
func Find(named Tools) (Tools, error) {
	found, err := FindSolvers(named.AspexPath)
	if err != nil {
		return found, err
	}
	if found.Gringo, err = executable(named.Gringo); err != nil {
		return found, fmt.Errorf("%w; %s", err, installGringo)
	}
	if named.ClaspD != "" {
		if found.ClaspD, err = executable(named.ClaspD); err != nil {
			return found, fmt.Errorf("--claspd: %w", err)
		}
	}
	if named.MetaFolder == "" {
		found.MetaFolder = installedMetaFolder(found.Gringo)
		return found, nil
	}
	if !holdsMetaEncodings(named.MetaFolder) {
		return found, fmt.Errorf("--meta: %s does not hold %s", named.MetaFolder, strings.Join(metaEncodings, ", "))
	}
	found.MetaFolder, err = filepath.Abs(named.MetaFolder)
	return found, err
}

// FindSolvers is Find for the solvers alone, which is all that ground programs need.
func FindSolvers(aspex string) (found Tools, err error) {
	if found.AspexPath, err = executable(aspex); err != nil {
		return found, fmt.Errorf("%w; build it with 'make build', and name it with --aspex", err)
	}
	// The peers that need these two report them as missing.
	found.Clasp, _ = executable("clasp")
	found.Asprin, _ = executable("asprin")
	return found, nil
}

// executable returns an absolute path, because steps run in their task's folder.
func executable(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// installedMetaFolder looks among the examples under gringo's prefix.
func installedMetaFolder(gringo string) string {
	if target, err := filepath.EvalSymlinks(gringo); err == nil {
		gringo = target
	}
	prefix := filepath.Dir(filepath.Dir(gringo))
	for _, examples := range []string{"share/doc/gringo/examples", "share/doc/clingo/examples", "share/clingo/examples"} {
		if folder := filepath.Join(prefix, filepath.FromSlash(examples), "reify"); holdsMetaEncodings(folder) {
			return folder
		}
	}
	return ""
}

func holdsMetaEncodings(folder string) bool {
	for _, name := range metaEncodings {
		if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
			return false
		}
	}
	return true
}
