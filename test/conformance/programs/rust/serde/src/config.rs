use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, path::PathBuf};

const TRIES: u8 = 2 * 2;
type Routes = Vec<Route>;

#[derive(Deserialize, Serialize)]
#[cfg_attr(all(), serde(rename_all = "kebab-case"))]
pub struct Config {
    host_name: String,
    #[serde(default = "tries")]
    max_tries: u8,
    #[serde(default = "Mail::mask")]
    mask: u16,
    #[serde(default)]
    ratio: f64,
    #[serde(default)]
    label: String,
    #[serde(default)]
    port: Port,
    #[serde(default = "level")]
    level: Option<Level>,
    #[serde(skip)]
    scratch: u8,
    #[serde(rename(serialize = "note", deserialize = "note"), alias = "memo")]
    remark: Option<String>,
    #[serde(deserialize_with = "Option::deserialize")]
    checked: Option<u8>,
    #[serde(default)]
    mail: Mail,
    #[serde(default = "backup")]
    backup_mail: Box<Mail>,
    routes: Routes,
    peers: BTreeMap<String, Route>,
    #[serde(flatten)]
    owner: Owner,
    #[serde(default)]
    rules: crate::parts::Rules,
}

fn tries() -> u8 {
    TRIES
}

fn level() -> Option<Level> {
    Some(Level::VeryLoud)
}

fn backup() -> Box<Mail> {
    Box::new(Mail {
        host: String::from("spare"),
        ..Default::default()
    })
}

#[derive(Deserialize, Serialize)]
struct Port(u16);

impl Default for Port {
    fn default() -> Self {
        Port(8080)
    }
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum Level {
    #[serde(rename = "off")]
    Quiet,
    VeryLoud,
    #[serde(skip)]
    Internal,
}

#[derive(Deserialize, Serialize)]
struct Mail {
    host: String,
    spool: PathBuf,
    #[serde(default)]
    secure: bool,
    level: Level,
    retries: u8,
}

impl Mail {
    fn mask() -> u16 {
        !0
    }

    fn new() -> Self {
        Self {
            host: "localhost".to_string(),
            spool: "out".into(),
            secure: true,
            level: Level::Quiet,
            retries: Default::default(),
        }
    }
}

impl Default for Mail {
    fn default() -> Self {
        Self::new()
    }
}

#[derive(Deserialize, Serialize)]
struct Route {
    path: String,
    #[serde(default = "tries")]
    weight: u8,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct Owner {
    owner_id: u32,
    #[serde(default)]
    is_admin: bool,
}
