//go:build unix && !linux

package source

import "syscall"

// dieWithParent has no means here: an orphaned grounder ends at its next write.
func dieWithParent(*syscall.SysProcAttr) {}
