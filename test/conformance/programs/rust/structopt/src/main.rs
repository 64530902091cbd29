#![allow(dead_code)]
mod cli;
use structopt::clap::{App, AppSettings, ArgSettings};

// clap 2 has no getters, and a type of its own for each kind of argument.
macro_rules! print_arg {
    ($path:expr, $base:expr, $switch:expr, $valued:expr) => {{
        let (short, long): (Option<char>, Option<&str>) = $switch;
        let (env, default, choices): (String, String, String) = $valued;
        let (required, hidden) = ($base.is_set(ArgSettings::Required), $base.is_set(ArgSettings::Hidden));
        let (short, long) = (short.map_or(String::new(), String::from), long.unwrap_or(""));
        let (name, help) = ($base.name, $base.help.unwrap_or(""));
        println!(
            "flag\t{}\t{short}\t{long}\t{name}\t{env}\t{default}\t{choices}\t{required}\t{hidden}\t\t{help}\t{}",
            $path,
            $base.is_set(ArgSettings::TakesValue) || (short.is_empty() && long.is_empty())
        );
    }};
}

macro_rules! valued {
    ($v:expr) => {
        (
            $v.env
                .as_ref()
                .map_or(String::new(), |env| env.0.to_string_lossy().into()),
            $v.default_val
                .map_or(String::new(), |value| value.to_string_lossy().into()),
            $v.possible_vals.clone().unwrap_or_default().join(", "),
        )
    };
}

fn print(app: &App, path: &str) {
    for flag in &app.p.flags {
        print_arg!(path, flag.b, (flag.s.short, flag.s.long), Default::default());
    }
    for option in &app.p.opts {
        print_arg!(path, option.b, (option.s.short, option.s.long), valued!(option.v));
    }
    for positional in app.p.positionals.values() {
        print_arg!(path, positional.b, (None, None), valued!(positional.v));
    }
    for sub in &app.p.subcommands {
        let hidden = sub.p.is_set(AppSettings::Hidden);
        println!(
            "command\t{path}\t{}\t{hidden}\t{}",
            sub.get_name(),
            sub.p.meta.about.unwrap_or("")
        );
        print(sub, &format!("{path} {}", sub.get_name()));
    }
}

fn main() {
    let app = <cli::Cli as structopt::StructOpt>::clap();
    print(&app, app.get_name());
}
