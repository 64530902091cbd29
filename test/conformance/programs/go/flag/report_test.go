package main

import (
	"encoding/json"
	"flag"
	"os"
	"testing"
)

func TestMain(*testing.M) {
	flags := map[string]any{}
	flag.VisitAll(func(f *flag.Flag) {
		if len(f.Name) < 5 || f.Name[:5] != "test." {
			placeholder, _ := flag.UnquoteUsage(f)
			flags["kiln -"+f.Name] = map[string]string{"default": f.DefValue, "comment": f.Usage, "placeholder": placeholder}
		}
	})
	json.NewEncoder(os.Stdout).Encode(map[string]any{"flags": flags})
}
