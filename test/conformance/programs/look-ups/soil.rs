#![allow(non_snake_case)]
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Soil {
    Clay,
    Peat,
    Loam,
    Silt,
}

const TOOLS: [&str; 4] = ["mattock", "spade", "spade", "hoe"];

impl Soil {
    fn bySwitch(&self) -> &'static str {
        match self {
            Soil::Clay => "mattock",
            Soil::Peat | Self::Loam => "spade",
            _ => "hoe",
        }
    }

    fn afterLog(&self) -> &'static str {
        eprintln!("looking up {:?}", self);
        match *self {
            Soil::Clay => {
                eprintln!("hard going");
                "mattock"
            }
            Soil::Peat | Soil::Loam => return "spade",
            Soil::Silt => "hoe",
        }
    }

    fn byIf(&self) -> &'static str {
        if *self == Soil::Clay {
            "mattock"
        } else if *self == Soil::Peat || self == &Soil::Loam {
            "spade"
        } else {
            "hoe"
        }
    }

    fn byAssignment(&self) -> &'static str {
        let mut tool = "hoe";
        match self {
            Soil::Clay => tool = "mattock",
            Soil::Peat | Soil::Loam => {
                tool = "spade";
            }
            _ => {}
        }
        tool
    }

    fn byMap(&self) -> &'static str {
        TOOLS[*self as usize]
    }
}

fn byFallback(s: &Soil) -> &'static str {
    let some = HashMap::from([(Soil::Clay, "mattock"), (Soil::Silt, "hoe")]);
    some.get(&s).copied().unwrap_or("spade")
}

fn byNesting(s: &Soil) -> &'static str {
    if let Soil::Clay = s {
        return "mattock";
    }
    let tool = if matches!(s, Soil::Peat | Soil::Loam) { "spade" } else { "hoe" };
    tool
}

fn main() {
    let all: [fn(&Soil) -> &'static str; 7] =
        [Soil::bySwitch, Soil::afterLog, Soil::byIf, Soil::byAssignment, Soil::byMap, byFallback, byNesting];
    for f in all {
        println!("{} {} {} {}", f(&Soil::Clay), f(&Soil::Peat), f(&Soil::Loam), f(&Soil::Silt));
    }
}
