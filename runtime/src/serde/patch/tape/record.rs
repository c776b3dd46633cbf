//! From a format to a tape.

use super::{Kind, Node, Tape};
use crate::serde::carrier::raise;
use crate::serde::wants::RAW;
use alloc::string::String;
use core::fmt;
use serde::de::{self, DeserializeSeed, Deserializer, VariantAccess, Visitor};

/// JSON text gives a wide integer or raw text only if it is asked for one, and only the old value tells when to ask.
#[derive(Clone, Copy)]
enum Guide<'a> {
    Old(Option<Node<'a>>),
    Raw,
}

pub(in crate::serde::patch) struct Recorder<'a>(Guide<'a>);

impl Tape {
    pub(in crate::serde::patch) fn recorder(old: Option<Node<'_>>) -> Recorder<'_> {
        Recorder(Guide::Old(old))
    }

    pub(in crate::serde::patch) fn raw_recorder() -> Recorder<'static> {
        Recorder(Guide::Raw)
    }
}

impl<'de> DeserializeSeed<'de> for Recorder<'_> {
    type Value = Tape;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Tape, D::Error> {
        let mut tape = Tape::default();
        Record(&mut tape, self.0).deserialize(source).map(|()| tape)
    }
}

struct Record<'a>(&'a mut Tape, Guide<'a>);

impl<'de> DeserializeSeed<'de> for Record<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        let is_guided = match self.1 {
            Guide::Old(old) => old.is_some_and(|old| old.is_raw() || old.is_wide()),
            Guide::Raw => true,
        };
        if is_guided { source.deserialize_option(self) } else { source.deserialize_any(self) }
    }
}

macro_rules! scalars {
    ($($method:ident($value:ident: $ty:ty) => $kind:ident $content:expr;)*) => {$(
        fn $method<E: de::Error>(self, $value: $ty) -> Result<(), E> {
            self.0.scalar(Kind::$kind, &$content);
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for Record<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a merge patch")
    }

    scalars! {
        visit_bool(flag: bool) => Bool [u8::from(flag)];
        visit_u64(number: u64) => Unsigned number.to_le_bytes();
        visit_u128(number: u128) => Unsigned number.to_le_bytes();
        visit_f64(number: f64) => Float number.to_le_bytes();
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.visit_i128(number.into())
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<(), E> {
        self.0.signed(number);
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.0.text(text).map_err(raise)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.0.bytes(Kind::Bytes, bytes).map_err(raise)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.0.scalar(Kind::Null, &[]);
        Ok(())
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        let unguided = Record(&mut *self.0, Guide::Old(None));
        match self.1 {
            Guide::Old(Some(old)) if old.kind() == Kind::WideUnsigned => source.deserialize_u128(unguided),
            Guide::Old(Some(old)) if old.kind() == Kind::WideSigned => source.deserialize_i128(unguided),
            Guide::Old(old) if !old.is_some_and(Node::is_raw) => source.deserialize_any(self),
            _ => source.deserialize_newtype_struct(RAW, unguided),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let start = self.0.open(Kind::List);
        while items.next_element_seed(Record(self.0, Guide::Old(None)))?.is_some() {}
        self.0.close(start).map_err(raise)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let (start, mut guides) = (self.0.open(Kind::Object), alloc::collections::BTreeMap::new());
        if let Guide::Old(Some(old)) = self.1 {
            guides.extend(old.entries().filter(|(_, old)| old.kind() >= Kind::Object || old.is_wide()));
        }
        loop {
            let at = self.0.0.len();
            if entries.next_key_seed(Record(self.0, Guide::Old(None)))?.is_none() {
                break;
            }
            self.0.make_key(at).ok_or_else(|| de::Error::custom("has a key that is not text"))?;
            let old = Node(&self.0.0[at..]).text().and_then(|key| guides.get(key)).copied();
            entries.next_value_seed(Record(self.0, Guide::Old(old)))?;
        }
        self.0.close(start).and_then(|()| Node(&self.0.0[start - 5..]).check_keys()).map_err(raise)
    }

    /// YAML has tags for variants.
    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let ((name, content), start) = (access.variant::<String>()?, self.0.open(Kind::Object));
        self.0.text(&name).map_err(raise)?;
        let at = self.0.0.len();
        content.newtype_variant_seed(Record(self.0, Guide::Old(None)))?;
        if !Node(&self.0.0[at..]).is_null() {
            return self.0.close(start).map_err(raise);
        }
        self.0.0.truncate(start - 5);
        self.visit_str(&name)
    }
}
