//go:build !linux

package cli

import "time"

// useHugePages does nothing: only Linux takes such advice.
func useHugePages(int, time.Duration) {}
