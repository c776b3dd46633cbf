//! Finds the derives that stand beside ours.

use super::plan::Plan;
use crate::gather::Gather;
use crate::parse::attributes::lists;
use crate::parse::source;
use crate::tokens::{Append, as_written, is_punct, ungrouped};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, DeriveInput, parse::Parser};

pub struct OtherDerive {
    /// The last segment of its path.
    pub name: String,
    pub span: Span,
    /// The `cfg` predicate under which it applies. A macro cannot evaluate that, so the warning carries it.
    pub condition: Option<TokenStream>,
}

impl OtherDerive {
    /// Whether it is sure to apply wherever `other` does.
    pub fn accompanies(&self, other: &Self) -> bool {
        let text = |derive: &Self| derive.condition.as_ref().map(TokenStream::to_string);
        self.condition.is_none() || text(self) == text(other)
    }
}

/// The derives that the compiler does not show, as attributes. They have no token, so a warning points at ours.
pub fn hidden(plan: &Plan) -> TokenStream {
    let ours = Span::call_site().resolved_at(plan.written);
    let mut attributes = TokenStream::new();
    for derive in source::hidden_derives() {
        let Ok(mut name) = syn::parse_str::<Ident>(&derive.name) else { continue };
        name.set_span(ours);
        // A predicate may end in a comment.
        let Ok(conditions) = derive.conditions.join("\n,").parse::<TokenStream>() else { continue };
        attributes.add(match conditions.is_empty() {
            true => quote!(#[derive(#name)]),
            false => quote!(#[cfg_attr(all(#conditions), derive(#name))]),
        });
    }
    as_written(attributes, ours)
}

pub fn find(plan: &Plan, item: &DeriveInput) -> Vec<OtherDerive> {
    let mut all = Vec::new();
    let hidden = Attribute::parse_outer.parse2(hidden(plan)).unwrap_or_default();
    for attributes in [&hidden, &item.attrs] {
        // The compiler has resolved each `cfg_attr` but those of `hidden`, which `flatten` passes on with the item.
        for list in lists(attributes, "cfg_attr") {
            if let [all_of, predicates, _, _, TokenTree::Group(paths)] = &list.clone().into_iter().listed()[..] {
                add(&mut all, &paths.stream(), Some(&quote!(#all_of #predicates)));
            }
        }
        lists(attributes, "derive").for_each(|paths| add(&mut all, paths, None));
    }
    all
}

/// Adds the derives of one list. One that is known already then applies under either condition.
fn add(all: &mut Vec<OtherDerive>, paths: &TokenStream, condition: Option<&TokenStream>) {
    let tokens = paths.clone().into_iter().flat_map(|token| ungrouped(vec![token])).listed();
    for path in tokens.split(|token| is_punct(Some(token), ',')) {
        let Some(TokenTree::Ident(name)) = path.last() else { continue };
        let condition = match all.iter().position(|known| *name == known.name).map(|at| all.remove(at)) {
            Some(known) => known.condition.zip(condition).map(|(first, second)| quote!(any(#first, #second))),
            None => condition.cloned(),
        };
        all.push(OtherDerive { name: name.to_string(), span: name.span(), condition });
    }
}
