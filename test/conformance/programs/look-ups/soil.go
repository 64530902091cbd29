package main

import (
	"fmt"
	"log"
	"os"
)

type Soil int

const (
	Clay Soil = iota
	Peat
	Loam
	Silt
)

func bySwitch(s Soil) string {
	switch s {
	case Clay:
		return "mattock"
	case Peat, Loam:
		return "spade"
	}
	return "hoe"
}

func afterLog(s Soil) string {
	log.Printf("looking up %d", s)
	switch s {
	case Clay:
		return "mattock"
	case Peat:
		fallthrough
	case Loam:
		return "spade"
	default:
		return "hoe"
	}
}

func byIf(s Soil) string {
	if s == Clay {
		return "mattock"
	} else if s == Peat || s == Loam {
		return "spade"
	}
	return "hoe"
}

func byAssignment(s Soil) string {
	tool := "hoe"
	switch s {
	case Clay:
		tool = "mattock"
	case Peat, Loam:
		tool = "spade"
	}
	return tool
}

var tools = map[Soil]string{Clay: "mattock", Peat: "spade", Loam: "spade", Silt: "hoe"}

func byMap(s Soil) string { return tools[s] }

var some = [...]string{"mattock", "spade", "spade"}

func byFallback(s Soil) string {
	if s >= 0 && int(s) < len(some) {
		return some[s]
	}
	return "hoe"
}

func byNesting(s Soil) (tool string) {
	if os.Getenv("VERBOSE") != "" {
		log.Print("looking up")
	}
	few := map[Soil]string{Clay: "mattock"}
	if found, ok := few[s]; ok {
		return found
	}
	switch {
	case s != Silt:
		tool = "spade"
	default:
		tool = "hoe"
	}
	return
}

func main() {
	for _, f := range []func(Soil) string{bySwitch, afterLog, byIf, byAssignment, byMap, byFallback, byNesting} {
		fmt.Println(f(Clay), f(Peat), f(Loam), f(Silt))
	}
}
