use clap::{ArgEnum, Args, Parser, Subcommand};

#[derive(Parser)]
#[clap(name = "weave")]
pub struct Cli {
    /// Threads to the inch
    #[clap(short, long, env = "LOOM_COUNT", default_value = "40")]
    thread_count: u32,
    #[clap(short, parse(from_occurrences))]
    verbose: u8,
    #[clap(long, arg_enum, default_value_t = Yarn::RawSilk)]
    yarn: Yarn,
    #[clap(long, value_parser)]
    weft: Option<Yarn>,
    #[clap(long, possible_values = &["plain", "twill"])]
    pattern: String,
    #[clap(flatten)]
    frame: Frame,
    #[clap(long, hide = true)]
    after_frame: bool,
    #[clap(name = "draft")]
    draft_file: String,
    extra_files: Vec<String>,
    #[clap(subcommand)]
    step: Option<Step>,
}

#[derive(Args)]
#[clap(next_help_heading = "FRAME")]
struct Frame {
    #[clap(long, default_value_t)]
    width: u16,
}

#[derive(Clone, ArgEnum)]
enum Yarn {
    Wool,
    RawSilk,
}

#[derive(Subcommand)]
enum Step {
    /// Cut it off
    CutOff {
        #[clap(long, possible_value = "a", possible_value = "b")]
        edge: Option<String>,
    },
    Resize(Frame),
}
