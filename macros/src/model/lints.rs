//! The lints that the output allows.

use super::plan::Plan;
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl Plan {
    /// The lints that the user allows on the type or a field, whose tokens the output repeats.
    pub fn allowed(&self) -> TokenStream {
        let mut allowed = self.forwarded.allowed.clone();
        self.all_fields().for_each(|field| field.forwarded.allowed.to_tokens(&mut allowed));
        allowed
    }

    /// Those, and the lints that generated items would set off.
    pub fn allowed_in_output(&self) -> TokenStream {
        let mut allowed = self.allowed();
        // Clippy looks at these names even in the output of a macro. An `allow` is written only where it
        // is needed, since a `forbid` would reject it.
        if self.flat().any(|field| field.name == "len") {
            allowed.add(quote!(#[allow(clippy::len_without_is_empty)]));
        }
        if self.flat().any(|field| field.name.starts_with('_')) {
            allowed.add(quote!(#[allow(clippy::pub_underscore_fields)]));
        }
        // The output of a derive may use what is deprecated, but with `flatten` it is not a derive's.
        if self.flattens()
            && (self.forwarded.deprecated.is_some() || self.flat().any(|field| field.forwarded.deprecated.is_some()))
        {
            allowed.add(quote!(#[allow(deprecated)]));
        }
        allowed
    }
}
