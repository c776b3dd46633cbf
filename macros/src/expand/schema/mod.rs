//! The derives that describe a type in JSON Schema. This file and those that are not named for a library serve them all.

mod defaults;
mod fields;
mod flavor;
mod keywords;
pub mod schemars;
pub mod utoipa;

use super::context::{Context, option};
use crate::model::wire::Need;
use crate::model::{Field, Kind};
use flavor::Flavor;
use proc_macro2::TokenStream;
use quote::quote;

fn is_keyed(field: &Field) -> bool {
    field.wire.key.read.is_some() || field.wire.key.write.is_some()
}

/// The schemas of the fields of a struct.
fn properties(cx: &Context) -> TokenStream {
    let keys = cx.flat().filter(|field| is_keyed(field) && !(cx.wire.transparent && field.is_phantom())).map(|field| {
        let (wire, is_named) = (&field.wire, cx.kind == Kind::Named);
        let is_required = if is_named { matches!(wire.need, Need::Always | Need::ByType) } else { wire.need != Need::Default };
        let (read, write, aliases, is_written) = (option(wire.key.read.as_ref()), option(wire.key.write.as_ref()), &wire.aliases, !wire.may_skip);
        quote!(__s::Key { read: #read, aliases: &[#(#aliases),*], is_required: #is_required, write: #write, is_written: #is_written })
    });
    let (draft, this) = (&cx.draft, &cx.this);
    quote!(__s::Properties::of::<#draft, #this, _>(__generator, &[#(#keys),*]))
}

/// The schema of a struct.
fn whole(cx: &Context, flavor: Flavor) -> TokenStream {
    let (name, is_closed) =
        (&cx.wire.name.write, cx.wire.deny_unknown || (flavor == Flavor::JsonSchema && cx.wire.schema.closed));
    let tag = option(cx.wire.options.tag.as_ref().map(|tag| quote!((#tag, #name))));
    let assemble = match cx.kind {
        _ if cx.wire.transparent => quote!(transparent()),
        Kind::Unit => return quote!(__s::null()),
        Kind::Named => {
            let ignored = if cx.rest().is_some() { cx.reserved() } else { cx.echoed().cloned().collect() };
            quote!(object(__generator, __s::Object { tag: #tag, is_closed: #is_closed, ignored: &[#(#ignored),*] }))
        }
        _ => quote!(tuple()),
    };
    let properties = properties(cx);
    quote!(#properties.#assemble)
}
