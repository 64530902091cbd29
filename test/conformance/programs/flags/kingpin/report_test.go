package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"gopkg.in/alecthomas/kingpin.v2"
)

var flags, commands = map[string]map[string]string{}, map[string]map[string]string{}
var yes = map[bool]string{true: "yes"}

func visit(path string, own []*kingpin.FlagModel, args []*kingpin.ArgModel, children []*kingpin.CmdModel) {
	for _, f := range own {
		if f.Hidden || f.Name == "help" {
			continue
		}
		row := map[string]string{"comment": f.Help, "default": strings.Join(f.Default, ", "), "env": f.Envar}
		row["required"], row["short"], row["placeholder"] = yes[f.Required], "", ""
		if f.Short != 0 {
			row["short"] = "-" + string(f.Short)
		}
		// Help shows the default in place of a placeholder, where a table has a column for it.
		if f.Default = nil; !f.IsBoolFlag() {
			row["placeholder"] = f.FormatPlaceHolder()
		}
		flags[path+" --"+f.Name] = row
	}
	for _, a := range args {
		name := map[bool]string{true: "<" + a.Name + ">", false: "[" + a.Name + "]"}[a.Required]
		flags[path+" "+name] = map[string]string{"comment": a.Help, "default": strings.Join(a.Default, ", ")}
	}
	for _, child := range children {
		if !child.Hidden {
			commands[path+" "+child.Name] = map[string]string{"comment": child.Help}
			visit(path+" "+child.Name, child.Flags, child.Args, child.Commands)
		}
	}
}

func TestMain(*testing.M) {
	model := app.Model()
	visit(model.Name, model.Flags, model.Args, model.Commands)
	json.NewEncoder(os.Stdout).Encode(map[string]any{"flags": flags, "commands": commands})
}
