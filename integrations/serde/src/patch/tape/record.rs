//! From a format to a tape.
//!
//! What a format gives may depend on what it is asked for: `0x10` is text or a number to YAML, and every value of a
//! form is text until a number is asked for. So the recorder finds out by a dry run what the type would ask at each
//! place, and asks the same.

use super::read::Reader;
use super::{Children, Kind, Node, Tape};
use crate::dry_run::{self, Asked, DryRun, Step};
use crate::hint::{Hint, Wanted};
use crate::payload::raise;
use crate::scope;
use alloc::{string::String, vec::Vec};
use core::{fmt, iter::Map, ops::Range};
use selfsame_core::foreign::Format;
use serde::de::{self, DeserializeSeed, Deserializer, VariantAccess, Visitor};

/// The items of a list that have been recorded so far.
type Recorded<'a> = Map<Children<'a>, fn(Node<'a>) -> Reader<'a>>;

/// Deserializes the type that a patch is for from a dry run.
pub(in crate::patch) type TypeRun<'a> = &'a dyn for<'p> Fn(DryRun<'_, 'p, Recorded<'p>>);

/// What the type asks for at the end of `path`. It reads as it would outside a patch.
pub(in crate::patch) fn asked_by<'p>(run: TypeRun<'_>, path: &'p [Step<'p, Recorded<'p>>]) -> Option<Asked> {
    let is_binary = scope::with(|scope| scope.is_binary);
    let _scope = scope::enter();
    scope::with(|scope| scope.is_binary = is_binary);
    dry_run::asked_at(path, run)
}

/// A seed that gives a tape.
pub(in crate::patch) struct Recorder<'a> {
    run: Option<TypeRun<'a>>,
    /// The key under which the type has the value that is recorded.
    key: Option<&'a str>,
}

impl<'a> Recorder<'a> {
    /// Asks for any value throughout.
    pub const UNTYPED: Self = Self { run: None, key: None };

    pub fn typed(run: TypeRun<'a>, key: Option<&'a str>) -> Self {
        Self { run: Some(run), key }
    }
}

impl<'de> DeserializeSeed<'de> for Recorder<'_> {
    type Value = Tape;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Tape, D::Error> {
        let format = scope::with(|scope| scope.format);
        let mut recording = Recording {
            tape: Tape::default(),
            // A tape holds each value as its type has asked for it already.
            run: self.run.filter(|_| format != Format::Own),
            key: self.key,
            path: Vec::new(),
            asks_always: matches!(format, Format::Yaml | Format::Unknown),
        };
        recording.next(true).deserialize(source)?;
        Ok(recording.tape)
    }
}

/// One step from the start of the recording, as a range of the tape.
enum PathStep {
    /// To the value of this key.
    Value(Range<usize>),
    Key,
    /// To the item after these.
    Item(Range<usize>),
}

struct Recording<'a> {
    tape: Tape,
    run: Option<TypeRun<'a>>,
    key: Option<&'a str>,
    path: Vec<PathStep>,
    /// Any value of this format may depend on what is asked for. In the others only a few kinds do.
    asks_always: bool,
}

impl<'a> Recording<'a> {
    fn asked(&self) -> Option<Asked> {
        let part = |range: &Range<usize>| &self.tape.0[range.clone()];
        let steps = self.path.iter().map(|place| match place {
            PathStep::Value(key) => Step::Value(Node(part(key)).text().unwrap_or_default()),
            PathStep::Key => Step::Key,
            PathStep::Item(earlier) => Step::Item(Children(part(earlier)).map(Reader as fn(_) -> _)),
        });
        asked_by(self.run?, &self.key.map(Step::Value).into_iter().chain(steps).collect::<Vec<_>>())
    }

    /// Records the value at the end of the path. `is_typed` is false where the type is known to take any value.
    fn next(&mut self, is_typed: bool) -> Record<'_, 'a> {
        let asked = if is_typed { self.asked() } else { None };
        Record { recording: self, asked }
    }

    /// Runs `read` one step further in.
    fn within<T>(&mut self, place: PathStep, is_typed: bool, read: impl FnOnce(Record<'_, 'a>) -> T) -> T {
        self.path.push(place);
        let result = read(self.next(is_typed));
        self.path.pop();
        result
    }
}

/// Records one key or value.
struct Record<'r, 'a> {
    recording: &'r mut Recording<'a>,
    asked: Option<Asked>,
}

