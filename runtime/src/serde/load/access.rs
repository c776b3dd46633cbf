//! The insides of tracked sequences and maps. They go on after a bad item, and add its path.
//!
//! Neither has a `size_hint`: a length that the input announces must not size an allocation.

use super::blanks::leave_out;
use super::bounded::Bounded;
use super::budget::Account;
use super::key::{Name, Note, Noted};
use super::level::{Level, Seed};
use super::manner::{Manner, Wanted};
use crate::Segment;
use crate::build::held::unfilled;
use crate::gate::report::Report;
use crate::serde::read::{field::none, key::Key};
use crate::serde::refused::{Origin, Refused};
use crate::serde::secret::{hide_syntax, is_key_secret, set_key_secret};
use crate::serde::wording::{SURPLUS_ITEMS, misshapen};
use core::{cell::RefCell, marker::PhantomData, mem::ManuallyDrop};
use serde::de::{Deserialize, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess};

type Outcome<T, M> = Result<T, Refused<M>>;

const IGNORED: PhantomData<IgnoredAny> = PhantomData;

pub(super) trait Container<M> {
    /// Read to its end, with nothing refused.
    fn is_clean(&self) -> bool;

    /// Skips what the visitor left unread, and fails with its refusal and all that was gathered.
    fn close(&mut self, refused: Option<Refused<M>>) -> Outcome<(), M>;
}

/// The result of a container, from that of its visitor.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn finish<T, M>(result: Outcome<T, M>, container: &mut impl Container<M>) -> Outcome<T, M> {
    match result {
        Ok(value) if container.is_clean() => Ok(value),
        Ok(value) => {
            container.close(None)?;
            Ok(value)
        }
        Err(refused) => {
            container.close(Some(refused))?;
            unfilled()
        }
    }
}

/// All that was gathered, as one refusal.
fn refusal<M>(report: &mut Report) -> Refused<M> {
    Refused::of(report.0.take().unwrap_or_else(misshapen))
}

/// Fails if anything was gathered, or else if the container held more than its visitor took.
fn verdict<M>(report: &mut Report, surplus: Option<&'static str>) -> Outcome<(), M> {
    match surplus {
        _ if report.failed() => Err(refusal(report)),
        Some(message) => Err(Refused::single("type", message)),
        None => Ok(()),
    }
}

pub(super) struct Items<'a, A, M> {
    access: A,
    level: Level<'a, M>,
    wanted: Wanted,
    /// Whether all items have one type, so that the next can stand in for one that failed.
    is_uniform: bool,
    index: usize,
    done: bool,
    report: Report,
    account: Account<'a>,
}

impl<'a, 'de, A: SeqAccess<'de>, M: Origin> Items<'a, A, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(access: A, level: Level<'a, M>, wanted: Wanted, is_uniform: bool) -> Self {
        let account = Account::new(&level.reading.budget);
        Self { access, level, wanted, is_uniform, index: 0, done: false, report: Report::new(), account }
    }

    /// Tells whether anything was left. `is_whole` says that all fields were read, and a rule failed.
    fn drain(&mut self, is_whole: bool) -> Outcome<bool, M> {
        let (reading, start) = (self.level.reading, self.index);
        while !self.done {
            if reading.is_human_readable {
                self.next_element_seed(IGNORED).map(drop).or_else(|refused| refused.add_to(&mut self.report))?;
                continue;
            }
            // A format that does not describe itself cannot skip, which is no fault of the document.
            // It also takes the aliases of a struct for further fields.
            match self.access.next_element_seed(Bounded(IGNORED, reading.depth.get())) {
                Ok(item) => (self.done, self.index) = (item.is_none(), self.index + 1),
                Err(_) if is_whole && self.index == start => return Ok(false),
                Err(_) => return Err(reading.give_up(refusal(&mut self.report))),
            }
        }
        Ok(self.index > start + 1)
    }
}

