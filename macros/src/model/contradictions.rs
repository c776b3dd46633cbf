//! What another derive gets wrong about a type, and the way out that fits the type.

use super::compare::Compare;
use super::field::{Field, Presence, Sensitivity};
use super::other_derives::OtherDerive;
use super::plan::{Kind, Plan};
use crate::gather::Gather;
use crate::parse::attributes::{lists, serde_says};
use crate::parse::container::Derive;
use crate::tokens::mentions;
use syn::{Attribute, Data, DeriveInput};

/// Derives that are known to fill a struct from outside data.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "FromRow", "Queryable", "QueryableByName", "FromQueryResult", "FromSql", "FromSqlRow", "Type", "Decode",
    "BorrowDecode", "BorshDeserialize", "FromBytes", "Pod", "Message", "Parser", "Args", "FromArgs", "StructOpt",
    "FromForm", "FromPyObject", "InputObject", "Envconfig",
];

/// The other derives that are known to make or change values.
#[rustfmt::skip]
const MAKERS: &[&str] = &[
    "From", "TryFrom", "FromStr", "Constructor", "new", "New", "Arbitrary", "Dummy", "Zeroable", "SmartDefault", "Builder",
    "TypedBuilder", "Setters", "WithSetters", "MutGetters", "DerefMut", "AsMut", "IndexMut", "Add", "Sub", "Mul", "Div",
    "Neg", "Not", "Sum", "AddAssign", "SubAssign", "MulAssign", "DivAssign",
];

/// A type with the derives beside ours.
pub struct Declaration<'a> {
    pub plan: &'a Plan,
    pub item: &'a DeriveInput,
    pub others: &'a [OtherDerive],
    /// It has `only(..)`, which rules out `skip(..)`.
    pub has_only: bool,
}

struct Advice {
    problem: String,
    fix: String,
}

fn advice(problem: impl Into<String>, fix: impl Into<String>) -> Option<Advice> {
    Some(Advice { problem: problem.into(), fix: fix.into() })
}

