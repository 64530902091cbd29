package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

type cells = map[string]string

var flags, commands = map[string]cells{}, map[string]cells{}

func describe(v *kong.Value) cells {
	row := cells{"default": v.Default, "comment": v.Help, "choices": strings.Join(v.EnumSlice(), ", "), "required": ""}
	if v.Required {
		row["required"] = "yes"
	}
	return row
}

func visit(node *kong.Node, path string) {
	for _, f := range node.Flags {
		if f.Hidden || f.Name == "help" {
			continue
		}
		row := describe(f.Value)
		row["env"], row["short"], row["section"] = strings.TrimPrefix(f.Tag.Env, "-"), "", ""
		row["placeholder"] = ""
		if !f.IsBool() && !f.IsCounter() {
			row["placeholder"] = strings.TrimSuffix(strings.TrimSuffix(f.FormatPlaceHolder(), ",..."), ";...")
		}
		if f.Short != 0 {
			row["short"] = "-" + string(f.Short)
		}
		if f.Group != nil {
			row["section"] = f.Group.Title
		}
		flags[path+" --"+f.Name] = row
	}
	for _, v := range node.Positional {
		name := "[" + v.Name + "]"
		if v.Required {
			name = "<" + v.Name + ">"
		}
		flags[path+" "+name] = describe(v)
	}
	for _, child := range node.Children {
		if !child.Hidden {
			commands[path+" "+child.Name] = cells{"comment": child.Help}
			visit(child, path+" "+child.Name)
		}
	}
}

func TestMain(*testing.M) {
	model := parser().Model
	visit(model.Node, model.Name)
	json.NewEncoder(os.Stdout).Encode(map[string]any{"flags": flags, "commands": commands})
}
