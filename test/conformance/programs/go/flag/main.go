package main

import (
	"flag"
	"fmt"
	"time"
)

const (
	coolest = 20
	hottest = coolest * 65
)

type options struct {
	Shelf string
	Hold  time.Duration
}

var (
	verbose = flag.Bool("v", false, "Say more")
	heat    = flag.Int("heat", hottest, fmt.Sprintf("Degrees, from %d", coolest))
	rate    = flag.Float64("rate", 1.0/4, "Degrees "+"a second")
	opts    = options{Shelf: "top", Hold: 90 * time.Second}
)

func (o *options) register(set *flag.FlagSet, prefix string) {
	set.StringVar(&o.Shelf, prefix+"shelf", o.Shelf, "Where it stands")
	set.DurationVar(&o.Hold, prefix+"hold", o.Hold, "How long it stays hot")
}

func init() {
	opts.register(flag.CommandLine, "load.")
	flag.Uint64("seed", 1<<63, "For the glaze")
	flag.Duration("tick", 1500*time.Microsecond, "Between readings")
	flag.Func("note", "A line for the log", func(string) error { return nil })
	for _, door := range []string{"front", "back"} {
		flag.Bool(door+"-door", true, "Lock the "+door+" door")
	}
}

func main() { flag.Parse() }
