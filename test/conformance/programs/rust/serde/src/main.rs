#![allow(dead_code, non_snake_case)]
mod config;
mod parts;

// Reads a document from each line, and prints what it became or why it was refused.
fn main() {
    for line in std::io::stdin().lines() {
        let outcome = match serde_json::from_str::<config::Config>(&line.unwrap()) {
            Ok(config) => serde_json::json!({ "read": config }),
            Err(error) => serde_json::json!({ "error": error.to_string() }),
        };
        println!("{outcome}");
    }
}
