//go:build unix

package source

import (
	"os/exec"
	"syscall"
)

// tieToParent gives the grounder a process group of its own. So killing it reaches behind
// a wrapper script, and Ctrl-C comes to us alone rather than looking like a failed grounder.
func tieToParent(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(command.SysProcAttr)
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
