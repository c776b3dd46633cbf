//! `maybe_x = option` and a bare `None` in `with!`.
//!
//! Each call here has a fallback, in a trait of its own. `expand/with_support.rs` says which types have the method.

use crate::expand::with_support::{argument_method, entries_method};
use crate::tokens::{generated, is_word, ungrouped, unraw, without_maybe};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote_spanned};

/// The draft's entry for `maybe_x`: that of `x`, unless a field has the whole name.
pub fn entry(draft: &Ident, name: &Ident, short: &Ident) -> TokenStream {
    let method = entries_method(name);
    quote_spanned! {generated(name.span())=>
        ({
            trait __Entries { fn #method(&self) -> &Self { self } }
            impl<D> __Entries for D {}
            #draft.#method()
        }).#short
    }
}

/// The call of a setter.
pub fn setter_call(builder: &Ident, name: &Ident, value: &TokenStream) -> TokenStream {
    let span = generated(name.span());
    let tokens = ungrouped(value.clone().into_iter().collect());
    if tokens.len() != 1 || !is_word(tokens.first(), "None") {
        return quote_spanned!(span=> #builder.#name(#value));
    }
    let given = Ident::new("__given", Span::mixed_site());
    let short = without_maybe(name);
    let method = argument_method(short.as_ref().unwrap_or(name));
    let probe = quote_spanned!(span=> __p::bare_none::argument(&#given, #builder.#method()));
    let maybe = format_ident!("maybe_{}", unraw(name));
    let typed = match short {
        Some(_) => quote_spanned!(span=> #probe.__maybe()(#given)),
        None => quote_spanned!(generated(tokens[0].span())=> { enum #maybe {} #probe.__plain::<#maybe>(#given) }),
    };
    quote_spanned! {span=>
        {
            trait __Argument { fn #method<T>(&self) -> __p::Probe<__p::bare_none::Takes<T>> { __p::probe() } }
            impl<B> __Argument for B {}
            let #given = #value;
            let #given = #typed;
            #builder.#name(#given)
        }
    }
}
