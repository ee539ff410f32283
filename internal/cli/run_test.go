package cli

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/sat"
)

func TestPanicIsOurFault(t *testing.T) {
	err := supervise(t.Context(), func(context.Context) error { panic("broken invariant") })
	assert.ErrorContains(t, err, "broken invariant")
	assert.Equal(t, exitFault, failureCode(err))
}

func TestStuckWorkIsLeftBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithCancelCause(t.Context())
		stop(limits.ErrTime)
		stuck := make(chan error)
		defer close(stuck)
		assert.ErrorIs(t, supervise(ctx, func(context.Context) error { return <-stuck }), limits.ErrTime)
	})
}

func TestSearchErrors(t *testing.T) {
	assert.Equal(t, exitFault, failureCode(searchError(fmt.Errorf("%w: dominated", aspex.ErrVerify))))
	assert.Equal(t, exitFault, failureCode(searchError(errors.New("unforeseen"))))
	assert.Equal(t, exitBadInput, failureCode(searchError(fmt.Errorf("%w: weights", aspex.ErrUnsupported))))
	assert.Equal(t, exitBadInput, failureCode(searchError(fmt.Errorf("%w: variables", sat.ErrTooLarge))))
	assert.Equal(t, output.MemoryLimit, endingOf(searchError(&aspex.UnfinishedError{Cause: limits.ErrMemory})))
}

func TestVersionComesFromATag(t *testing.T) {
	assert.Equal(t, "1.4.0", versionOf("v1.4.0"))
	for _, untagged := range []string{"", "(devel)", "v0.0.0-20260101000000-0123456789ab+dirty"} {
		assert.Equal(t, baseVersion, versionOf(untagged))
	}
}
