package main

import (
	"os"

	"github.com/urfave/cli/v2"
)

const prefix = "KILN_"

var logging = []cli.Flag{
	&cli.BoolFlag{Name: "verbose", Aliases: []string{"v", "loud"}, Usage: "Say more"},
	&cli.PathFlag{Name: "log", Usage: "Write to `FILE` too", EnvVars: []string{prefix + "LOG", "LOG"}},
}

func number(name string, usual int) cli.Flag {
	return &cli.IntFlag{Name: name, Value: usual, Usage: "The " + name}
}

func fire() *cli.Command {
	flags := []cli.Flag{number("hours", 2*4), &cli.StringFlag{Name: "c", Required: true}}
	flags = append(flags, logging...)
	return &cli.Command{
		Name:  "fire",
		Usage: "Fire the pots",
		Flags: flags,
		Subcommands: []*cli.Command{
			{Name: "again", Usage: "Once more", Flags: []cli.Flag{number("times", 2)}},
			{Name: "debug", Hidden: true, Flags: []cli.Flag{number("core", 1)}},
		},
	}
}

func newApp() *cli.App {
	app := cli.NewApp()
	app.Name = "kiln"
	app.Flags = append([]cli.Flag{
		&cli.StringFlag{Name: "glaze", Aliases: []string{"g"}, Value: "ash"},
		&cli.Float64Flag{Name: "heat", Value: 0.5, Hidden: true},
	}, logging...)
	app.Commands = []*cli.Command{fire(), {Name: "cool", Usage: "Let it cool"}}
	return app
}

func main() { newApp().Run(os.Args) }