impl<'de, A: SeqAccess<'de>, M: Origin> Container<M> for Items<'_, A, M> {
    #[inline]
    fn is_clean(&self) -> bool {
        self.done && !self.report.failed()
    }

    #[inline(never)]
    fn close(&mut self, refused: Option<Refused<M>>) -> Outcome<(), M> {
        let mut is_whole = false;
        match refused {
            None if !self.report.failed() && !self.level.reading.manner.is_judged(self.wanted) => return Ok(()),
            None => {}
            // An array has run short only because of the items that failed.
            Some(_) if self.is_uniform && self.done && self.report.failed() => {}
            Some(mut refused) => {
                if refused.state().blank_throughout {
                    return Err(Refused::blank());
                }
                is_whole = refused.state().pending.is_none() && matches!(self.wanted, Wanted::Struct(_));
                refused.add_to(&mut self.report)?;
            }
        }
        let has_surplus = self.drain(is_whole)?;
        verdict(&mut self.report, has_surplus.then_some(SURPLUS_ITEMS))
    }
}

impl<'de, A: SeqAccess<'de>, M: Origin> SeqAccess<'de> for Items<'_, A, M> {
    type Error = Refused<M>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>, M> {
        if self.done {
            return Ok(None);
        }
        let reading = self.level.reading;
        self.index += 1;
        let item = self.access.next_element_seed(Seed(seed, self.level));
        let refused = match item {
            Ok(Some(Some(item))) => return Ok(Some(item)),
            Ok(None) => {
                self.done = true;
                return Ok(None);
            }
            Ok(Some(None)) => reading.waiting(),
            Err(error) if reading.is_waiting() => reading.breakdown(error),
            Err(error) => return Err(reading.breakdown(error)),
        };
        Err(self.account.place(refused, Some(Segment::Index(self.index - 1))))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Outcome<Option<T>, M> {
        loop {
            let mut refused = match self.next_element_seed(PhantomData) {
                Err(refused) => refused,
                item => return item,
            };
            match refused.state() {
                state
                    if M::HINTED
                        && state.blank
                        && let Some(none) = none() =>
                {
                    return Ok(Some(none));
                }
                state if !self.is_uniform || state.blank_throughout => return Err(refused),
                state if M::HINTED && state.blank => {
                    // Paths count the items that are kept, as those of a rule do.
                    self.index -= 1;
                    leave_out();
                }
                _ => refused.add_to(&mut self.report)?,
            }
        }
    }
}

pub(super) struct Entries<'a, 'de, A, M, N> {
    access: A,
    level: Level<'a, M, N>,
    wanted: Wanted,
    key: RefCell<Key<'de>>,
    /// Stands for `key`, and is cheaper to replace.
    name: Option<&'de str>,
    is_secret: bool,
    count: usize,
    /// A key has been read, and its value has not.
    owed: bool,
    done: bool,
    report: Report,
    account: Account<'a>,
}

impl<'a, 'de, A: MapAccess<'de>, M: Origin, N: Note<'de>> Entries<'a, 'de, A, M, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(access: A, level: Level<'a, M, N>, wanted: Wanted) -> Self {
        Self {
            access,
            level,
            wanted,
            key: RefCell::default(),
            name: None,
            is_secret: false,
            count: 0,
            owed: false,
            done: false,
            report: Report::new(),
            account: Account::new(&level.reading.budget),
        }
    }

    /// Tells whether anything was left.
    fn drain(&mut self) -> Outcome<bool, M> {
        let (reading, start) = (self.level.reading, self.count);
        (self.wanted, self.name) = (Wanted::Ignored, None);
        while !self.done {
            match self.next_key_seed(IGNORED) {
                Err(_) if !reading.is_human_readable && self.report.failed() => {
                    return Err(reading.give_up(refusal(&mut self.report)));
                }
                key => key.map(drop).or_else(|refused| refused.add_to(&mut self.report))?,
            }
        }
        Ok(self.count > start + 1)
    }

    #[inline(never)]
    fn replay<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value, M> {
        seed.deserialize(self.key.get_mut().replay())
    }

