//! What the spelling of a type tells about it. A derive sees no further than that.

use crate::gather::Gather;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, PathArguments, Type, parse_quote};

/// The type without parentheses, or the invisible group of a `$ty` fragment.
pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(inner) => bare(&inner.elem),
        Type::Paren(inner) => bare(&inner.elem),
        other => other,
    }
}

/// A type that is written as a path.
pub struct Named<'a> {
    /// The last segment.
    pub name: String,
    pub arguments: Vec<&'a Type>,
    /// Whether the path can be that of a standard type: `Vec` or `std::vec::Vec`, not `heapless::Vec`.
    pub standard: bool,
}

pub fn named(ty: &Type) -> Option<Named<'_>> {
    #[rustfmt::skip]
    const ROOTS: &[&str] =
        &["std", "core", "alloc", "__p", "option", "vec", "string", "boxed", "path", "marker", "collections", "rc", "sync", "borrow"];
    let Type::Path(path) = bare(ty) else { return None };
    let segments = &path.path.segments;
    let last = segments.last().filter(|_| path.qself.is_none())?;
    let mut standard = segments.len() == 1 || ROOTS.iter().any(|root| segments[0].ident == root);
    let mut arguments = Vec::new();
    if let PathArguments::AngleBracketed(angled) = &last.arguments {
        for argument in &angled.args {
            match argument {
                GenericArgument::Type(ty) => arguments.push(ty),
                GenericArgument::Lifetime(_) => standard &= last.ident == "Cow",
                _ => standard = false,
            }
        }
    }
    Some(Named { name: last.ident.to_string(), arguments, standard })
}

#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Integer,
    Float,
    /// `bool`, `char` and `()`.
    Scalar,
    Str,
    String,
    PathBuf,
    Phantom,
    Option(&'a Type),
    Vec(&'a Type),
    Box(&'a Type),
    /// `Rc` and `Arc`.
    Shared(&'a Type),
    Cow(&'a Type),
    Reference(&'a Type),
    /// Slices and arrays.
    Slice(&'a Type),
    Other,
}

pub fn shape(ty: &Type) -> Shape<'_> {
    match bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => return Shape::Reference(&reference.elem),
        Type::Slice(slice) => return Shape::Slice(&slice.elem),
        Type::Array(array) => return Shape::Slice(&array.elem),
        Type::Tuple(tuple) if tuple.elems.is_empty() => return Shape::Scalar,
        _ => {}
    }
    let Some(Named { name, arguments, standard: true }) = named(ty) else { return Shape::Other };
    match (name.as_bytes(), &arguments[..]) {
        (word, []) => simple(word),
        (b"PhantomData", [_]) => Shape::Phantom,
        (b"Option", [inner]) => Shape::Option(inner),
        (b"Vec", [inner]) => Shape::Vec(inner),
        (b"Box", [inner]) => Shape::Box(inner),
        (b"Rc" | b"Arc", [inner]) => Shape::Shared(inner),
        (b"Cow", [inner]) => Shape::Cow(inner),
        _ => Shape::Other,
    }
}

/// The shape of a name without arguments. Bytes match faster than text in an unoptimised macro.
fn simple(name: &[u8]) -> Shape<'static> {
    match name {
        b"u8" | b"u16" | b"u32" | b"u64" | b"u128" | b"usize" => Shape::Integer,
        b"i8" | b"i16" | b"i32" | b"i64" | b"i128" | b"isize" => Shape::Integer,
        b"f32" | b"f64" => Shape::Float,
        b"bool" | b"char" => Shape::Scalar,
        b"str" => Shape::Str,
        b"String" => Shape::String,
        b"PathBuf" => Shape::PathBuf,
        _ => Shape::Other,
    }
}

impl Shape<'_> {
    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float)
    }

    pub fn is_primitive(self) -> bool {
        matches!(self, Self::Integer | Self::Float | Self::Scalar)
    }

    pub fn is_text(self) -> bool {
        match self {
            Self::String | Self::Str => true,
            Self::Box(inner) | Self::Shared(inner) | Self::Cow(inner) | Self::Reference(inner) => {
                shape(inner).is_text()
            }
            _ => false,
        }
    }

    /// Whether it is text or a collection, rather than a number.
    pub fn has_length(self) -> bool {
        match self {
            Self::Option(inner) => shape(inner).has_length(),
            other => other.is_text() || matches!(other, Self::Vec(_) | Self::Slice(_)),
        }
    }

    /// Whether it may hold something that `with!` or `patch` could change on its own.
    pub fn has_parts(self) -> bool {
        match self {
            Self::Option(inner) => shape(inner).has_parts(),
            Self::PathBuf | Self::Phantom | Self::Reference(_) => false,
            other => !other.is_primitive() && !other.is_text(),
        }
    }

    /// Whether comparing takes a few instructions, so that equality should try it first.
    pub fn is_cheap(self) -> bool {
        match self {
            Self::Option(inner) => shape(inner).is_cheap(),
            other => other.is_primitive(),
        }
    }
}

