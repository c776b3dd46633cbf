//! What it costs to compile a program that reads many types from JSON, beside serde's derive and eserde.
//!
//! Each side has the same API: `Debug`, reading, and the same rules, checked on everything that is read.

use crate::project::{Cost, Project, fastest};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const STRUCTS: usize = 40;

#[derive(Clone, Copy, PartialEq, Debug)]
enum Reader {
    Deserialize,
    LoadWith,
    LoadJson,
    Serde,
    Eserde,
}

const READERS: [Reader; 5] = [Reader::Deserialize, Reader::LoadWith, Reader::LoadJson, Reader::Serde, Reader::Eserde];

/// Each of ours, and the peer that does the same job.
const ROWS: [(Reader, Reader); 3] =
    [(Reader::Deserialize, Reader::Serde), (Reader::LoadWith, Reader::Eserde), (Reader::LoadJson, Reader::Eserde)];

/// A field, with its attributes for selfsame and for the peers.
struct Field {
    declaration: &'static str,
    ours: &'static str,
    theirs: &'static str,
}

const FIELDS: [Field; 8] = [
    Field { declaration: "id: u64", ours: "", theirs: "" },
    Field {
        declaration: "name: String",
        ours: "#[value(length = 1..=64)]",
        theirs: "#[garde(length(chars, min = 1, max = 64))]",
    },
    Field {
        declaration: "count: u32",
        ours: "#[value(range = 1..=100)]",
        theirs: "#[garde(range(min = 1, max = 100))]",
    },
    Field { declaration: "active: bool", ours: "", theirs: "" },
    Field { declaration: "city: String", ours: "", theirs: "" },
    Field { declaration: "tags: Vec<String>", ours: "", theirs: "" },
    // eserde takes an `Option` for required unless it has a default.
    Field { declaration: "note: Option<String>", ours: "", theirs: "#[serde(default)]" },
    Field { declaration: "offset: i64", ours: "#[value(default)]", theirs: "#[serde(default)]" },
];

