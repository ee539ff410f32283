package limits

import (
	"bytes"
	"os"
	"runtime/metrics"
	"strconv"
)

// memoryInUse prefers resident memory, which is what schedulers count.
// Without /proc it knows only what the Go runtime holds.
func memoryInUse(child int) int64 {
	own, ok := residentMemory("self")
	if !ok {
		return runtimeMemory()
	}
	if child == 0 {
		return own
	}
	other, _ := residentMemory(strconv.Itoa(child)) // a child that has just ended uses none
	return own + other
}

func residentMemory(process string) (int64, bool) {
	line, err := os.ReadFile("/proc/" + process + "/statm")
	fields := bytes.Fields(line)
	if err != nil || len(fields) < 2 {
		return 0, false
	}
	pages, err := strconv.ParseInt(string(fields[1]), 10, 64)
	return pages * int64(os.Getpagesize()), err == nil
}

func runtimeMemory() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