/// The type inside all its `Option`s, and how many those are.
pub fn inside_options(ty: &Type) -> (&Type, usize) {
    let Shape::Option(inner) = shape(ty) else { return (ty, 0) };
    let (innermost, count) = inside_options(inner);
    (innermost, count + 1)
}

/// The key and value types of a map.
pub fn map_entry(ty: &Type) -> Option<(&Type, &Type)> {
    let Named { name, arguments, .. } = named(ty)?;
    match arguments[..] {
        [key, value, ..] if name.ends_with("Map") => Some((key, value)),
        _ => None,
    }
}

/// The items of a collection, or the values of a map.
pub fn item(ty: &Type) -> Option<&Type> {
    const COLLECTIONS: [&str; 6] = ["VecDeque", "LinkedList", "BinaryHeap", "Vector", "BTreeSet", "HashSet"];
    match (shape(ty), map_entry(ty)) {
        (_, Some((_, item))) | (Shape::Vec(item) | Shape::Slice(item), _) => Some(item),
        (Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner) | Shape::Reference(inner), _) => {
            match shape(inner) {
                Shape::Slice(item) => Some(item),
                _ => None,
            }
        }
        _ => named(ty).filter(|named| COLLECTIONS.contains(&named.name.as_str()))?.arguments.first().copied(),
    }
}