impl Reader {
    fn title(self) -> &'static str {
        match self {
            Self::Deserialize => "`Deserialize`",
            Self::LoadWith => "`load_with`",
            Self::LoadJson => "`load_json`",
            Self::Serde => "serde's derive with garde",
            Self::Eserde => "eserde with garde",
        }
    }

    fn is_ours(self) -> bool {
        !matches!(self, Self::Serde | Self::Eserde)
    }

    fn dependencies(self) -> String {
        let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("runtime");
        let mut lines =
            vec![r#"serde = { version = "1", features = ["derive"] }"#.to_owned(), r#"serde_json = "1""#.to_owned()];
        if self.is_ours() {
            lines.push(format!(r#"selfsame = {{ path = {runtime:?}, features = ["json"] }}"#));
        } else {
            lines.push(r#"garde = { version = "=0.23.0", features = ["derive"] }"#.to_owned());
        }
        if self == Self::Eserde {
            lines.push(r#"eserde = { version = "=0.1.7", features = ["json"] }"#.to_owned());
        }
        lines.join("\n")
    }

    fn type_attributes(self) -> &'static str {
        match self {
            Self::Serde => "#[derive(Debug, serde::Deserialize, garde::Validate)]\n#[garde(allow_unvalidated)]",
            Self::Eserde => "#[derive(Debug, eserde::Deserialize, garde::Validate)]\n#[garde(allow_unvalidated)]",
            _ => "#[derive(selfsame::Value)]\n#[value(only(Debug), derive(Deserialize))]",
        }
    }

    /// The function that the program calls for each type.
    fn read_function(self) -> String {
        let bounds = match self {
            Self::Serde => "serde::de::DeserializeOwned + garde::Validate<Context = ()>",
            Self::Eserde => "for<'de> eserde::EDeserialize<'de> + garde::Validate<Context = ()>",
            _ => "serde::de::DeserializeOwned",
        };
        let body = match self {
            Self::Deserialize => "Ok(serde_json::from_str(text)?)",
            Self::LoadWith => {
                "Ok(selfsame::load_with(|pass| {
                    let mut json = serde_json::Deserializer::from_str(text);
                    let value = pass.read(&mut json)?;
                    json.end().map_err(selfsame::Error::syntax)?;
                    Ok(value)
                })?)"
            }
            Self::LoadJson => "Ok(selfsame::load_json(text)?)",
            Self::Serde => "let value: T = serde_json::from_str(text)?; value.validate()?; Ok(value)",
            Self::Eserde => "let value: T = eserde::json::from_str(text)?; value.validate()?; Ok(value)",
        };
        format!("fn read<T: {bounds}>(text: &str) -> Result<T, Box<dyn std::error::Error>> {{\n    {body}\n}}\n")
    }

    /// Every second struct has a ninth field: a `Vec` of the struct before it.
    fn program(self) -> String {
        let mut out = format!("#![allow(dead_code)]\n\n{}", self.read_function());
        for number in 0..STRUCTS {
            writeln!(out, "\n{}\nstruct Record{number} {{", self.type_attributes()).unwrap();
            for field in &FIELDS {
                let attributes = if self.is_ours() { field.ours } else { field.theirs };
                // Keys of its own keep the compiler from merging one struct's code with another's.
                let declaration = field.declaration.replacen(':', &format!("_{number}:"), 1);
                writeln!(out, "    {attributes} {declaration},").unwrap();
            }
            if number % 2 == 1 {
                let attributes = if self.is_ours() { "" } else { "#[garde(dive)]" };
                writeln!(out, "    {attributes} items: Vec<Record{}>,", number - 1).unwrap();
            }
            out.push_str("}\n");
        }
        out.push_str("\nfn main() {\n    let text = std::env::args().nth(1).unwrap_or_default();\n");
        for number in 0..STRUCTS {
            writeln!(out, r#"    println!("{{:?}}", read::<Record{number}>(&text));"#).unwrap();
        }
        out + "}\n"
    }

    /// Builds them under an empty program, so that even a single run times the reader's program alone.
    fn build_dependencies(self) {
        let empty = Project::program("reading-empty", &self.dependencies(), "fn main() {}\n".to_owned());
        empty.compile("build");
        empty.compile("build --release");
    }

    fn project(self) -> Project {
        Project::program(&format!("reading-{self:?}").to_lowercase(), &self.dependencies(), self.program())
    }
}

/// The size of the text section in kilobytes, where binutils is there to tell.
fn machine_code(project: &Project) -> Option<f64> {
    let output = Command::new("size").arg("-A").arg(project.release_binary()).output().ok()?;
    let table = String::from_utf8(output.stdout).ok()?;
    let row = table.lines().find_map(|line| line.strip_prefix(".text "))?;
    let bytes: f64 = row.split_whitespace().next()?.parse().ok()?;
    Some(bytes / 1000.0)
}

pub fn report(rounds: usize, seconds: fn(&Cost) -> f64) {
    READERS.into_iter().for_each(Reader::build_dependencies);
    let projects = READERS.map(Reader::project);
    let debug = fastest(&projects, rounds, |project| project.compile("build"));
    let release = fastest(&projects, rounds, |project| project.compile("build --release"));
    println!("\n| Reader | Beside | Debug build | Release build | Machine code |\n|{}", "---|".repeat(5));
    for (ours, theirs) in ROWS {
        let pair = [ours, theirs].map(|reader| READERS.iter().position(|it| *it == reader).unwrap());
        let time = |costs: &[Cost]| {
            let [ours, theirs] = pair.map(|at| seconds(&costs[at]));
            format!("{:.2} ({ours:.1} s, {theirs:.1} s)", ours / theirs)
        };
        let code = match pair.map(|at| machine_code(&projects[at])) {
            [Some(ours), Some(theirs)] => format!("{:.2} ({ours:.0} kB, {theirs:.0} kB)", ours / theirs),
            _ => "needs `size`".to_owned(),
        };
        println!("| {} | {} | {} | {} | {code} |", ours.title(), theirs.title(), time(&debug), time(&release));
    }
}
