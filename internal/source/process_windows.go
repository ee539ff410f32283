package source

import (
	"os/exec"
	"syscall"
)

// tieToParent gives the grounder a process group of its own,
// so that Ctrl-C comes to us alone rather than looking like a failed grounder.
func tieToParent(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}
