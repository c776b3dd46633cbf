//! The opt-in derives that connect a type to data. Each is compiled only with its feature.

#[cfg(feature = "proptest")]
mod arbitrary;
mod bounds;
#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "serde")]
mod patch;
mod reflect;
#[cfg(feature = "schemars")]
mod schema;
#[cfg(feature = "serde")]
mod serialize;
#[cfg(feature = "serde")]
mod twin;

use super::{Context, Generator};
use crate::errors::Feature;

pub const DERIVES: &[(&str, Generator)] = &[
    #[cfg(feature = "serde")]
    ("Serialize", serialize::serialize),
    #[cfg(feature = "serde")]
    ("Deserialize", deserialize::deserialize),
    ("Reflect", reflect::reflect),
    #[cfg(feature = "schemars")]
    ("JsonSchema", schema::schema),
    #[cfg(feature = "proptest")]
    ("Arbitrary", arbitrary::arbitrary),
];

impl Context<'_> {
    pub fn is_patchable(&self) -> bool {
        let borrows = self.generics.lifetimes().next().is_some() || !self.borrowed().is_empty();
        Feature::Std.is_on() && self.api.clone && !borrows && self.bases().all(|(_, base)| base.is("patchable"))
    }
}
