package main

import (
	"time"

	"github.com/alecthomas/kong"
)

type Globals struct {
	Verbose int    `short:"v" type:"counter" help:"Say more"`
	Config  string `default:"${config}" env:"KILN_FILE" help:"The settings, usually ${default}"`
	Backup  string `placeholder:"FILE" help:"Kept beside ${config}"`
}

type Store struct {
	S3Bucket string `help:"Where logs go" env:"BUCKET"`
	HTTPPort int    `default:"8080" help:"Its port, usually ${default}"`
}

type Fire struct {
	Load   string        `arg:"" help:"What to fire"`
	Shelf  string        `arg:"" optional:"" help:"Where it stands"`
	Fuel   string        `enum:"gas, wood" default:"gas" help:"One of ${enum}"`
	Hold   time.Duration `kong:"name='soak',short='s',default='1h',help='How long, at most'"`
	Cone   int           `required:"" group:"Heat" help:"The cone"`
	Vent   bool          `negatable:"" default:"true" help:"Open the vent"`
	Debug  bool          `hidden:""`
	Probes []string
	Ramp   time.Duration
	Labels map[string]string
	Cache  string `kong:"-"`
	Store  Store  `embed:"" prefix:"store-" envprefix:"STORE_"`
	secret string
}

var cli struct {
	Globals
	Fire    Fire `cmd:"" help:"Starts a firing"`
	ReadLog struct {
		Show struct {
			ID  int  `arg:"" default:"1" help:"The entry"`
			All bool `env:"-" help:"Costs $$5"`
		} `cmd:"" name:"cat" help:"Shows an entry"`
	} `cmd:"" help:"Reads the log"`
	Probe struct{} `cmd:"" hidden:""`
}

func parser() *kong.Kong {
	return kong.Must(&cli, kong.Name("kiln"), kong.Vars{"config": "kiln.yaml"}, kong.DefaultEnvars("KILN"))
}

func main() { _, _ = parser().Parse(nil) }
