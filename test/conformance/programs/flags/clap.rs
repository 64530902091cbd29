use clap::{arg, value_parser, Arg, ArgAction, Command};

const HOURS: &str = "8";

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn with_logging(command: Command) -> Command {
    command
        .arg(Arg::new("verbose").short('v').action(ArgAction::Count).help("Say more"))
        .arg(Arg::new("log").long("log-file").env("KILN_LOG").help_heading("Logging"))
}

fn fire() -> Command {
    let hours = Arg::new("hours")
        .long("hours")
        .value_name("N")
        .default_value(HOURS)
        .value_parser(value_parser!(u32));
    Command::new("fire")
        .about("Fire the pots")
        .arg(hours)
        .arg(arg!(<POT> "Which pot"))
        .arg(arg!([SHELF]))
        .arg(arg!(-c --cone <CONE> "The \"cone\" to reach").required(true))
        .arg(arg!(--slow "Heat slowly"))
        .subcommand(Command::new("again").hide(true).arg(Arg::new("times").required(true)))
}

pub fn command() -> Command {
    let mut kiln = Command::new("kiln")
        .version("1")
        .args([switch("wet", "Soak first"), switch("probe", "Look inside").hide(true)])
        .arg(Arg::new("glaze").short('g').long("glaze").value_parser(["ash", "salt"]).default_value("ash"))
        .arg(Arg::new("size").long("size").num_args(2).default_values(["3", "4"]))
        .arg(Arg::new("out").short('o').value_name("FILE").long_help("Only long").help("Where to"));
    for name in ["top", "bottom"] {
        kiln = kiln.arg(switch(name, "A burner"));
    }
    with_logging(kiln).subcommands(vec![fire(), Command::new("cool").about("Let it cool")])
}