/// The first of the reasons that applies.
fn first(reasons: &[(bool, &'static str)]) -> Option<&'static str> {
    reasons.iter().find(|(applies, _)| *applies).map(|(_, reason)| *reason)
}

fn moved(name: &str) -> String {
    format!("move it into `#[value(derive({name}))]`")
}

fn has_default(field: &Field) -> bool {
    matches!(&field.presence, Presence::Given(given) if !given.is_none)
}

impl Declaration<'_> {
    /// The warning about `derive`, if it needs one.
    pub fn contradiction(&self, derive: &OtherDerive) -> Option<String> {
        let name = derive.name.as_str();
        let api = self.plan.api;
        let Advice { problem, fix } = match name {
            "Serialize" => self.serialize(derive),
            "Deserialize" => self.deserialize(derive),
            "JsonSchema" | "ToSchema" | "IntoParams" => self.schema(name),
            "Default" if self.plan.kind != Kind::Enum => self.default(),
            "PartialOrd" if self.has("Ord", derive) => None,
            "Ord" | "PartialOrd" => self.ordering(),
            "Debug" if self.any(Field::is_concealed) => advice(
                "shows each `secret` and `private` field",
                if api.debug { "remove it" } else { "remove it, and let `Value` generate `Debug`" },
            ),
            "Debug" if api.debug => self.repeated(name),
            "Clone" if api.clone => self.repeated(name),
            "PartialEq" if api.partial_eq => self.repeated(name),
            "Eq" if api.eq => self.repeated(name),
            "Hash" if api.hash => self.repeated(name),
            _ if FILLERS.contains(&name) || MAKERS.contains(&name) => {
                advice(self.bypass(&|_| true)?, self.for_maker(name))
            }
            _ => None,
        }?;
        Some(format!("`#[derive({name})]` beside `Value` {problem}; {fix}"))
    }

    fn has(&self, name: &str, beside: &OtherDerive) -> bool {
        self.others.iter().any(|other| other.name == name && other.accompanies(beside))
    }

    fn any(&self, test: impl Fn(&Field) -> bool) -> bool {
        self.plan.all_fields().any(test)
    }

    /// The names of the fields that pass the test, in backticks. `None` if there are none.
    fn names(&self, test: &dyn Fn(&Field) -> bool) -> Option<String> {
        let names = self.plan.fields.iter().filter(|field| test(field)).map(|field| field.name.as_str()).listed();
        (!names.is_empty()).then(|| format!("`{}`", names.join("`, `")))
    }

    fn attributes(&self, field: &Field) -> &[Attribute] {
        let Data::Struct(data) = &self.item.data else { return &[] };
        data.fields.iter().nth(field.position).map_or(&[], |syntax| &syntax.attrs)
    }

    /// Whether a field of a struct has one of these serde attributes, by which its author has seen to the matter.
    fn says(&self, field: &Field, words: &[&str]) -> bool {
        serde_says(self.attributes(field), words)
    }

    fn has_serde_default(&self, field: &Field) -> bool {
        self.says(field, &["default"]) || serde_says(&self.item.attrs, &["default"])
    }

    /// What a derive goes round that makes values in its own way, and fills the fields that pass `fills`.
    fn bypass(&self, fills: &dyn Fn(&Field) -> bool) -> Option<String> {
        let what = first(&[
            (
                self.any(|field| !field.rules.is_empty() || field.has_cross_rules) || !self.plan.validators.is_empty(),
                "rules",
            ),
            (self.any(|field| field.normalized && fills(field)), "normalisers"),
            (self.any(|field| field.is_derived() && (fills(field) || !field.inputs.is_empty())), "derived fields"),
        ]);
        what.filter(|_| !self.plan.open).map(|what| format!("goes round the {what} of `{}`", self.plan.name))
    }

    /// The part of our serialized form that serde's derive lacks. `skips` settle the matter for a derived field.
    fn unknown_form(&self, skips: &[&str]) -> Option<&'static str> {
        first(&[
            (self.any(|field| field.base().is_some() && !self.says(field, &["flatten"])), "`flatten`"),
            (self.any(|field| field.is_rest() && !self.says(field, &["flatten"])), "`rest`"),
            (self.any(|field| field.is_derived() && !self.says(field, skips)), "derived fields"),
        ])
    }

    fn change_of_form(&self, derive: &OtherDerive) -> String {
        let fix = match self.has("Serialize", derive) && self.has("Deserialize", derive) {
            true => "move `Serialize` and `Deserialize` both into `#[value(derive(..))]`".to_owned(),
            false => moved(&derive.name),
        };
        fix + ", which changes the stored form"
    }

    fn serialize(&self, derive: &OtherDerive) -> Option<Advice> {
        let is_warned = self.has("Deserialize", derive) && self.unknown_form(&["skip", "skip_deserializing"]).is_some();
        if is_warned || serde_says(&self.item.attrs, &["into"]) {
            return None;
        }
        let what = self.unknown_form(&["skip", "skip_serializing", "skip_deserializing"])?;
        advice(format!("knows nothing of {what}"), self.change_of_form(derive))
    }

    fn deserialize(&self, derive: &OtherDerive) -> Option<Advice> {
        const SKIPS: &[&str] = &["skip", "skip_deserializing"];
        if serde_says(&self.item.attrs, &["from", "try_from"]) {
            return None;
        }
        let is_read = |field: &Field| !self.says(field, SKIPS);
        let has_default = |field: &Field| has_default(field) && !self.plan.skips_serde_defaults;
        let loses_default = self.any(|field| field.optional && has_default(field) && !self.has_serde_default(field));
        let lesser = first(&[
            (
                self.any(|field| field.sensitivity == Sensitivity::Secret && is_read(field)),
                "quotes a secret in its errors",
            ),
            (loses_default, "reads an absent `Option` as `None`, not as its default"),
        ]);
        let problem = self.bypass(&is_read).or(lesser.map(str::to_owned));
        if let Some(what) = self.unknown_form(SKIPS) {
            return advice(problem.unwrap_or(format!("knows nothing of {what}")), self.change_of_form(derive));
        }
        // Serde gives these a value of its own when they are absent, where ours gives the declared one.
        let is_filled = |field: &Field| field.optional || !is_read(field) || self.has_serde_default(field);
        let change = self.names(&|field| has_default(field) && is_filled(field)).map(|names| {
            format!(", which changes what a document without {names} is read as, to the declared default, unless you add `skip(serde_defaults)`")
        });
        advice(problem?, moved("Deserialize") + &change.unwrap_or_default())
    }

    /// Another crate's schema describes what serde's derive would do, and so is wrong only beside our own serde derives.
    fn schema(&self, name: &str) -> Option<Advice> {
        let is_read = self.plan.derives.has(Derive::Deserialize);
        if !is_read && !self.plan.derives.has(Derive::Serialize) {
            return None;
        }
        let attribute = match name {
            "JsonSchema" => "schemars",
            "IntoParams" => "param",
            _ => "schema",
        };
        let settling: &[&str] =
            if name == "JsonSchema" { &["required", "skip", "default"] } else { &["required", "ignore"] };
        let is_described = |field: &Field| {
            let settles = |list| settling.iter().any(|word| mentions(list, word));
            !self.says(field, &["skip"]) && !lists(self.attributes(field), attribute).any(settles)
        };
        let is_keyed = |field: &Field| is_read && self.plan.kind == Kind::Named && field.is_settable();
        let flat = self.names(&|field| is_described(field) && (field.base().is_some() || field.is_rest()));
        // Serde's own derive does write a derived field.
        let writes_derived = self.others.iter().any(|other| other.name == "Serialize");
        let derived = self.names(&|field| is_described(field) && field.is_derived_only() && !writes_derived);
        let defaulted = self.names(&|field| {
            let may_be_absent = !field.optional
                && !field.is_required()
                && !field.wire.ignores_default
                && !self.has_serde_default(field);
            is_described(field) && is_keyed(field) && may_be_absent
        });
        let insisted =
            self.names(&|field| is_described(field) && is_keyed(field) && field.optional && field.is_marked_required);

        let mut all = Vec::new();
        all.extend(defaulted.and_then(|names| {
            advice(
                format!("calls {names} required, which may be left out"),
                format!("add `#[{attribute}(required = false)]` to {names}"),
            )
        }));
        all.extend(insisted.and_then(|names| {
            advice(format!("calls {names} optional"), format!("add `#[{attribute}(required = true)]` to {names}"))
        }));
        all.extend(derived.and_then(|names| {
            advice(format!("lists {names}, which no document holds"), format!("add `#[serde(skip)]` to {names}"))
        }));
        if let Some(names) = flat {
            let fix = "derive it on a plain struct that has the keys of the documents";
            all = Vec::from_iter(advice(format!("nests {names}, whose keys are written flat"), fix));
        }
        let problem = all.iter().map(|it| it.problem.as_str()).listed().join(", and ");
        let fix = all.iter().map(|it| it.fix.as_str()).listed().join(", and ");
        let can_move = name != "IntoParams" || !self.plan.takes_any_key();
        let feature = if name == "JsonSchema" { "" } else { ", with the feature `utoipa`" };
        advice(problem, if can_move { moved(name) + feature } else { fix }).filter(|_| !all.is_empty())
    }

    fn default(&self) -> Option<Advice> {
        let overrides =
            self.any(|field| has_default(field) || field.base().is_some_and(|base| !base.overrides.is_empty()));
        let problem = self.bypass(&|_| true).or(overrides.then(|| "ignores each `default = …`".to_owned()))?;
        let Some(required) = self.plan.flat().find(|field| field.is_required()) else {
            return advice(problem, moved("Default"));
        };
        // A new default would also let constructors and documents leave the field out.
        advice(
            problem,
            format!("implement it by hand, through a constructor, since `{}` has no default", required.name),
        )
    }

    fn ordering(&self) -> Option<Advice> {
        let what = first(&[
            (self.any(|field| field.key.is_some()), "`key`"),
            (self.any(|field| field.compare.is_none() && !field.is_phantom()), "`ignore`"),
            (self.any(|field| field.compare.as_ref().is_some_and(Compare::has_float)), "the equality of floats"),
        ]);
        let what = what.filter(|_| self.plan.api.partial_eq)?;
        let fix = match self.plan.api.eq {
            true => "replace `PartialOrd` and `Ord` with `#[value(derive(Ord))]`",
            false => "implement it by hand, or let `Value` generate `Eq` and replace it with `#[value(derive(Ord))]`",
        };
        advice(format!("knows nothing of {what}, so it disagrees with `Eq`"), fix)
    }

    fn repeated(&self, name: &str) -> Option<Advice> {
        let keep = match name {
            "Debug" if self.plan.derives.has(Derive::Reflect) && !self.has_only => String::new(),
            _ if self.has_only => format!(", or keep it and take `{name}` out of `only(..)`"),
            _ => format!(", or keep it and write `#[value(skip({name}))]`"),
        };
        advice("repeats an impl of ours", format!("remove it{keep}"))
    }

    /// The way out for a derive that makes or changes values.
    fn for_maker(&self, name: &str) -> String {
        let plan = self.plan;
        let is_newtype = plan.kind == Kind::Newtype;
        // Which of ours can convert depends on the field's type where that is a parameter.
        let converts = is_newtype && plan.generics.type_params().next().is_none();
        let fix = match name {
            "FromStr" if is_newtype => return moved(name),
            "FromRow" => return moved("sqlx::FromRow") + ", with the feature `sqlx`",
            "Type" if plan.column_field().is_some() => return moved("sqlx::Type") + ", with the feature `sqlx`",
            "Decode" if is_newtype => {
                "for sqlx, replace it with `#[value(derive(sqlx::Type))]`; otherwise implement it by hand"
            }
            "From" | "TryFrom" if converts && plan.fallible => {
                return "replace it with `#[value(derive(TryFrom))]`".to_owned();
            }
            "From" if converts => return moved(name),
            "Arbitrary" => "for proptest, move it into `#[value(derive(Arbitrary))]`; otherwise implement it by hand",
            "Constructor" | "new" | "New" | "Builder" | "TypedBuilder" | "Setters" | "WithSetters" | "MutGetters"
            | "DerefMut" | "AsMut" | "IndexMut" => "remove it, and make and change values by the methods of `Value`",
            _ if plan.kind == Kind::Named && FILLERS.contains(&name) => {
                "derive it on a plain struct with the same fields, and convert that by a `TryFrom` which calls `new!`"
            }
            _ => "implement it by hand, through a constructor",
        };
        // `check` runs no normaliser, and `open` is refused beside a derived field.
        if self.any(|field| field.normalized || field.is_derived()) {
            return fix.to_owned();
        }
        // The derives of clap refuse `#[value]`.
        let attribute = if matches!(name, "Parser" | "Args") { "selfsame" } else { "value" };
        format!("{fix}, or mark the type `#[{attribute}(open)]` and call `selfsame::check`")
    }
}
