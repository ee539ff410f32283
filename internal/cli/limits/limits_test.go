package limits

import (
	"context"
	"os"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFirstReasonToStopWins(t *testing.T) {
	for want, limits := range map[error]Limits{
		ErrTime:                  {Time: time.Second, Memory: 1 << 40},
		ErrMemory:                {Time: time.Second, Memory: 1},
		context.DeadlineExceeded: {},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			watch := Watch{Limits: limits, Output: os.Stdout}
			assert.ErrorIs(t, watch.Wait(ctx), want)
		})
	}
}

func TestClosedPipeIsNoticedWithoutAWrite(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux is known to tell")
	}
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	defer writer.Close()
	assert.False(t, readerGone(writer))
	require.NoError(t, reader.Close())
	assert.ErrorIs(t, (&Watch{Output: writer}).Wait(t.Context()), ErrClosedOutput)
	_, err = writer.WriteString("x")
	assert.True(t, ClosedPipe(err))
}

func TestRuntimeMemoryCountsTheHeap(t *testing.T) {
	block := make([]byte, 32<<20)
	assert.Greater(t, runtimeMemory(), int64(len(block)))
	runtime.KeepAlive(block)
}
