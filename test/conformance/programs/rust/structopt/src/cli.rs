use structopt::{clap::AppSettings, StructOpt};

#[derive(StructOpt)]
pub struct Cli {
    /// Turns a minute
    #[structopt(short, long, env, default_value = "12")]
    wheel_speed: u32,
    #[structopt(short = "q", long = "hush", hidden = true)]
    quiet: bool,
    #[structopt(short, parse(from_occurrences))]
    verbose: u8,
    #[structopt(long, possible_values = &["rye", "oat"])]
    grain: String,
    #[structopt(flatten)]
    sack: Sack,
    order_file: String,
    #[structopt(name = "NOTE")]
    remark: Option<String>,
    #[structopt(subcommand)]
    job: Job,
}

#[derive(StructOpt)]
struct Sack {
    #[structopt(long, default_value)]
    sack_size: u8,
}

#[derive(StructOpt)]
enum Job {
    /// Grind it
    GrindFine(Sack),
    Stone(Stone),
    #[structopt(setting = AppSettings::Hidden)]
    Secret,
}

#[derive(StructOpt)]
enum Stone {
    Dress {
        #[structopt(long)]
        deep_cut: bool,
    },
}