impl Record<'_, '_> {
    /// What to ask the format for, unless any value will do.
    fn hint(&self) -> Option<Hint> {
        let hint = self.asked.as_ref()?.hint;
        match hint {
            // Asked for any value, JSON rounds these numbers, and takes raw text apart.
            Hint::I128 | Hint::U128 | Hint::F32 | Hint::Newtype(_) => Some(hint),
            // A patch may name two variants: one to remove, and one to set.
            Hint::Any(_) | Hint::Ignored | Hint::Enum(..) => None,
            _ => self.recording.asks_always.then_some(hint),
        }
    }

    fn has_typed_parts(&self) -> bool {
        self.asked.as_ref().is_some_and(|asked| match asked.hint.wanted() {
            // A type that takes any value may still ask for its keys as text, as `serde_json::Value` does.
            Wanted::Any => self.recording.asks_always,
            Wanted::Ignored | Wanted::Wrapper => false,
            _ => true,
        })
    }

    /// Whether a `null` may stand here: to remove a key, or for `None`.
    fn may_be_null(&self) -> bool {
        let path = &self.recording.path;
        let is_merged = path.iter().all(|place| matches!(place, PathStep::Value(_)));
        let is_optional = self.asked.as_ref().is_some_and(|asked| asked.is_optional);
        !matches!(path.last(), Some(PathStep::Key)) && (is_merged || is_optional)
    }

    fn scalar<E>(self, kind: Kind, content: &[u8]) -> Result<(), E> {
        self.recording.tape.scalar(kind, content);
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Record<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        match self.hint() {
            Some(_) if self.may_be_null() => source.deserialize_option(OrNull(self)),
            hint => hint.unwrap_or(Hint::ANY).ask(source, self),
        }
    }
}

/// Records `null`, or else asks for the value.
struct OrNull<'r, 'a>(Record<'r, 'a>);

impl<'de> Visitor<'de> for OrNull<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.0.visit_unit()
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.0.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        self.0.hint().unwrap_or(Hint::ANY).ask(source, self.0)
    }
}

impl<'de> Visitor<'de> for Record<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.asked.as_ref().map_or("a merge patch", |asked| &asked.expecting))
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<(), E> {
        self.scalar(Kind::Bool, &[u8::from(flag)])
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.visit_u128(number.into())
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<(), E> {
        self.scalar(Kind::Unsigned, &number.to_le_bytes())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.visit_i128(number.into())
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<(), E> {
        self.recording.tape.signed(number);
        Ok(())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.scalar(Kind::Float, &number.to_le_bytes())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.recording.tape.text(text).map_err(raise)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.recording.tape.bytes(Kind::Bytes, bytes).map_err(raise)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.scalar(Kind::Null, &[])
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        let start = self.recording.tape.0.len();
        let recording = self.recording;
        source.deserialize_any(Record { recording, asked: self.asked })?;
        recording.tape.make_some(start).map_err(raise)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let is_typed = self.has_typed_parts();
        let recording = self.recording;
        let start = recording.tape.open(Kind::List);
        loop {
            let earlier = PathStep::Item(start..recording.tape.0.len());
            if recording.within(earlier, is_typed, |item| items.next_element_seed(item))?.is_none() {
                return recording.tape.close(start).map_err(raise);
            }
        }
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let is_typed = self.has_typed_parts();
        let recording = self.recording;
        let start = recording.tape.open(Kind::Object);
        loop {
            let key_start = recording.tape.0.len();
            if recording
                .within(PathStep::Key, is_typed && recording.asks_always, |key| entries.next_key_seed(key))?
                .is_none()
            {
                break;
            }
            recording.tape.make_key(key_start).ok_or_else(|| de::Error::custom("has a key that is not text"))?;
            let key = PathStep::Value(key_start..recording.tape.0.len());
            recording.within(key, is_typed, |value| entries.next_value_seed(value))?;
        }
        recording.tape.close(start).and_then(|()| recording.tape.node_from(start).check_keys()).map_err(raise)
    }

    /// YAML has tags for variants.
    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let is_typed = self.has_typed_parts();
        let recording = self.recording;
        let (name, content) = access.variant::<String>()?;
        let before = recording.tape.0.len();
        let start = recording.tape.open(Kind::Object);
        recording.tape.text(&name).map_err(raise)?;
        let content_start = recording.tape.0.len();
        recording
            .within(PathStep::Value(start..content_start), is_typed, |value| content.newtype_variant_seed(value))?;
        if !Node(&recording.tape.0[content_start..]).is_null() {
            return recording.tape.close(start).map_err(raise);
        }
        recording.tape.0.truncate(before);
        recording.tape.text(&name).map_err(raise)
    }
}
