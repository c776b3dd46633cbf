//! The types that track a builder's required fields. The runtime's `state` module explains them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The places of one node.
const WIDTH: usize = 8;

/// How many fields each place of the root holds.
fn reach(count: usize) -> usize {
    let mut reach = 1;
    while reach * WIDTH < count {
        reach *= WIDTH;
    }
    reach
}

/// A state of `count` fields from `start` on. `leaves` writes the node of a run of them, given its start and length.
fn tree(
    private: &TokenStream,
    start: usize,
    count: usize,
    reach: usize,
    leaves: &dyn Fn(usize, usize) -> TokenStream,
) -> TokenStream {
    if reach == 1 {
        return leaves(start, count);
    }
    let children =
        (0..count).step_by(reach).map(|at| tree(private, start + at, reach.min(count - at), reach / WIDTH, leaves));
    quote!(#private::Node<#(#children),*>)
}

pub fn empty(count: usize) -> TokenStream {
    tree(&quote!(__p), 0, count, reach(count), &|_, length| {
        let name = format_ident!("Needs{length}");
        quote!(__p::#name)
    })
}

/// A sentence for the docs of `builder()`.
pub fn meaning_of_empty(count: usize) -> String {
    match count {
        1 => "\n\n`Needs1` says that one required field is still to be set.".into(),
        ..=WIDTH => format!("\n\n`Needs{count}` says that {count} required fields are still to be set."),
        _ => format!("\n\n`Node` and `Needs{WIDTH}` say that {count} required fields are still to be set."),
    }
}

/// Explains the names that a reader meets in the builder's docs.
pub fn legend(state: &Ident, count: usize) -> String {
    let first = if count > WIDTH { "Within1<Field1>` and its like" } else { "With1`" };
    format!(
        "Do not write the other names that you see here:\n\n\
        - `State` is that bound, under its internal name.\n\
        - `{state}::{first}: the state once the first required field is set too, and so on.\n\
        - `Ready` and `Complete`: every required field is set."
    )
}

/// The same type in whatever order the fields were set.
pub fn complete(private: &TokenStream, count: usize) -> TokenStream {
    tree(private, 0, count, reach(count), &|_, _| quote!(#private::Ready))
}

/// Any state, with a parameter for each field.
pub fn any(count: usize) -> TokenStream {
    tree(&quote!(__p), 0, count, reach(count), &|start, length| {
        let parameters = (start..start + length).map(parameter);
        quote!(__p::Node<#(#parameters),*>)
    })
}

pub fn parameter(ordinal: usize) -> Ident {
    format_ident!("__S{ordinal}")
}

/// `state` after the field numbered `ordinal` of `count` is set.
pub fn with(state: &TokenStream, ordinal: usize, count: usize) -> TokenStream {
    let numbered = |name: &str, reach: usize| format_ident!("{name}{}", ordinal / reach % WIDTH + 1);
    let root = reach(count);
    if root == 1 {
        let with = numbered("With", 1);
        return quote!(#state::#with);
    }
    let (field, within) = (numbered("Field", 1), numbered("Within", root));
    let (mut place, mut reach) = (quote!(__p::#field), WIDTH);
    while reach < root {
        let group = numbered("Group", reach);
        place = quote!(__p::#group<#place>);
        reach *= WIDTH;
    }
    quote!(#state::#within<#place>)
}
