use crate::shared::{Fuel, Net};
use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, Args, Parser, Subcommand};
use std::path::PathBuf;

const HEAT: u32 = 9 * 100;
const UNITS: [&str; 2] = ["c", "f"];

#[derive(Parser)]
#[command(arg(Arg::new("spy").long("spy-hole").default_value("shut")), mut_arg("soak", |arg| arg.default_value("9")))]
pub struct Cli {
    /// Ceiling in degrees
    #[arg(short, long, env, default_value_t = HEAT)]
    max_heat: u32,
    #[arg(short, action = ArgAction::Count, help = "Say more")]
    verbose: u8,
    #[arg(long, hide = true)]
    trace_gc: bool,
    #[arg(long("kind"), short('k'), value_enum, default_value_t = Fuel::WoodChip)]
    r#type: Fuel,
    #[arg(long, value_enum, default_value_t)]
    spare: Fuel,
    #[arg(long, default_value_t = Fuel::LPGas)]
    shown: Fuel,
    #[arg(long, value_parser = UNITS, default_value = "c")]
    unit: String,
    #[arg(id = "Owner_Name", long, env = "WHO")]
    owner: String,
    #[arg(long, id = "late")]
    early_name: Option<String>,
    #[arg(long, default_values_t = [1, 2])]
    shelves: Vec<u8>,
    #[arg(long, default_value_t = String::from("plain"))]
    glaze: String,
    #[arg(long, action = ArgAction::Set)]
    lit: bool,
    #[arg(long, default_value = "1", value_name = "MINUTES")]
    soak: u8,
    #[arg(long, default_value = None)]
    stamp: Option<String>,
    #[arg(long, value_parser = [PossibleValue::new("ash").help("Of wood."), PossibleValue::new("salt").hide(true)])]
    vapour: Option<String>,
    #[arg(skip)]
    scratch: u8,
    #[command(flatten)]
    net: Net,
    #[arg(long)]
    after_net: bool,
    #[arg(long, help_heading = None)]
    unheaded: bool,
    #[arg(long, help_heading = "Safety", required = true)]
    alarms: Vec<String>,
    #[command(flatten)]
    hook: crate::shared::Hook,
    plan_file: PathBuf,
    #[arg(value_name = "NOTE")]
    remark: Option<String>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Heat up
    WarmUp {
        #[arg(long)]
        dry_run: bool,
        zones: Vec<u8>,
    },
    #[command(name = "halt", about = "Stop now")]
    Stop,
    Load(Load),
    /// Shelves
    #[command(subcommand)]
    Shelf(Shelf),
    #[command(flatten)]
    More(More),
    #[command(hide = true)]
    HTTPDebug,
    #[command(skip)]
    Never,
    #[command(external_subcommand)]
    Other(Vec<String>),
}

/// Load pots
#[derive(Args)]
#[command(rename_all = "snake_case", rename_all_env = "lower")]
struct Load {
    #[arg(long, env)]
    pot_count: u8,
    #[command(flatten, next_help_heading = "Ignored")]
    net: Option<Net>,
}

#[derive(Subcommand)]
#[command(rename_all = "camelCase")]
enum Shelf {
    AddOne {
        #[arg(long)]
        top_side: bool,
    },
    Ipv4List,
}

#[derive(Subcommand)]
enum More {
    CoolDown,
}
