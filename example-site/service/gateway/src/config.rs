use serde::Deserialize;

/// The contents of `pigeon.toml`.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Config {
    /// Where events are stored, as a `postgres://` URL.
    pub database_url: String,
    /// The address that the API listens on.
    #[serde(default = "default_listen")]
    pub listen: String,
    /// How log lines are written.
    #[serde(default)]
    pub log_format: LogFormat,
    #[serde(default)]
    pub delivery: Delivery,
}

fn default_listen() -> String {
    "127.0.0.1:8420".to_string()
}

#[derive(Deserialize, Default)]
#[serde(rename_all = "lowercase")]
pub enum LogFormat {
    #[default]
    Text,
    Json,
}

#[derive(Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Delivery {
    /// How many deliveries may be under way at once.
    pub concurrency: u32,
    /// Whether to follow a receiver's redirects.
    pub follow_redirects: bool,
    /// A proxy for all outgoing requests.
    pub proxy: Option<String>,
}

impl Default for Delivery {
    fn default() -> Self {
        Self { concurrency: 64, follow_redirects: false, proxy: None }
    }
}
