package plot

import "fmt"

// A Bar is a name with a share from 0 to 1.
type Bar struct {
	Name  string
	Share float64
}

// maxBars is how many bars can be read at the height of the picture.
const maxBars = 20

// Bars returns a chart of the first bars, which should be the longest.
func Bars(title, caption string, bars []Bar) []byte {
	const width, left, right = 640.0, 200.0, 580.0
	if len(bars) > maxBars {
		caption, bars = fmt.Sprintf("%s; the first %d of %d atoms", caption, maxBars, len(bars)), bars[:maxBars]
	}
	c := newCanvas(width, title, caption)
	for percent := 0; percent <= 100; percent += 25 {
		x := left + (right-left)*float64(percent)/100
		c.line(x, top, x, bottom, gridColour)
		c.text(x, bottom+18, "", fmt.Sprintf("%d%%", percent))
	}
	step := min((bottom-top)/float64(max(len(bars), 1)), 40)
	for i, bar := range bars {
		middle, length := top+step*(float64(i)+0.5), (right-left)*bar.Share
		c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, left, middle-0.35*step, length, 0.7*step, dataColour)
		c.label(left-8, middle+4, left-16, ` text-anchor="end"`, bar.Name)
		c.text(left+length+6, middle+4, ` text-anchor="start"`, fmt.Sprintf("%.1f%%", 100*bar.Share))
	}
	c.line(left, top, left, bottom, axisColour)
	c.text((left+right)/2, bottom+42, "", "share of the answers")
	return c.finish()
}
