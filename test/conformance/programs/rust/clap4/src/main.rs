#![allow(dead_code)]
mod cli;
mod shared;

// One line for each command and each argument, with tabs between the cells.
fn print(command: &clap::Command, path: &str) {
    for arg in command.get_arguments() {
        let defaults: Vec<_> = arg
            .get_default_values()
            .iter()
            .map(|value| value.to_string_lossy())
            .collect();
        let possible = if arg.get_value_parser().type_id() == clap::value_parser!(bool).type_id() {
            vec![]
        } else {
            arg.get_value_parser().possible_values().map_or(vec![], Vec::from_iter)
        };
        let choices: Vec<_> = possible
            .iter()
            .filter(|value| !value.is_hide_set())
            .map(|value| value.get_name())
            .collect();
        let name = arg
            .get_value_names()
            .map_or(arg.get_id().to_string(), |names| names[0].to_string());
        let cells = [
            arg.get_short().map_or(String::new(), String::from),
            arg.get_long().unwrap_or("").into(),
            name,
            arg.get_env().map_or(String::new(), |env| env.to_string_lossy().into()),
            defaults.join(", "),
            choices.join(", "),
            arg.is_required_set().to_string(),
            arg.is_hide_set().to_string(),
            arg.get_help_heading().unwrap_or("").into(),
            arg.get_help().map_or(String::new(), |help| help.to_string()),
            arg.get_action().takes_values().to_string(),
        ];
        if !matches!(arg.get_long(), Some("help" | "version")) {
            println!("flag\t{path}\t{}", cells.join("\t"));
        }
    }
    for sub in command.get_subcommands() {
        let about = sub.get_about().map_or(String::new(), |about| about.to_string());
        println!("command\t{path}\t{}\t{}\t{about}", sub.get_name(), sub.is_hide_set());
        print(sub, &format!("{path} {}", sub.get_name()));
    }
}

fn main() {
    let command = <cli::Cli as clap::CommandFactory>::command();
    print(&command, command.get_name());
}
