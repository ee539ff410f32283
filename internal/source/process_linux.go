package source

import "syscall"

// dieWithParent covers the end that we cannot see coming: SIGKILL.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
