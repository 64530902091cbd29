package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

type cells = map[string]string

var flags, commands = map[string]cells{}, map[string]cells{}

func describe(f *pflag.Flag) cells {
	row := cells{"type": f.Value.Type(), "default": f.DefValue, "comment": f.Usage, "deprecated": f.Deprecated}
	row["short"], row["required"] = "", ""
	row["placeholder"], _ = pflag.UnquoteUsage(f)
	if f.Shorthand != "" {
		row["short"] = "-" + f.Shorthand
	}
	if f.Annotations[cobra.BashCompOneRequiredFlag] != nil {
		row["required"] = "yes"
	}
	// Help shows no default for an empty list either.
	if f.DefValue == "[]" {
		row["default"] = ""
	}
	return row
}

func visit(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		// pflag hides what is deprecated, where a table strikes it through.
		if !f.Hidden || f.Deprecated != "" {
			flags[cmd.CommandPath()+" --"+f.Name] = describe(f)
		}
	})
	for _, child := range cmd.Commands() {
		if child.Hidden {
			continue
		}
		row := cells{"comment": child.Short, "signature": child.Use, "deprecated": child.Deprecated, "section": ""}
		for _, group := range cmd.Groups() {
			if group.ID == child.GroupID {
				row["section"] = strings.TrimSuffix(group.Title, ":")
			}
		}
		commands[child.CommandPath()] = row
		visit(child)
	}
}

func TestMain(*testing.M) {
	visit(root)
	json.NewEncoder(os.Stdout).Encode(map[string]any{"flags": flags, "commands": commands})
}
