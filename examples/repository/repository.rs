//! Values in a store. Each one passes the gate again as it is read.

use crate::store::Store;
use selfsame::{Diff, Reflect};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt;

#[derive(Debug)]
pub enum Problem {
    /// The stored record does not pass today's rules. It is left as it is.
    Invalid {
        key: String,
        error: selfsame::Error,
    },
    /// A hook said no.
    Vetoed(String),
    Storage(Box<dyn std::error::Error>),
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid { key, error } => write!(f, "record {key:?}: {error}"),
            Self::Vetoed(reason) => f.write_str(reason),
            Self::Storage(error) => error.fmt(f),
        }
    }
}

impl<E: std::error::Error + 'static> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::Storage(error.into())
    }
}

/// A value under its key, and the version that the store had when it was loaded or saved.
#[derive(Debug)]
pub struct Record<T> {
    key: String,
    pub value: T,
    stored: Option<T>,
}

impl<T: Reflect + PartialEq> Record<T> {
    pub fn new(key: &str, value: T) -> Self {
        Self { key: key.to_owned(), value, stored: None }
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn is_changed(&self) -> bool {
        self.stored.as_ref() != Some(&self.value)
    }

    /// `None` for a record that was never stored.
    pub fn changes(&self) -> Option<Diff<'_>> {
        self.stored.as_ref().map(|stored| stored.diff(&self.value))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The first save under a key. `Save` happens around it.
    Create,
    Save,
    Find,
    Destroy,
}

type Before = Box<dyn Fn(Event, &str) -> Result<(), String>>;
type After<T> = Box<dyn Fn(Event, &str, &T)>;

pub struct Repository<T, S> {
    store: S,
    before: Vec<Before>,
    after: Vec<After<T>>,
}

impl<T: Reflect + Clone + PartialEq + Serialize + DeserializeOwned, S: Store> Repository<T, S> {
    pub fn new(store: S) -> Self {
        Self { store, before: Vec::new(), after: Vec::new() }
    }

    /// Adds a hook that is given each event and its key, and may refuse it.
    pub fn before(&mut self, hook: impl Fn(Event, &str) -> Result<(), String> + 'static) {
        self.before.push(Box::new(hook));
    }

    pub fn after(&mut self, hook: impl Fn(Event, &str, &T) + 'static) {
        self.after.push(Box::new(hook));
    }

    fn ask(&self, event: Event, key: &str) -> Result<(), Problem> {
        self.before.iter().try_for_each(|hook| hook(event, key)).map_err(Problem::Vetoed)
    }

    fn tell(&self, event: Event, record: &Record<T>) {
        self.after.iter().for_each(|hook| hook(event, &record.key, &record.value));
    }

    pub fn save(&mut self, record: &mut Record<T>) -> Result<(), Problem> {
        let is_new = self.store.get(&record.key)?.is_none();
        if !is_new && record.stored.is_none() {
            return Err(Problem::Vetoed(format!("the key {:?} is taken", record.key)));
        }
        let events = if is_new { &[Event::Save, Event::Create][..] } else { &[Event::Save] };
        events.iter().try_for_each(|event| self.ask(*event, &record.key))?;
        self.store.set(&record.key, Some(&serde_json::to_vec(&record.value)?))?;
        record.stored = Some(record.value.clone());
        events.iter().rev().for_each(|event| self.tell(*event, record));
        Ok(())
    }

    pub fn find(&self, key: &str) -> Result<Option<Record<T>>, Problem> {
        self.ask(Event::Find, key)?;
        self.store.get(key)?.map(|bytes| self.open(key.to_owned(), &bytes)).transpose()
    }

    pub fn delete(&mut self, record: Record<T>) -> Result<(), Problem> {
        self.ask(Event::Destroy, &record.key)?;
        self.store.set(&record.key, None)?;
        self.tell(Event::Destroy, &record);
        Ok(())
    }

    /// Every record in the order of keys. One that is invalid does not hide the others.
    pub fn iter(&self) -> Result<impl Iterator<Item = Result<Record<T>, Problem>>, Problem> {
        Ok(self
            .store
            .entries()?
            .into_iter()
            .map(|(key, bytes)| self.ask(Event::Find, &key).and_then(|()| self.open(key, &bytes))))
    }

    /// The records that pass the test, and the problems of those that could not be read.
    pub fn select(&self, test: impl Fn(&T) -> bool) -> Result<Vec<Result<Record<T>, Problem>>, Problem> {
        Ok(self.iter()?.filter(|found| found.as_ref().map_or(true, |record| test(&record.value))).collect())
    }

    /// The records whose part at each path equals what is given.
    pub fn select_by(&self, wanted: &[(&str, &dyn Wanted)]) -> Result<Vec<Result<Record<T>, Problem>>, Problem> {
        self.select(|value| wanted.iter().all(|(path, wanted)| value.dig(path).is_some_and(|part| wanted.is(part))))
    }

    fn open(&self, key: String, bytes: &[u8]) -> Result<Record<T>, Problem> {
        let value: T = match selfsame::load(&mut serde_json::Deserializer::from_slice(bytes)) {
            Ok(value) => value,
            Err(error) => return Err(Problem::Invalid { key, error }),
        };
        let record = Record { key, stored: Some(value.clone()), value };
        self.tell(Event::Find, &record);
        Ok(record)
    }
}

/// A value to look for, of exactly the type of its field.
pub trait Wanted {
    fn is(&self, field: selfsame::FieldRef) -> bool;
}

impl<T: PartialEq + 'static> Wanted for T {
    fn is(&self, field: selfsame::FieldRef) -> bool {
        field.downcast() == Some(self)
    }
}
