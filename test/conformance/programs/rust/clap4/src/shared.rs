#[derive(clap::Args)]
#[command(next_help_heading = "Network")]
pub struct Net {
    /// Seconds
    #[arg(short = 'W', long, default_value_t = 1.5)]
    wait: f32,
    #[arg(long, value_parser = ["v4", "v6"])]
    family: Option<String>,
}

#[derive(Clone, Default, clap::ValueEnum)]
pub enum Fuel {
    #[default]
    LPGas,
    WoodChip,
    #[value(name = "volts")]
    Electric,
    #[value(skip)]
    Magic,
    #[value(hide = true)]
    Coal,
}

impl std::fmt::Display for Fuel {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Self::LPGas => "lp-gas",
            _ => "coal",
        })
    }
}

pub struct Hook;

impl clap::Args for Hook {
    fn augment_args(cmd: clap::Command) -> clap::Command {
        cmd.arg(clap::Arg::new("hook").long("on-done").short('x').default_value("true").help("Run this"))
            .arg(clap::Arg::new("shell").long("shell").value_parser(["sh", "zsh"]).help_heading("Hooks"))
    }

    fn augment_args_for_update(cmd: clap::Command) -> clap::Command {
        Self::augment_args(cmd)
    }
}

impl clap::FromArgMatches for Hook {
    fn from_arg_matches(_: &clap::ArgMatches) -> Result<Self, clap::Error> {
        Ok(Hook)
    }

    fn update_from_arg_matches(&mut self, _: &clap::ArgMatches) -> Result<(), clap::Error> {
        Ok(())
    }
}
