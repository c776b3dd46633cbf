//! The builder: a draft, and one type parameter that tracks the required fields.

use super::Context;
use super::argument::{argument, empty, item_type, setter_parts, whole_argument};
use super::context::{angled, provided, slot};
use super::docs::Refusal;
use crate::model::field::Coercion;
use crate::model::{Bounds, Field};
use crate::tokens::{ident, unraw};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub struct Builder<'a> {
    cx: &'a Context<'a>,
    name: Ident,
    required: Vec<&'a Field>,
    /// The state parameter. A builder without required fields has none.
    state: Option<Ident>,
}

impl<'a> Builder<'a> {
    pub fn new(cx: &'a Context<'a>) -> Self {
        // `with!` coerces through the setters, so a type without a builder keeps a hidden one.
        let hidden = if cx.api.builder { "" } else { "__" };
        let name = ident(&format!("{hidden}{}Builder", cx.name), cx.ident.span());
        let required: Vec<_> =
            cx.flat().filter(|field| cx.api.builder && field.is_required() && !field.names.is_empty()).collect();
        let state = (!required.is_empty()).then(|| cx.free(if cx.taken.contains(&"S") { "State" } else { "S" }));
        Self { cx, name, required, state }
    }

    fn in_state(&self, state: TokenStream) -> TokenStream {
        let (name, arguments) = (&self.name, &self.cx.arguments);
        if self.state.is_some() { quote!(#name<#arguments #state>) } else { self.complete() }
    }

    /// The type of a builder that holds every required field.
    pub fn complete(&self) -> TokenStream {
        let (name, arguments) = (&self.name, angled(&self.cx.arguments));
        quote!(#name #arguments)
    }

    pub fn around(&self, draft: impl quote::ToTokens) -> TokenStream {
        let (name, state) = (&self.name, self.state.as_ref().map(|_| quote!(state: __p::PhantomData)));
        quote!(#name { draft: #draft, #state })
    }

    pub fn definition(&self) -> TokenStream {
        let cx = self.cx;
        let (vis, name, private, draft) = (&cx.visibility, &self.name, &cx.private, &cx.draft);
        let mut params = cx.declared_params();
        params.extend(self.state.iter().map(|state| quote!(#state = #private::Full)));
        let state = self.state.iter();
        let (params, clause) = (angled(&params), cx.where_clause(&Bounds::default()));
        let mut doc = format!("A builder of [`{}`]. Call its setters in any order, then `build`.", cx.name);
        if let Some(state) = &self.state {
            let names: Vec<_> = self.required.iter().filter_map(|field| field.names.first()).map(unraw).collect();
            doc += &format!(
                "\n\nRequired: `{}`.\n\n`{state}` records which of those are set, and is not for naming: `{name}` alone is the complete builder.",
                names.join("`, `")
            );
        }
        let doc = if cx.api.builder { quote!(#[doc = #doc]) } else { quote!(#[doc(hidden)]) };
        quote! {
            #doc
            #[must_use = "a builder does nothing until `build` is called"]
            #vis struct #name #params #clause { draft: #draft, #(state: #private::PhantomData<#state>)* }
        }
    }

    /// `builder` and `to_builder`, for the impl of the user's type.
    pub fn entries(&self) -> TokenStream {
        let cx = self.cx;
        let vis = self.entry_visibility();
        let (start, empty) = (self.in_state(quote!(__p::Empty)), self.around(cx.empty_draft()));
        let mut out = quote! {
            /// Starts a builder with no field set.
            #[inline]
            #vis fn builder() -> #start { #empty }
        };
        if cx.api.clone {
            let (complete, kept) = (self.complete(), self.around(quote!(__p::Copier::keep(self))));
            let clause = provided(&cx.copy_bounds());
            out.extend(quote! {
                /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
                #[inline]
                #vis fn to_builder(&self) -> #complete #clause { #kept }
            });
        }
        out
    }

    pub fn entry_visibility(&self) -> TokenStream {
        self.cx.narrowed(self.cx.options.builder_vis.as_ref())
    }

    pub fn implementation(&self) -> TokenStream {
        let cx = self.cx;
        let mut body = TokenStream::new();
        let mut ordinal = 0;
        for field in cx
            .flat()
            .filter(|field| field.is_settable() && !field.names.is_empty() && (cx.api.builder || field.has.with))
        {
            let position = (field.is_required() && self.state.is_some()).then(|| {
                ordinal += 1;
                position(ordinal - 1, self.required.len())
            });
            for name in &field.names {
                body.extend(if field.is_opaque() {
                    self.opaque_setters(field, name)
                } else {
                    self.setters(field, name, position.as_ref())
                });
            }
            body.extend(
                field
                    .item
                    .as_ref()
                    .filter(|_| cx.api.builder && !field.is_opaque())
                    .map(|name| self.item_setter(field, name)),
            );
        }
        if cx.api.builder {
            body.extend(self.build());
        }
        let (head, deprecated) = (self.head(TokenStream::new(), &Bounds::default()), &cx.carried.deprecated);
        let completeness = self.completeness();
        quote!(#deprecated #head { #body } #completeness)
    }

    /// The head of an impl for the builder in any state.
    fn head(&self, of: TokenStream, bounds: &Bounds) -> TokenStream {
        let state = &self.state;
        let mut params = self.cx.params.clone();
        params.extend(state.iter().map(|state| quote!(#state: __p::State)));
        let (params, ty, clause) = (angled(&params), self.in_state(quote!(#state)), self.cx.where_clause(bounds));
        quote!(impl #params #of #ty #clause)
    }

    fn setters(&self, field: &Field, name: &Ident, position: Option<&TokenStream>) -> TokenStream {
        let cx = self.cx;
        let (vis, value, slot, clause) =
            (&cx.visibility, cx.free("value"), slot(field), provided(&cx.argument_bounds(field)));
        let (ty, filled) = setter_parts(cx, field, &value);
        let (output, result) = match (position, &self.state) {
            (Some(position), Some(state)) => {
                (self.in_state(quote!(#state::With<#position>)), self.around(quote!(self.draft)))
            }
            _ => (quote!(Self), quote!(self)),
        };
        let attributes = cx.setter_attributes(field, &format!("Sets `{}`.", field.name), Refusal::AtBuild);
        let mut out = quote! {
            #attributes #[inline]
            #vis fn #name(mut self, #value: #ty) -> #output #clause { self.draft #slot = #filled; #result }
        };
        if cx.api.builder && !field.is_required() {
            let (ty, filled) = if field.optional {
                (whole_argument(field), cx.fill_whole(field, &value))
            } else {
                let argument = argument(field);
                let is_bare = matches!(field.coercion, Coercion::None) && !field.staged;
                (
                    quote!(__p::Option<#argument>),
                    if is_bare { quote!(#value) } else { cx.fill_maybe(field, &value, &empty(field)) },
                )
            };
            let (attributes, name) = self.maybe(field, name);
            out.extend(quote! {
                #attributes #[inline]
                #vis fn #name(mut self, #value: #ty) -> Self #clause { self.draft #slot = #filled; self }
            });
        }
        out
    }

    fn maybe(&self, field: &Field, name: &Ident) -> (TokenStream, Ident) {
        let none =
            if field.optional { "to the `Option` given" } else { "if given `Some`; `None` leaves it to its default" };
        let attributes = self.cx.setter_attributes(field, &format!("Sets `{}` {none}.", field.name), Refusal::AtBuild);
        (attributes, ident(&format!("maybe_{}", unraw(name)), name.span()))
    }

    /// The setters of an inherited private field, whose type may not be nameable here.
    fn opaque_setters(&self, field: &Field, name: &Ident) -> TokenStream {
        let cx = self.cx;
        let (vis, value, draft, reset) =
            (&cx.visibility, cx.free("value"), cx.base_draft(field), cx.hook("reset", field));
        let (hook, base) =
            (field.inherited.as_ref().map(|inherited| inherited.hook), crate::tokens::index(field.position));
        let attributes = cx.setter_attributes(field, &format!("Sets `{}`.", field.name), Refusal::AtBuild);
        let (maybe_attributes, maybe) = self.maybe(field, name);
        let clause = quote!(where #draft: __p::Accepts<#hook, __A>);
        quote! {
            #attributes #[inline]
            #vis fn #name<__A>(mut self, #value: __A) -> Self #clause {
                <#draft as __p::Accepts<#hook, __A>>::accept(&mut self.draft.#base, #value);
                self
            }
            #maybe_attributes #[inline]
            #vis fn #maybe<__A>(mut self, #value: __p::Option<__A>) -> Self #clause {
                match #value {
                    __p::Some(__given) => <#draft as __p::Accepts<#hook, __A>>::accept(&mut self.draft.#base, __given),
                    __p::None => #reset(&mut self.draft.#base),
                }
                self
            }
        }
    }

    fn item_setter(&self, field: &Field, name: &Ident) -> TokenStream {
        let cx = self.cx;
        let names =
            if field.elements.len() == 2 { vec![cx.free("key"), cx.free("value")] } else { vec![cx.free("item")] };
        let converts = matches!(field.coercion, Coercion::Into | Coercion::Iter);
        let params = names
            .iter()
            .zip(&field.elements)
            .map(|(name, ty)| if converts { quote!(#name: impl __p::Into<#ty>) } else { quote!(#name: #ty) });
        let parts: Vec<_> =
            names.iter().map(|name| if converts { quote!(__p::Into::into(#name)) } else { quote!(#name) }).collect();
        let item = if let [item] = &parts[..] { item.clone() } else { quote!((#(#parts),*)) };
        let (vis, slot, subject, item_type) = (&cx.visibility, slot(field), field.subject(), item_type(field));
        let clause =
            provided(&cx.bounds(|bounds| cx.demand(subject, quote!(__p::Default + __p::Extend<#item_type>), bounds)));
        let initial =
            if field.optional { quote!(__p::None) } else { quote_spanned!(name.span()=> __p::Default::default()) };
        let open = if field.staged { quote!(__p::Slot::reopen) } else { quote!(__p::reopen) };
        let collection =
            if field.optional { quote!(__p::Option::get_or_insert_default(__items)) } else { quote!(__items) };
        let push = quote_spanned!(name.span()=> __p::push::<#subject, #item_type>(#collection, #item));
        let attributes = cx.setter_attributes(field, &format!("Adds one item to `{}`.", field.name), Refusal::AtBuild);
        quote! {
            #attributes #[inline]
            #vis fn #name(mut self, #(#params),*) -> Self #clause {
                if let __p::Some(__items) = #open(&mut self.draft #slot, || #initial) { #push; }
                self
            }
        }
    }

    fn build(&self) -> TokenStream {
        let cx = self.cx;
        let mut bounds = cx.gate_bounds();
        if self.state.is_some() {
            bounds.push(quote!(Self: __p::Complete));
        }
        let (vis, clause, output) = (&cx.visibility, provided(&bounds), cx.outcome(&cx.this, cx.fallible));
        let ready = if self.state.is_some() { " Compiles only once every required field is set." } else { "" };
        let doc = format!("Makes the [`{}`].{ready}{}", cx.name, cx.constructor_errors());
        let (must_use, build) = ((!cx.fallible).then(|| quote!(#[must_use])), cx.build(quote!(self.draft)));
        quote!(#[doc = #doc] #must_use #[inline] #vis fn build(self) -> #output #clause { #build })
    }

    /// One trait for each required field, since only a trait can carry a message of its own.
    fn completeness(&self) -> Option<TokenStream> {
        let state = self.state.as_ref()?;
        let (mut traits, mut predicates) = (TokenStream::new(), TokenStream::new());
        for (ordinal, field) in self.required.iter().enumerate() {
            let setter = unraw(field.names.first()?);
            let (name, position) = (format_ident!("required_field_{setter}"), position(ordinal, self.required.len()));
            let (message, label) =
                (format!("missing required field `{}`", field.name), format!("`{setter}` must be set before this"));
            traits.extend(
                self.cx
                    .has_prelude
                    .then(|| quote!(#[diagnostic::on_unimplemented(message = #message, label = #label)])),
            );
            traits.extend(quote!(pub trait #name {} impl #name for __p::Full {}));
            predicates.extend(quote!(#state::At<#position>: #name,));
        }
        let head = self.head(quote!(__p::Complete for), &Bounds::default());
        let keyword = self.cx.where_clause(&Bounds::default()).is_empty().then(|| quote!(where));
        Some(quote!(#traits #[doc(hidden)] #head #keyword #predicates {}))
    }
}

/// The way to one of `count` leaves of a balanced binary tree, three steps to a name.
fn position(mut leaf: usize, mut count: usize) -> TokenStream {
    let mut nodes = vec![1];
    while count > 1 {
        let left = count.div_ceil(2);
        let right = leaf >= left;
        (leaf, count) = if right { (leaf - left, count - left) } else { (leaf, left) };
        match nodes.last_mut() {
            Some(node) if *node < 8 => *node = 2 * *node + usize::from(right),
            _ => nodes.push(2 + usize::from(right)),
        }
    }
    nodes.iter().rev().fold(TokenStream::new(), |rest, node| {
        let (name, rest) = (Ident::new(&format!("Field{node}"), Span::call_site()), angled(&rest));
        quote!(__p::#name #rest)
    })
}
