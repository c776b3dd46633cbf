//! How a description names the types of fields, whose paths need not resolve where it is read.
//!
//! A standard type is named through the runtime, and any other as `__Mentioned::Name`, a projection from the
//! flattened type. Whether the runtime can name `String` is known only to the reader, so such a type travels both
//! ways: `__Either(feature (standard) (mentioned))`.

use super::field::{Coercion, Field};
use super::plan::Plan;
use super::shape::{Shape, bare, named, shape};
use crate::gather::Gather;
use crate::tokens::{any_ident, is_word, mentions, unraw};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Type;

/// Each with a name for the docs.
#[derive(Default)]
pub struct ReferencedTypes(pub Vec<(Ident, Type)>);

impl ReferencedTypes {
    /// Whether the field has a type that is not standard.
    pub fn are_needed(field: &Field) -> bool {
        let argument = if let Coercion::Custom { argument, .. } = &field.coercion { argument } else { &field.ty };
        let mut used = Vec::new();
        for ty in [&field.ty, argument] {
            resolved(Self::default().export(ty), &quote!(alloc std), &quote!(), &mut used);
        }
        !used.is_empty()
    }

    pub fn export(&mut self, ty: &Type) -> TokenStream {
        let is_free = |lifetime: &syn::Lifetime| lifetime.ident == "static" || lifetime.ident == "_";
        let feature = match shape(ty) {
            Shape::String | Shape::Vec(_) | Shape::Box(_) => Some(quote!(alloc)),
            Shape::PathBuf => Some(quote!(std)),
            _ => None,
        };
        let is_standard = feature.is_some()
            || matches!(shape(ty), Shape::Integer | Shape::Float | Shape::Scalar | Shape::Str | Shape::Option(_))
            || matches!(bare(ty), Type::Path(path) if path.qself.is_none() && path.path.segments[0].ident == "__p");
        match (bare(ty), named(ty)) {
            (other, Some(named)) if is_standard => {
                let name = format_ident!("{}", named.name);
                let arguments = named.arguments.iter().map(|argument| self.export(argument)).listed();
                let standard =
                    if arguments.is_empty() { quote!(__p::#name) } else { quote!(__p::#name<#(#arguments),*>) };
                // An argument's type may borrow for a lifetime that has no name, and then no impl can hold it.
                match feature.filter(|_| !other.to_token_stream().to_string().contains('&')) {
                    Some(feature) => {
                        let name = self.mention(other);
                        quote!(__Either(#feature (#standard) (__Mentioned::#name)))
                    }
                    None => standard,
                }
            }
            (Type::Reference(reference), _) if reference.lifetime.as_ref().is_none_or(is_free) => {
                let (lifetime, mutability, inner) =
                    (&reference.lifetime, &reference.mutability, self.export(&reference.elem));
                quote!(&#lifetime #mutability #inner)
            }
            (Type::Slice(slice), _) => {
                let item = self.export(&slice.elem);
                quote!([#item])
            }
            (Type::Array(array), _) if matches!(array.len, syn::Expr::Lit(_)) => {
                let (item, length) = (self.export(&array.elem), &array.len);
                quote!([#item; #length])
            }
            (Type::Tuple(tuple), _) => {
                let parts = tuple.elems.iter().map(|part| self.export(part)).listed();
                quote!((#(#parts,)*))
            }
            (other, _) => {
                let name = self.mention(other);
                quote!(__Mentioned::#name)
            }
        }
    }

    fn mention(&mut self, ty: &Type) -> Ident {
        let text = ty.to_token_stream().to_string();
        if let Some((name, _)) = self.0.iter().find(|(_, known)| known.to_token_stream().to_string() == text) {
            return name.clone();
        }
        let (stem, mut number) = (readable(ty), 1_usize);
        let mut name = format_ident!("{stem}");
        while self.0.iter().any(|(known, _)| *known == name) {
            number += 1;
            name = format_ident!("{stem}{number}");
        }
        self.0.push((name.clone(), ty.clone()));
        name
    }
}

/// The trait that gives the types which a flattened type mentions readable names. It stands beside the user's
/// own tokens, so without the underscores it could hide a type of theirs.
pub fn references_trait(plan: &Plan, ordinal: usize) -> Ident {
    format_ident!("__InheritedBy{}{}", plan.name, if ordinal == 0 { String::new() } else { (ordinal + 1).to_string() })
}

/// The description with each type spelled for a runtime that has `features`. `used` gains the names that it
/// projects from `owner`.
pub fn resolved(
    tokens: TokenStream,
    features: &TokenStream,
    owner: &TokenStream,
    used: &mut Vec<Ident>,
) -> TokenStream {
    let (tokens, mut out) = (tokens.into_iter().collect::<Vec<_>>(), TokenStream::new());
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        rest = after;
        match (first, after) {
            (_, [TokenTree::Group(ways), after @ ..]) if is_word(Some(first), "__Either") => {
                if let [feature, TokenTree::Group(on), TokenTree::Group(off)] =
                    &ways.stream().into_iter().collect::<Vec<_>>()[..]
                {
                    out.extend(resolved(
                        if mentions(features, feature) { on } else { off }.stream(),
                        features,
                        owner,
                        used,
                    ));
                }
                rest = after;
            }
            (_, [_, _, TokenTree::Ident(name), ..]) if is_word(Some(first), "__Mentioned") => {
                used.push(name.clone());
                out.extend(owner.clone());
            }
            // The inner type's `__p` is not in scope here.
            _ if is_word(Some(first), "__p") => out.extend(quote!(__p)),
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), resolved(group.stream(), features, owner, used)).to_tokens(&mut out)
            }
            _ => first.to_tokens(&mut out),
        }
    }
    out
}

/// A name such as `Address` or `HashMapOfStringU32`.
fn readable(ty: &Type) -> String {
    let capitalized =
        |word: &str| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).joined::<String>();
    match (bare(ty), named(ty)) {
        (_, Some(named)) => {
            let arguments: String = named.arguments.iter().map(|argument| readable(argument)).joined();
            let of = if arguments.is_empty() { "" } else { "Of" };
            format!("{}{of}{arguments}", capitalized(named.name.trim_start_matches("r#")))
        }
        (Type::Path(path), _) => path.path.segments.last().map(|last| unraw(&last.ident)).unwrap_or_default(),
        (Type::Reference(reference), _) => format!("RefTo{}", readable(&reference.elem)),
        (other, _) => {
            let mut name = String::new();
            any_ident(other.to_token_stream(), &mut |word| {
                name += &capitalized(&unraw(word));
                false
            });
            if name.starts_with(char::is_alphabetic) { name } else { format!("Type{name}") }
        }
    }
}
