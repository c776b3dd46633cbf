//! Everything that generated code names. Not public API: any release may change it.

#[cfg(feature = "proptest")]
pub mod arbitrary;
#[cfg(feature = "alloc")]
pub mod coerce;
pub mod compare;
pub mod edit;
mod extend;
mod fields;
mod gate;
#[cfg(feature = "alloc")]
pub mod lens;
#[cfg(feature = "alloc")]
pub mod normalize;
#[cfg(feature = "alloc")]
pub mod probe;
mod report;
#[cfg(feature = "alloc")]
pub mod rules;
#[cfg(feature = "schemars")]
pub mod schema;
#[cfg(feature = "serde")]
pub mod serde {
    pub use crate::serde::flattened::*;
    #[cfg(feature = "std")]
    pub use crate::serde::patch::merge::*;
    pub use crate::serde::read::{layout::*, unclaimed::*, visitor::*};
    pub use crate::serde::write::*;
    pub use ::serde::{self as upstream, Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};
}
mod slot;
mod state;

pub use self::{extend::*, fields::*, gate::*, report::*, slot::*, state::*};
pub use crate::{__expression as expression, Value};
pub use selfsame_macros::{__flatten as flatten, __with as with};

// The user's module may shadow any of these, or have no prelude.
pub use core::cmp::{Eq, Ord, Ordering, PartialEq, PartialOrd};
pub use core::convert::{AsRef, From, Into, TryFrom, TryInto};
pub use core::fmt::{self, Debug, Display, Formatter};
pub use core::hash::{BuildHasher, Hash, Hasher};
pub use core::iter::{Extend, FromIterator, IntoIterator, Iterator};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, char, f32, f64, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, default::Default, mem::discriminant, ops::Deref, str::FromStr};

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use alloc::sync::Arc;
#[cfg(feature = "alloc")]
pub use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque},
    rc::Rc,
    string::String,
    vec::Vec,
};
#[cfg(feature = "std")]
pub use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

/// Imported under the name of each parameter that generated code binds. A binding may shadow a
/// function but not a constant, so this hides any constant of that name in the user's module.
pub fn binding() {}

/// Holds an expression of the user's, so that a syntax error in it spoils nothing around it.
#[doc(hidden)]
#[macro_export]
macro_rules! __expression {
    ($expression:expr) => {
        $expression
    };
}
