//! Writes the crates that are timed.

use std::fmt::Write;

#[derive(Clone, Copy, PartialEq)]
pub enum Stack {
    Selfsame,
    Bon,
    TypedBuilder,
    DeriveBuilder,
    /// The standard derives alone: the floor.
    Standard,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub structs: usize,
    pub fields: usize,
    pub api: Api,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Api {
    /// A builder, getters, copies and the standard traits.
    Whole,
    /// That, a rule on each required text and number, and serde.
    Checked,
    /// A builder and nothing else.
    Builder,
    /// The same, with its required fields checked when running.
    DynamicBuilder,
}

impl Shape {
    pub fn name(self) -> String {
        let api = match self.api {
            Api::Whole => "",
            Api::Checked => ", rules and serde",
            Api::Builder => ", builder alone",
            Api::DynamicBuilder => ", dynamic builder alone",
        };
        format!("{} x {}{api}", self.structs, self.fields)
    }
}

impl Stack {
    pub fn name(self) -> &'static str {
        match self {
            Self::Selfsame => "selfsame",
            Self::Bon => "bon",
            Self::TypedBuilder => "typed-builder",
            Self::DeriveBuilder => "derive_builder",
            Self::Standard => "standard",
        }
    }

    pub fn dependencies(self, api: Api) -> String {
        let checked = api == Api::Checked;
        let runtime = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("runtime");
        let features = if checked { r#"["serde"]"# } else { "[]" };
        let builder = match self {
            Self::Selfsame => return format!("selfsame = {{ path = {runtime:?}, features = {features} }}\n"),
            Self::Bon if api == Api::Builder => "bon = \"=3.11.0\"\n",
            Self::Bon => "bon = \"=3.11.0\"\ngetset = \"=0.1.7\"\n",
            Self::TypedBuilder => "typed-builder = \"=0.23.2\"\ngetset = \"=0.1.7\"\n",
            Self::DeriveBuilder if api == Api::DynamicBuilder => "derive_builder = \"=0.20.2\"\n",
            Self::DeriveBuilder => "derive_builder = \"=0.20.2\"\ngetset = \"=0.1.7\"\n",
            Self::Standard => "",
        };
        let checks = "garde = { version = \"=0.23.0\", features = [\"derive\"] }\nserde = { version = \"1\", features = [\"derive\"] }\n";
        format!("{builder}{}", if checked { checks } else { "" })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Required,
    Optional,
    Defaulted,
}

struct Field {
    name: String,
    presence: Presence,
    ty: &'static str,
    value: &'static str,
}

/// Three in five are required, one is an `Option` and one has a default. The types rotate.
fn fields(count: usize) -> Vec<Field> {
    let types = [("String", "String::new()"), ("u32", "7"), ("bool", "true"), ("Vec<u8>", "Vec::new()")];
    let presences =
        [Presence::Required, Presence::Required, Presence::Required, Presence::Optional, Presence::Defaulted];
    let field = |at: usize| Field {
        name: format!("field_{at}"),
        presence: presences[at % 5],
        ty: types[at % 4].0,
        value: types[at % 4].1,
    };
    (0..count).map(field).collect()
}

fn type_attributes(stack: Stack, api: Api) -> String {
    let checked = api == Api::Checked;
    let derive = match stack {
        Stack::Selfsame if api == Api::Builder => return "#[derive(selfsame::Value)]\n#[value(only(builder))]".into(),
        Stack::Bon if api == Api::Builder => return "#[derive(bon::Builder)]".into(),
        Stack::Selfsame if api == Api::DynamicBuilder => {
            return "#[derive(selfsame::Value)]\n#[value(only(builder), builder(dynamic))]".into();
        }
        Stack::DeriveBuilder if api == Api::DynamicBuilder => return "#[derive(derive_builder::Builder)]".into(),
        Stack::Selfsame if checked => {
            return "#[derive(selfsame::Value)]\n#[value(derive(Serialize, Deserialize))]".into();
        }
        Stack::Selfsame => return "#[derive(selfsame::Value)]".into(),
        Stack::Standard => return "#[derive(Clone, Debug, PartialEq, Eq, Hash)]".into(),
        Stack::Bon => "bon::Builder",
        Stack::TypedBuilder => "typed_builder::TypedBuilder",
        Stack::DeriveBuilder => "derive_builder::Builder",
    };
    let (checks, options) = match checked {
        true => (", garde::Validate, serde::Serialize, serde::Deserialize", "\n#[garde(allow_unvalidated)]"),
        false => ("", ""),
    };
    format!(
        "#[derive(Clone, Debug, PartialEq, Eq, Hash, {derive}, getset::Getters, getset::WithSetters{checks})]\n#[getset(get = \"pub\", set_with = \"pub\")]{options}"
    )
}

fn field_attributes(stack: Stack, field: &Field, checked: bool) -> String {
    let presence = match (stack, field.presence) {
        (Stack::Standard, _) | (_, Presence::Required) | (Stack::Selfsame | Stack::Bon, Presence::Optional) => "",
        (Stack::Selfsame, Presence::Defaulted) => "#[value(default)] ",
        (_, Presence::Defaulted) if checked => "#[builder(default)] #[serde(default)] ",
        (_, Presence::Defaulted) => "#[builder(default)] ",
        (_, Presence::Optional) => "#[builder(default, setter(strip_option))] ",
    };
    let rule = match (stack, field.ty) {
        _ if !checked || field.presence != Presence::Required => "",
        (Stack::Selfsame, "String") => "#[value(length = ..=64)] ",
        (Stack::Selfsame, "u32") => "#[value(range = 1..=100)] ",
        (_, "String") => "#[garde(length(chars, max = 64))] ",
        (_, "u32") => "#[garde(range(min = 1, max = 100))] ",
        _ => "",
    };
    format!("{presence}{rule}")
}

/// A library with the structs, and a function for each that builds it with every field set.
pub fn library(stack: Stack, shape: Shape) -> String {
    // Bon overflows the default limit at 200 fields.
    let limit = if stack == Stack::Selfsame { "" } else { "#![recursion_limit = \"1024\"]\n" };
    let mut out = format!("#![allow(dead_code)]\n{limit}");
    let fields = fields(shape.fields);
    for number in 0..shape.structs {
        let name = format!("Record{number}");
        let (mut members, mut setters, mut literal) = (String::new(), String::new(), String::new());
        for field in &fields {
            let Field { name, ty, value, .. } = field;
            let is_optional = field.presence == Presence::Optional;
            let ty = if is_optional { format!("Option<{ty}>") } else { (*ty).to_owned() };
            writeln!(members, "    {}{name}: {ty},", field_attributes(stack, field, shape.api == Api::Checked))
                .unwrap();
            write!(setters, "\n        .{name}({value})").unwrap();
            write!(literal, "{name}: {}, ", if is_optional { format!("Some({value})") } else { (*value).to_owned() })
                .unwrap();
        }
        let body = match (stack, shape.api == Api::Checked) {
            (Stack::Standard, _) => format!("{name} {{ {literal} }}"),
            _ if stack == Stack::DeriveBuilder || shape.api == Api::DynamicBuilder => {
                format!("{name}Builder::default(){setters}.build().unwrap()")
            }
            (Stack::Selfsame, true) => format!("{name}::builder(){setters}.build().unwrap()"),
            (_, true) => format!(
                "let value = {name}::builder(){setters}.build();\n    garde::Validate::validate(&value).unwrap();\n    value"
            ),
            (_, false) => format!("{name}::builder(){setters}.build()"),
        };
        let attributes = type_attributes(stack, shape.api);
        writeln!(
            out,
            "\n{attributes}\npub struct {name} {{\n{members}}}\n\npub fn build_{number}() -> {name} {{\n    {body}\n}}"
        )
        .unwrap();
    }
    out
}
