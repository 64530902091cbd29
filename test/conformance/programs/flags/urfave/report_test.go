package main

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

var flags, commands = map[string]map[string]string{}, map[string]map[string]string{}

// A line of help: "--log FILE, -l FILE\tText (default: 3) [$A, $B]".
var line = regexp.MustCompile(`^(\S+?)(?: (\w+))?(?:,.*)?\t(.*?) ?(?:\(default: "?(.*?)"?\))?(?: ?\[(.*)\])?$`)

func visit(path string, own []cli.Flag, children []*cli.Command) {
	for _, flag := range own {
		parts := line.FindStringSubmatch(flag.String())
		if parts[2] == "" {
			parts[4] = ""
		}
		row := map[string]string{"placeholder": parts[2], "comment": parts[3], "default": parts[4], "required": ""}
		row["env"] = strings.ReplaceAll(parts[5], "$", "")
		if flag.(cli.RequiredFlag).IsRequired() {
			row["required"] = "yes"
		}
		flags[path+" "+parts[1]] = row
	}
	for _, child := range children {
		if !child.Hidden {
			commands[path+" "+child.Name] = map[string]string{"comment": child.Usage}
			visit(path+" "+child.Name, child.VisibleFlags(), child.Subcommands)
		}
	}
}

func TestMain(*testing.M) {
	app := newApp()
	visit(app.Name, app.VisibleFlags(), app.Commands)
	json.NewEncoder(os.Stdout).Encode(map[string]any{"flags": flags, "commands": commands})
}
