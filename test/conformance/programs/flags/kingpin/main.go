package main

import (
	"os"

	"gopkg.in/alecthomas/kingpin.v2"
)

var (
	app   = kingpin.New("kiln", "Fires pots.")
	wet   = app.Flag("wet", "Soak first.").Short('w').Bool()
	glaze = app.Flag("glaze", "Which glaze.").Default("ash").Envar("GLAZE").Enum("ash", "salt")
	probe = app.Flag("probe", "").Hidden().Bool()
	fire  = app.Command("fire", "Fire the pots.")
	hours = fire.Flag("hours", "How "+"long.").PlaceHolder("N").Required().Int()
	pot   = fire.Arg("pot", "Which pot.").Required().String()
	shelf = fire.Arg("shelf", "").Default("top", "bottom").Strings()
)

func burners(command *kingpin.CmdClause, prefix string) {
	for _, name := range []string{"top", "bottom"} {
		command.Flag(prefix+name, "A burner.").Duration()
	}
}

func init() {
	command := app.Command("cool", "Let it cool.")
	burners(command, "burner.")
	command = app.Command("load", "Load it.")
	command.Command("tall", "Tall pots.").Flag("count", "").Short('n').Counter()
	app.Command("debug", "").Hidden().Flag("core", "").Bool()
}

func main() { kingpin.MustParse(app.Parse(os.Args[1:])) }
