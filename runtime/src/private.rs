//! Everything that generated code names. Not public API: any release may change it.

pub use crate::features::{__if_alloc as if_alloc, __if_proptest as if_proptest, __if_regex as if_regex};
pub use crate::features::{
    __if_schemars as if_schemars, __if_serde as if_serde, __if_std as if_std, __if_url as if_url,
};
pub use crate::{__flatten as flatten, Value};
pub use selfsame_core::gate::{
    CloneSlots, Copier, Extendable, Gate, ListSlots, Permit, bare_none, edit, extend::*, flattened_value::*, report::*,
    routes::*, slot::*,
};
pub use selfsame_core::support::{
    compare,
    debug::*,
    fields::*,
    hash::*,
    helpers::*,
    plain_slot::*,
    probe::{Probe, probe, probe_of, probe_pair},
    state::*,
};
pub use selfsame_macros::{__resume as resume_derive, __with as with};

#[cfg(feature = "alloc")]
pub use selfsame_core::{
    Error, gate::dynamic::*, gate::open::Check as Open, reflect::inspector, rules::generated as rules,
};

pub use crate::features::{__if_sqlx as if_sqlx, __if_utoipa as if_utoipa};

#[cfg(feature = "sqlx")]
pub use selfsame_core::rows;
#[cfg(feature = "proptest")]
pub use selfsame_proptest as arbitrary;
#[cfg(feature = "schemars")]
pub use selfsame_schemars as schema;
#[cfg(feature = "serde")]
pub use selfsame_serde::generated as serde;
#[cfg(feature = "utoipa")]
pub use {selfsame_macros::__SerdeAttributes as SerdeAttributes, selfsame_utoipa as openapi};

// The user's module may shadow any of these, or have no prelude.
pub use core::borrow::Borrow;
pub use core::cmp::{Eq, Ord, Ordering, PartialEq, PartialOrd};
pub use core::convert::{AsRef, From, Into, TryFrom, TryInto};
pub use core::fmt::{self, Debug, Display, Formatter};
pub use core::hash::{BuildHasher, Hash, Hasher};
pub use core::iter::{Extend, FromIterator, IntoIterator, Iterator};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, char, f32, f64, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, compile_error, default::Default, mem::discriminant, ops::Deref, ops::Fn, str::FromStr};

#[cfg(feature = "alloc")]
pub use alloc::{boxed::Box, string::String, vec::Vec};
#[cfg(feature = "std")]
pub use std::path::{Path, PathBuf};

/// Holds an expression of the user's, so that a syntax error in it spoils nothing around it.
#[doc(hidden)]
#[macro_export]
macro_rules! __expression {
    ($expression:expr) => {
        $expression
    };
}

pub use __expression as expression;
