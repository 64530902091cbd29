package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const flagShelf = "shelf"

var fuels = []string{"gas", "wood"}

var root = &cobra.Command{Use: "kiln", Short: "Runs a kiln"}

type fireOptions struct {
	Heat int
	Hold time.Duration
	Tags []string
}

func newFireOptions() *fireOptions { return &fireOptions{Heat: 900, Tags: []string{"a", "b"}} }

func (o *fireOptions) addFlags(flags *pflag.FlagSet) {
	flags.IntVarP(&o.Heat, "heat", "H", o.Heat, "Degrees")
	flags.DurationVar(&o.Hold, "hold", 2*time.Hour+time.Second/2, "How long it stays hot")
	flags.StringSliceVarP(&o.Tags, "tag", "t", o.Tags, "Labels")
}

func outputFlags() *pflag.FlagSet {
	set := pflag.NewFlagSet("output", pflag.ContinueOnError)
	set.StringP("format", "f", "table", "How to print")
	set.Uint8("width", 'P', "Columns")
	return set
}

func newFire() *cobra.Command {
	options := newFireOptions()
	cmd := &cobra.Command{Use: "fire [load]", Aliases: []string{"f"}, Short: "Starts a firing", GroupID: "work"}
	options.addFlags(cmd.Flags())
	flags := cmd.Flags()
	flags.String(flagShelf, "", "Where it stands")
	flags.String("fuel", fuels[0], fmt.Sprintf("One of %s", strings.Join(fuels, ", ")))
	flags.Float32("rate", 0.1, "Degrees a second")
	flags.IntSlice("cones", []int{4, 6}, "Cones to watch")
	flags.StringArray("note", nil, "Lines for the log")
	flags.Bool("debug", false, "For its makers")
	_ = flags.MarkHidden("debug")
	flags.Bool("fast", true, "Skip the soak")
	_ = flags.MarkDeprecated("fast", "use --hold")
	_ = cmd.MarkFlagRequired(flagShelf)
	return cmd
}

func newLog() *cobra.Command {
	cmd := &cobra.Command{Use: "log", Short: "Reads the log"}
	cmd.PersistentFlags().AddFlagSet(outputFlags())
	for _, name := range []string{"show", "clear"} {
		child := &cobra.Command{Use: name + " <id>", Short: "Can " + name + " an entry"}
		child.Flags().BoolP("all", "a", false, "Every entry")
		cmd.AddCommand(child)
	}
	return cmd
}

func init() {
	root.AddGroup(&cobra.Group{ID: "work", Title: "Work:"})
	root.PersistentFlags().CountP("verbose", "v", "Say more")
	root.PersistentFlags().String("config", "kiln.yaml", "The settings")
	_ = root.MarkPersistentFlagRequired("config")
	root.AddCommand(newFire(), newLog(), &cobra.Command{Use: "probe", Hidden: true})
	root.AddCommand(&cobra.Command{Use: "bake", Short: "Fires", Deprecated: "use fire"})
}

func main() { _ = root.Execute() }
