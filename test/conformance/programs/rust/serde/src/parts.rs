use serde::{Deserialize, Serialize};

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "lowercase")]
pub struct Lower {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: LowerKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum LowerKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "UPPERCASE")]
pub struct Upper {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: UpperKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum UpperKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "PascalCase")]
pub struct Pascal {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: PascalKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "PascalCase")]
pub enum PascalKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Camel {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: CamelKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum CamelKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "snake_case")]
pub struct Snake {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: SnakeKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum SnakeKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "SCREAMING_SNAKE_CASE")]
pub struct LoudSnake {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: LoudSnakeKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum LoudSnakeKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Kebab {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: KebabKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum KebabKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "SCREAMING-KEBAB-CASE")]
pub struct LoudKebab {
    ipv4_only: bool,
    _odd__Name: u8,
    r#type: LoudKebabKind,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "SCREAMING-KEBAB-CASE")]
pub enum LoudKebabKind {
    Plain,
    #[default]
    HTTPOnly,
    Ipv4Addr,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Rules {
    lower: Lower,
    upper: Upper,
    pascal: Pascal,
    camel: Camel,
    snake: Snake,
    loudsnake: LoudSnake,
    kebab: Kebab,
    loudkebab: LoudKebab,
}
