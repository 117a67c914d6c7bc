package report

import (
	"fmt"

	"paretowalk/engine"
)

// Statistics say how a result was computed.
type Statistics struct {
	engine.Stats
	Seconds  float64
	Strategy engine.Strategy
}

func (j *jsonWriter) statistics(s Statistics) {
	j.member("stats")
	j.buf = fmt.Appendf(j.buf, `{"nodes":%d,"lpSolves":%d,"pivots":%d,"seconds":%.4f`, s.Nodes, s.LPSolves, s.Pivots, s.Seconds)
	if s.Strategy.Name != "" {
		j.raw(`,"strategy":`)
		j.string(s.Strategy.Name)
	}
	if s.Strategy.Reason != "" {
		j.raw(`,"strategyReason":`)
		j.string(s.Strategy.Reason)
	}
	j.raw("}")
}
