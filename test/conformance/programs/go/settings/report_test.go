package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/caarlos0/env"
	"github.com/kelseyhightower/envconfig"
	"gopkg.in/yaml.v3"
)

type cells = map[string]string
type rows = map[string]cells

func leaves(value any, key string, found rows) rows {
	switch value := value.(type) {
	case map[string]any:
		for name, inner := range value {
			leaves(inner, key+"."+name, found)
		}
	case []any:
		leaves(value[0], key+"[]", found)
	default:
		found[key[1:]] = cells{}
	}
	return found
}

func keys(value any, marshal func(any) ([]byte, error), unmarshal func([]byte, any) error) rows {
	var tree any
	text, _ := marshal(value)
	_ = unmarshal(text, &tree)
	return leaves(tree, "", rows{})
}

func yes(holds bool) string { return map[bool]string{true: "yes"}[holds] }

// Each variable that the library asks for is left out in turn, to see what it gets in its place.
func byEnv() rows {
	found := rows{}
	all := cells{"HOME_DIR": "x", "HOST": "x"}
	_, _ = loadByEnv(env.Options{Environment: all, OnSet: func(name string, value any, isDefault bool) {
		if name != "" {
			found[name] = cells{"default": map[bool]string{true: value.(string)}[isDefault]}
		}
	}})
	for name := range found {
		others := cells{}
		for other, value := range all {
			if other != name {
				others[other] = value
			}
		}
		_, err := loadByEnv(env.Options{Environment: others})
		found[name]["required"] = yes(err != nil)
	}
	return found
}

func byEnvconfig() rows {
	var usage strings.Builder
	format := "{{range .}}{{usage_key .}}|{{usage_default .}}|{{usage_required .}}|{{usage_description .}}\n{{end}}"
	_ = envconfig.Usagef("kiln", &ByEnvconfig{}, &usage, format)
	found := rows{}
	for _, line := range strings.Split(strings.TrimSpace(usage.String()), "\n") {
		part := strings.Split(line, "|")
		found[part[0]] = cells{"default": part[1], "required": yes(part[2] == "true"), "comment": part[3]}
	}
	return found
}

func TestMain(*testing.M) {
	table := func(by string, found rows) any { return map[string]any{"by": by, "rows": found} }
	filled := AsJSON{Probes: []Probe{{}}, ByShelf: map[string]Probe{"<name>": {}}}
	json.NewEncoder(os.Stdout).Encode(map[string]any{
		"AsJSON":      table("key", keys(filled, json.Marshal, json.Unmarshal)),
		"AsYAML":      table("key", keys(AsYAML{Steps: []Limits{{}}}, yaml.Marshal, yaml.Unmarshal)),
		"Clashing":    table("key", keys(Clashing{}, json.Marshal, json.Unmarshal)),
		"Untagged":    table("key", keys(Untagged{}, yaml.Marshal, yaml.Unmarshal)),
		"ByEnv":       table("env", byEnv()),
		"ByEnvconfig": table("env", byEnvconfig()),
	})
}