/// What a collection is made of: one type, or two for a map.
pub fn elements(ty: &Type) -> Vec<Type> {
    let item = item(ty).cloned().unwrap_or_else(|| parse_quote!(<#ty as __p::IntoIterator>::Item));
    map_entry(ty).map(|(key, _)| key.clone()).into_iter().chain([item]).listed()
}

/// How many containers deep the type may go. A name alone may be an alias for `hidden` more.
pub fn depth(ty: &Type, hidden: usize) -> usize {
    match shape(ty) {
        known if known.is_primitive() || known.is_text() => 0,
        Shape::Reference(inner) | Shape::Slice(inner) => 1 + depth(inner, hidden),
        _ => named(ty)
            .and_then(|named| named.arguments.iter().map(|it| depth(it, hidden)).max())
            .map_or(hidden, |inner| 1 + inner),
    }
}

/// The type, spaced as people write it.
pub fn spelling(ty: &Type) -> String {
    #[rustfmt::skip]
    const TIGHT: [(&str, &str); 10] = [
        (" <", "<"), ("< ", "<"), (" >", ">"), (" ::", "::"), (":: ", "::"), ("& ", "&"), (" ,", ","), (" ;", ";"),
        ("n (", "n("), (",<", ", <"),
    ];
    let text = quote::ToTokens::to_token_stream(ty).to_string().split_whitespace().listed().join(" ");
    TIGHT.iter().fold(text, |text, (loose, tight)| text.replace(loose, tight))
}

/// Whether the type is spelled as the pattern is, where `_` stands for any type.
pub fn is_like(ty: &Type, pattern: &Type) -> bool {
    let segments = |path: &syn::TypePath| path.path.segments.iter().map(|it| it.ident.to_string()).listed();
    match (bare(ty), bare(pattern), named(ty), named(pattern)) {
        (_, Type::Infer(_), ..) => true,
        (Type::Path(a), Type::Path(b), Some(found), Some(wanted)) if segments(a) == segments(b) => {
            found.arguments.len() == wanted.arguments.len()
                && found.arguments.iter().zip(wanted.arguments).all(|(a, b)| is_like(a, b))
        }
        (Type::Reference(a), Type::Reference(b), ..) => {
            a.mutability.is_some() == b.mutability.is_some() && is_like(&a.elem, &b.elem)
        }
        (Type::Slice(a), Type::Slice(b), ..) => is_like(&a.elem, &b.elem),
        (Type::Tuple(a), Type::Tuple(b), ..) => {
            a.elems.len() == b.elems.len() && a.elems.iter().zip(&b.elems).all(|(a, b)| is_like(a, b))
        }
        (a, b, ..) => spelling(a) == spelling(b),
    }
}

/// How a getter shows its field.
#[derive(Clone)]
pub enum View {
    Copy,
    Ref,
    /// A reference to what the field points to.
    Deref(Target),
    Optional(Box<View>),
}

#[derive(Clone, Copy)]
pub enum Target {
    Str,
    Path,
    Slice,
    Boxed,
}

impl View {
    pub fn of(ty: &Type) -> Self {
        match shape(ty) {
            Shape::Integer | Shape::Float | Shape::Scalar | Shape::Reference(_) => Self::Copy,
            Shape::String => Self::Deref(Target::Str),
            Shape::PathBuf => Self::Deref(Target::Path),
            Shape::Vec(_) => Self::Deref(Target::Slice),
            Shape::Box(_) => Self::Deref(Target::Boxed),
            Shape::Option(inner) => match Self::of(inner) {
                Self::Copy => Self::Copy,
                view => Self::Optional(Box::new(view)),
            },
            _ => Self::Ref,
        }
    }

    /// What the getter of a field of type `ty` returns.
    pub fn output(&self, ty: &Type) -> TokenStream {
        match (self, shape(ty)) {
            (Self::Copy, _) => quote!(#ty),
            (Self::Optional(inner), Shape::Option(ty)) => {
                let inner = inner.output(ty);
                quote!(__p::Option<#inner>)
            }
            _ => {
                let target = self.target(ty);
                quote!(&#target)
            }
        }
    }

    /// What a reference to a field of type `ty` is handed out as.
    pub fn target(&self, ty: &Type) -> TokenStream {
        match (self, shape(ty)) {
            (Self::Deref(Target::Str), _) => quote!(__p::str),
            (Self::Deref(Target::Path), _) => quote!(__p::Path),
            (Self::Deref(Target::Slice), Shape::Vec(item)) => quote!([#item]),
            (Self::Deref(Target::Boxed), Shape::Box(inner)) if matches!(bare(inner), Type::TraitObject(_)) => {
                quote!((#inner))
            }
            (Self::Deref(Target::Boxed), Shape::Box(inner)) => quote!(#inner),
            _ => quote!(#ty),
        }
    }

    pub fn is_path(&self) -> bool {
        matches!(self, Self::Deref(Target::Path)) || matches!(self, Self::Optional(inner) if inner.is_path())
    }
}

/// Whether the type is made of primitives, `String`, `Vec` and `Option` alone. Such a type has every standard
/// trait, so no error needs to point at it.
pub fn is_plain(ty: &Type) -> bool {
    let is_one_word =
        matches!(ty, Type::Path(path) if path.path.segments.len() == 1 && path.path.leading_colon.is_none());
    is_one_word
        && match shape(ty) {
            Shape::Option(inner) | Shape::Vec(inner) => is_plain(inner),
            other => other.is_primitive() || matches!(other, Shape::String),
        }
}
