//! Everything that generated code names. Not public API: any release may change it.

pub use crate::build::features::{__if_alloc as if_alloc, __if_proptest as if_proptest, __if_regex as if_regex};
pub use crate::build::features::{
    __if_schemars as if_schemars, __if_serde as if_serde, __if_std as if_std, __if_url as if_url,
};
pub use crate::build::{compare, debug::*, fields::*, hash::*, held::*, probe::*, state::*, support::*};
pub use crate::gate::{Copier, Extendable, Gate, Permit, edit, extend::*, report::*, routes::*, slot::*, whole::*};
pub use crate::{__expression as expression, __flatten as flatten, Value};
pub use selfsame_macros::{__resume as resume_derive, __with as with};

#[cfg(feature = "alloc")]
pub use crate::{Error, gate::open::Open, reflect::lens, rules::generated as rules};

#[cfg(feature = "proptest")]
pub mod arbitrary {
    pub use crate::arbitrary::*;
}

#[cfg(feature = "schemars")]
pub mod schema {
    pub use crate::schema::*;
}

#[cfg(feature = "serde")]
pub mod serde {
    pub use crate::serde::read::{field::*, layout::*, visitor::*};
    pub use crate::serde::{flattened::*, write::*};
    #[cfg(feature = "std")]
    pub use crate::serde::{patch::generated::*, stash::generated::*};
    pub use ::serde::{self as upstream, Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};
}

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
pub use core::{clone::Clone, compile_error, default::Default, mem::discriminant, ops::Deref, str::FromStr};

#[cfg(feature = "alloc")]
pub use alloc::{boxed::Box, string::String, vec::Vec};
#[cfg(feature = "std")]
pub use std::path::{Path, PathBuf};
