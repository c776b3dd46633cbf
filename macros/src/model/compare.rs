//! How a field is compared: by its own traits, except where a float or a hash map is in the way.

use super::shape::{Named, Shape, bare, map_entry, named, shape};
use crate::gather::Gather;
use syn::Type;

#[derive(Clone, PartialEq)]
pub enum Compare {
    /// By the type's own traits.
    Plain,
    Float,
    Pointer(Box<Compare>),
    /// An option or a sequence.
    Items(Box<Compare>),
    Tuple(Vec<Compare>),
    /// A map whose order is that of its keys.
    Sorted(Box<Compare>),
    /// A map whose order is no part of its value.
    Unordered(Box<Compare>),
    UnorderedSet,
}

impl Compare {
    pub fn of(ty: &Type) -> Self {
        Self::by_spelling(ty, &Self::Plain)
    }

    /// For a field that is marked `float`: each type in it that is not known is taken for a float.
    pub fn of_floats(ty: &Type) -> Self {
        // Where none is left, the compiler says that the whole type is not a float.
        Some(Self::by_spelling(ty, &Self::Float)).filter(Self::has_float).unwrap_or(Self::Float)
    }

    /// `unknown` serves the types whose spelling tells nothing.
    fn by_spelling(ty: &Type, unknown: &Self) -> Self {
        let of = |inner: &Type| Self::by_spelling(inner, unknown);
        let around = |wrap: fn(Box<Self>) -> Self, inner: &Type| match of(inner) {
            Self::Plain => Self::Plain,
            special => wrap(Box::new(special)),
        };
        match shape(ty) {
            Shape::Float => return Self::Float,
            Shape::Option(inner) | Shape::Vec(inner) | Shape::Slice(inner) => return around(Self::Items, inner),
            Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner) | Shape::Reference(inner) => {
                return around(Self::Pointer, inner);
            }
            Shape::Other => {}
            _ => return Self::Plain,
        }
        if let Type::Tuple(tuple) = bare(ty) {
            let parts = tuple.elems.iter().map(of).listed();
            return if parts.iter().all(Self::is_plain) { Self::Plain } else { Self::Tuple(parts) };
        }
        let Some(Named { name, arguments, .. }) = named(ty) else { return unknown.clone() };
        // Only names that no other type is likely to have: a wrong guess would give a wrong equality.
        let is_hashed =
            |kind: &str| matches!(name.strip_suffix(kind), Some("Hash" | "FxHash" | "AHash" | "FnvHash" | "Index"));
        let is_persistent = matches!(bare(ty), Type::Path(path) if ["imbl", "im"].iter().any(|root| path.path.segments[0].ident == root));
        match (name.as_str(), map_entry(ty), arguments.first()) {
            (_, Some((_, value)), _) if is_hashed("Map") => Self::Unordered(Box::new(of(value))),
            ("BTreeMap" | "OrdMap", Some((_, value)), _) => around(Self::Sorted, value),
            (_, _, Some(_)) if is_hashed("Set") => Self::UnorderedSet,
            ("VecDeque" | "LinkedList", _, Some(item)) => around(Self::Items, item),
            ("Vector", _, Some(item)) if is_persistent => around(Self::Items, item),
            _ => unknown.clone(),
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Self::Plain)
    }

    /// Whether any part passes the test.
    pub fn any(&self, test: fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Pointer(inner) | Self::Items(inner) | Self::Sorted(inner) | Self::Unordered(inner) => {
                    inner.any(test)
                }
                Self::Tuple(parts) => parts.iter().any(|part| part.any(test)),
                _ => false,
            }
    }

    pub fn has_float(&self) -> bool {
        self.any(|part| matches!(part, Self::Float))
    }

    pub fn is_unordered(&self) -> bool {
        self.any(|part| matches!(part, Self::Unordered(_) | Self::UnorderedSet))
    }
}