    #[cold]
    fn place(&mut self, mut refused: Refused<M>) -> Refused<M> {
        let state = refused.state();
        let is_malformed = state.error.violations().iter().all(|it| matches!(it.code, "syntax" | "limit"));
        // A key that is read without its type may be a secret too.
        if self.is_secret || is_malformed && matches!(self.wanted, Wanted::Any | Wanted::Ignored) {
            hide_syntax(&mut state.error);
            return self.account.place(refused, None);
        }
        let key = self.key.get_mut();
        if let Some(name) = self.name {
            *key = Key::Borrowed(name);
        }
        let segment = match (self.wanted, key.to_text()) {
            (Wanted::Special, _) => return self.account.place(refused, None),
            _ if matches!(*key, Key::Nameless) => Segment::Index(self.count - 1),
            (Wanted::Struct(names) | Wanted::Enum(names), key) if names.contains(&key.as_str()) => Segment::Field(key),
            (_, key) => Segment::Key(key),
        };
        self.account.place(refused, Some(segment))
    }
}

impl<'de, A: MapAccess<'de>, M: Origin, N: Note<'de>> Container<M> for Entries<'_, 'de, A, M, N> {
    #[inline]
    fn is_clean(&self) -> bool {
        self.done && !self.report.failed()
    }

    #[inline(never)]
    fn close(&mut self, refused: Option<Refused<M>>) -> Outcome<(), M> {
        match refused {
            None if !self.report.failed() && !self.level.reading.manner.is_judged(self.wanted) => return Ok(()),
            None => {}
            Some(refused) => refused.add_to(&mut self.report)?,
        }
        let has_surplus = self.drain()?;
        verdict(&mut self.report, has_surplus.then_some("has too many keys"))
    }
}

impl<'de, A: MapAccess<'de>, M: Origin, N: Note<'de>> MapAccess<'de> for Entries<'_, 'de, A, M, N> {
    type Error = Refused<M>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>, M> {
        if self.owed {
            self.next_value_seed(IGNORED)?;
        }
        if self.done {
            return Ok(None);
        }
        let reading = self.level.reading;
        self.count += 1;
        // The names of fields are most of the keys, and in JSON they can be nothing but text.
        if matches!(self.wanted, Wanted::Struct(_)) && reading.manner == Manner::Json {
            let key = self
                .access
                .next_key_seed(Name::<(S, M)>(self.key.get_mut(), PhantomData))
                .map_err(|error| reading.breakdown(error))?;
            (self.owed, self.done) = (key.is_some(), key.is_none());
            let Some(name) = key else { return Ok(None) };
            self.name = name;
            let field = match name {
                Some(name) => seed.deserialize(ManuallyDrop::new(Key::Borrowed(name)).replay()),
                None => self.replay(seed),
            };
            return field.map(Some).map_err(|refused| self.place(refused));
        }
        set_key_secret(false);
        match self.access.next_key_seed(Seed(seed, self.level.noting(Noted::<true>(&self.key)))) {
            Ok(Some(key)) => {
                (self.owed, self.is_secret) = (true, is_key_secret());
                if key.is_some() { Ok(key) } else { Err(self.place(reading.waiting())) }
            }
            Ok(None) => {
                self.done = true;
                Ok(None)
            }
            Err(error) if reading.is_waiting() => {
                self.is_secret = is_key_secret();
                Err(self.place(reading.breakdown(error)))
            }
            Err(error) => Err(reading.breakdown(error)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value, M> {
        let reading = self.level.reading;
        self.owed = false;
        match self.access.next_value_seed(Seed(seed, self.level)) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => Err(self.place(reading.waiting())),
            Err(error) => Err(self.place(reading.breakdown(error))),
        }
    }

    /// Serde's derive reads fields through this, and cannot be told afterwards that one is left out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Outcome<T, M> {
        self.next_value_seed(PhantomData).or_else(|mut refused: Refused<M>| {
            if M::HINTED && refused.state().blank { none().ok_or(refused) } else { Err(refused) }
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Outcome<Option<(K, V)>, M> {
        loop {
            match self.next_entry_seed(PhantomData, PhantomData) {
                Err(mut refused) => {
                    if !refused.state().blank {
                        refused.add_to(&mut self.report)?;
                    }
                }
                entry => return entry,
            }
        }
    }
}
