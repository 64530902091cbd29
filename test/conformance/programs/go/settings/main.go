package main

import (
	"time"

	"github.com/caarlos0/env"
	"github.com/kelseyhightower/envconfig"
	"gopkg.in/yaml.v3"
)

type Owner struct {
	Name  string `json:"name"`
	Phone string `json:"phone"`
}

type shelf struct {
	Height int `json:"height,string"`
}

type Probe struct {
	Depth int
}

type AsJSON struct {
	Owner
	shelf
	Probe    `json:"probe"`
	Name     string `json:"name"`
	Untagged bool
	Dash     int              `json:"-,"`
	Skipped  int              `json:"-"`
	Options  int              `json:",string"`
	Probes   []Probe          `json:"probes"`
	ByShelf  map[string]Probe `json:"by_shelf"`
	Lit      time.Time        `json:"lit"`
	Door     struct{ Open, Locked bool }
	secret   string
}

type Left struct {
	Tag  string `json:"tag"`
	Mark string `json:"Side"`
	Pull int    `json:"pull"`
}

type Right struct {
	Tag  string `json:"tag"`
	Side string
}

type Clashing struct {
	Left
	Right
}

type Untagged struct {
	ShelfCount int
	Probe      Probe
}

func loadUntagged(text []byte) error { return yaml.Unmarshal(text, &Untagged{}) }

type Limits struct {
	MaxHeat int `yaml:"max_heat"`
	MinHeat int
}

type AsYAML struct {
	Probe
	Limits   Limits   `yaml:",inline"`
	Steps    []Limits `yaml:"steps,flow"`
	HTTPPort int
	Skipped  int `yaml:"-"`
}

type Mail struct {
	Host string `env:"HOST,required"`
	Port int    `env:"PORT" envDefault:"25"`
}

type Relay struct {
	Host string `env:"RELAY_HOST"`
}

type ByEnv struct {
	Home   string        `env:"HOME_DIR,notEmpty"`
	Hold   time.Duration `env:"HOLD,required" envDefault:"1h"`
	Tags   []string      `env:"TAGS" envSeparator:":" envDefault:"a:b"`
	Mail   Mail
	Spare  *Relay
	Unread string
}

type Store struct {
	Bucket  string `required:"true" desc:"Where logs go"`
	MaxSize int    `split_words:"true" default:"10"`
}

type ByEnvconfig struct {
	Probe
	Debug    bool
	MaxHeat  int           `default:"900"`
	HoldTime time.Duration `split_words:"true" default:"1h"`
	Named    string        `envconfig:"other_name"`
	Ignored  string        `ignored:"true"`
	LogStore Store         `split_words:"true"`
	secret   string
}

func loadByEnv(options env.Options) (ByEnv, error) {
	var settings ByEnv
	return settings, env.Parse(&settings, env.Options{Environment: options.Environment, OnSet: options.OnSet})
}

func main() { envconfig.MustProcess("kiln", &ByEnvconfig{}) }
