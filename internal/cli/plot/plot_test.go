package plot

import (
	"encoding/xml"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/reified"
)

type costs = []reified.Weight

type picture struct {
	Texts []string `xml:"text"`
	Dots  []struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
	} `xml:"circle"`
	Lines []string `xml:"g>polyline>title"`
}

func draw(t *testing.T, title string, labels []string, complete bool, points ...costs) picture {
	t.Helper()
	front := NewFront(title, labels)
	for _, point := range points {
		front.Add(point)
	}
	svg := front.SVG(complete)
	assert.NotRegexp(t, `NaN|Inf|%!`, string(svg))
	var drawn picture
	require.NoError(t, xml.Unmarshal(svg, &drawn))
	return drawn
}

func TestTwoCriteriaMakeAScatter(t *testing.T) {
	drawn := draw(t, "design", []string{"price", "mass"}, true, costs{9, 1}, costs{2, 8}, costs{2, 8})
	assert.Subset(t, drawn.Texts, []string{"design", "price", "mass", "3 optimal answers at 2 points"})
	require.Len(t, drawn.Dots, 2)
	assert.Less(t, drawn.Dots[0].X, drawn.Dots[1].X)
	assert.Less(t, drawn.Dots[0].Y, drawn.Dots[1].Y, "the greater mass is higher up")
}

func TestMoreCriteriaMakeParallelCoordinates(t *testing.T) {
	drawn := draw(t, "", []string{"a", "b", "c"}, false, costs{1, 2, 3}, costs{3, 2, -1})
	assert.Equal(t, []string{"1 2 3", "3 2 -1"}, drawn.Lines)
	assert.Contains(t, drawn.Texts, "2 optimal answers at 2 points; there may be more")
}

func TestSingleCriterionAndEmptyFront(t *testing.T) {
	assert.Len(t, draw(t, "", []string{"a"}, true, costs{4}).Dots, 1)
	assert.Empty(t, draw(t, "", []string{"a", "b"}, true).Dots)
}

func TestTitleStaysText(t *testing.T) {
	drawn := draw(t, "</text><script>&\x01\xff", []string{"a"}, true)
	assert.Equal(t, "</text><script>&\uFFFD\uFFFD", drawn.Texts[0])
}

func TestTicks(t *testing.T) {
	assert.Equal(t, costs{3}, axis{low: 3, high: 3}.ticks())
	assert.Equal(t, costs{-10, -5, 0, 5, 10}, axis{low: -13, high: 12}.ticks())
	assert.Equal(t, costs{math.MaxInt64 - 1, math.MaxInt64}, axis{low: math.MaxInt64 - 1, high: math.MaxInt64}.ticks())
	assert.Equal(t, costs{-5e18, 0, 5e18}, axis{low: math.MinInt64, high: math.MaxInt64}.ticks())
}

func TestSingleCostGetsAScale(t *testing.T) {
	for cost, want := range map[reified.Weight]costs{
		53: {51, 52, 53, 54, 55}, 0: {0, 1, 2}, -1: {-3, -2, -1, 0, 1},
		math.MaxInt64: {math.MaxInt64 - 2, math.MaxInt64 - 1, math.MaxInt64},
		math.MinInt64: {math.MinInt64, math.MinInt64 + 1, math.MinInt64 + 2},
	} {
		assert.Equal(t, want, newAxis("", []costs{{cost}}, 0).ticks())
	}
}
