//! A flattened value that the outer gate needs in one piece.
//!
//! That is so when a default or a derived field reads it whole, and when it has a `Clone` of its own,
//! which a copy must call. Any other flattened type is just its draft.

use super::{Gate, Permit, report::Report};
use core::mem;

pub struct FlattenedValue<D, V> {
    pub draft: D,
    value: Option<V>,
    /// The draft has passed, and `value` or the value that is changed in place has its fields.
    settled: bool,
}

impl<D, V> FlattenedValue<D, V> {
    #[inline]
    pub const fn new(draft: D) -> Self {
        Self { draft, value: None, settled: false }
    }

    /// Starts from a clone, which the draft then changes in place.
    #[inline]
    pub fn keep(self, clone: V) -> Self {
        Self { value: Some(clone), ..self }
    }

    #[inline]
    pub fn is_kept(&self) -> bool {
        self.value.is_some()
    }

    /// The value that the draft's empty slots stand for.
    #[inline]
    pub fn base<'a>(&'a self, old: Option<&'a V>) -> Option<&'a V> {
        self.value.as_ref().or(old)
    }

    /// The value as it will be, unless a field has failed.
    #[inline]
    pub fn read<'a>(&'a self, old: Option<&'a V>) -> Option<&'a V> {
        self.base(old).filter(|_| self.settled)
    }
}

impl<D: Gate<V>, V> FlattenedValue<D, V> {
    #[inline]
    pub fn validate_fields(
        &mut self,
        old: Option<&mut V>,
        report: &mut Report,
        fail_fast: bool,
        _: Permit<D, V>,
        empty: D,
    ) -> bool {
        if self.settled {
            return true;
        }
        let mut target = self.value.as_mut().or(old);
        if !self.draft.validate_fields(target.as_deref_mut(), report, fail_fast, Permit::NEW) {
            return false;
        }
        self.settled = !report.failed();
        match target {
            _ if !self.settled => {}
            Some(target) => self.draft.swap(target, Permit::NEW),
            None => self.value = Some(mem::replace(&mut self.draft, empty).make(Permit::NEW)),
        }
        true
    }

    #[inline]
    pub fn make(self, _: Permit<D, V>) -> V {
        self.value.unwrap_or_else(|| crate::support::plain_slot::unfilled())
    }

    /// The first swap after `validate_fields` has happened already.
    #[inline]
    pub fn swap(&mut self, value: &mut V, permit: Permit<D, V>) {
        if !mem::take(&mut self.settled) {
            self.draft.swap(value, permit);
        }
    }
}
