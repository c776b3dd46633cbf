//! What the spelling of a type tells about it. A derive sees no further than that.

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
    const ROOTS: &[&str] = &[
        "std",
        "core",
        "alloc",
        "__p",
        "option",
        "vec",
        "string",
        "boxed",
        "path",
        "marker",
        "collections",
        "rc",
        "sync",
        "borrow",
    ];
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

    /// Whether comparing takes a few instructions, so that equality should try it first.
    pub fn is_cheap(self) -> bool {
        match self {
            Self::Option(inner) => shape(inner).is_cheap(),
            other => other.is_primitive(),
        }
    }
}

/// The key and value types of a map.
pub fn map_entry(ty: &Type) -> Option<(&Type, &Type)> {
    let Named { name, arguments, .. } = named(ty)?;
    match arguments[..] {
        [key, value, ..] if name.ends_with("Map") => Some((key, value)),
        _ => None,
    }
}

/// What a collection is made of: one type, or two for a map.
pub fn elements(ty: &Type) -> Vec<Type> {
    if let Some((key, value)) = map_entry(ty) {
        return vec![key.clone(), value.clone()];
    }
    let item = match (shape(ty), named(ty)) {
        (Shape::Vec(item), _) => Some(item),
        (Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner), _) => match shape(inner) {
            Shape::Slice(item) => Some(item),
            _ => None,
        },
        (_, Some(Named { name, arguments, .. }))
            if matches!(
                name.as_str(),
                "VecDeque" | "LinkedList" | "BinaryHeap" | "Vector" | "BTreeSet" | "HashSet"
            ) =>
        {
            arguments.first().copied()
        }
        _ => None,
    };
    vec![item.cloned().unwrap_or_else(|| parse_quote!(<#ty as __p::IntoIterator>::Item))]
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
}

/// The spelling of a type that is made of primitives, `String`, `Vec` and `Option` alone. Such a
/// type has every standard trait, so no error needs to point at it.
pub fn plain(ty: &Type) -> Option<String> {
    let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return None };
    let segment = path.segments.first().filter(|_| path.segments.len() == 1 && path.leading_colon.is_none())?;
    let name = segment.ident.to_string();
    match (name.as_bytes(), &segment.arguments) {
        (b"Option" | b"Vec", PathArguments::AngleBracketed(angled)) if angled.args.len() == 1 => {
            let Some(GenericArgument::Type(inner)) = angled.args.first() else { return None };
            Some(format!("{name}<{}>", plain(inner)?))
        }
        (word, PathArguments::None) if !matches!(simple(word), Shape::Other | Shape::PathBuf | Shape::Str) => {
            Some(name)
        }
        _ => None,
    }
}
