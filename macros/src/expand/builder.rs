//! The builder: a draft, and one type parameter that tracks the required fields.

use super::accessors::prefixed;
use super::argument::{argument, empty_slot, item_type, setter_argument, whole_argument};
use super::context::{Context, angled, outcome, visibility, where_of};
use super::docs::CanFail;
use super::{draft::slot, state};
use crate::gather::Gather;
use crate::model::field::Coercion;
use crate::model::{Bounds, Field};
use crate::tokens::{Append, as_written, relocated, unraw};
use proc_macro2::{Ident, TokenStream};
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
        // Copies coerce through the setters, so a type without a builder keeps a hidden one.
        let name = format_ident!("{}{}Builder", if cx.api.builder { "" } else { "__" }, cx.name);
        let required =
            cx.flat().filter(|field| cx.api.builder && field.is_required() && !field.names.is_empty()).listed();
        let state = (!required.is_empty()).then(|| cx.free(if cx.is_taken("S") { "State" } else { "S" }));
        Self { cx, name, required, state }
    }

    fn in_state(&self, state: impl quote::ToTokens) -> TokenStream {
        let (name, arguments) = (&self.name, &self.cx.arguments);
        if self.state.is_some() { quote!(#name<#arguments #state>) } else { self.complete() }
    }

    /// The type of a builder that holds every required field.
    pub fn complete(&self) -> TokenStream {
        let (name, arguments) = (&self.name, angled(&self.cx.arguments));
        quote!(#name #arguments)
    }

    pub fn around(&self, draft: &TokenStream) -> TokenStream {
        let (name, state) = (&self.name, self.state.as_ref().map(|_| quote!(state: __p::PhantomData)));
        quote!(#name { draft: #draft, #state })
    }

    pub fn definition(&self) -> TokenStream {
        let cx = self.cx;
        let (vis, private, draft, own) = (&cx.visibility, &cx.private, &cx.draft, &self.name);
        let (mut params, mut marker) = (cx.declared_params(), None);
        let mut doc = format!("A builder of [`{}`]. Call its setters in any order, then `build`.", cx.name);
        if let Some(state) = &self.state {
            let (complete, names) = (
                state::complete(private, self.required.len()),
                self.required.iter().map(|field| unraw(&field.names[0])),
            );
            params.add(quote!(#state = #complete));
            marker = Some(quote!(state: #private::PhantomData<#state>));
            doc += &format!("\n\nRequired: `{}`.", names.listed().join("`, `"));
            doc += &format!(
                "\n\n`{state}` records which of those are set, and is not for naming: `{own}` alone is the complete builder."
            );
        }
        let (name, params, clause) =
            (relocated(quote!(#own), cx.ident.span()), angled(&params), cx.where_clause(&Bounds::default()));
        let doc = if cx.api.builder && !cx.forwarded.hidden { quote!(#[doc = #doc]) } else { quote!(#[doc(hidden)]) };
        let open = cx.api.with.then(|| quote!(#[doc(hidden)] pub));
        quote! {
            #doc
            #[must_use = "a builder does nothing until `build` is called"]
            #vis struct #name #params #clause { #open draft: #draft, #marker }
        }
    }

    /// `builder` and `to_builder`, for the impl of the user's type.
    pub fn entries(&self) -> TokenStream {
        let (cx, mut out) = (self.cx, TokenStream::new());
        let vis = visibility(&cx.builder_vis);
        if cx.api.builder {
            let (start, empty) = (self.in_state(state::empty(self.required.len())), self.around(&cx.empty));
            let doc = format!("Starts a [`{}`] with no field set.", self.name);
            out = quote!(#[doc = #doc] #[inline] #vis fn builder() -> #start { #empty });
        }
        if cx.api.to_builder {
            let (complete, clause, empty) = (self.complete(), where_of(&cx.copy_bounds), &cx.empty);
            let filled = self.around(&quote!(__p::Copier::fill(#empty, self)));
            out.add(quote! {
                /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
                #[inline]
                #vis fn to_builder(&self) -> #complete #clause { #filled }
            });
        }
        out
    }

    pub fn implementation(&self) -> TokenStream {
        let (cx, mut body, mut required) = (self.cx, TokenStream::new(), 0..);
        for field in cx
            .flat()
            .filter(|field| field.is_settable() && !field.names.is_empty() && (cx.api.builder || field.has.with))
        {
            let ordinal = if field.is_required() { required.next() } else { None };
            let opaque = field.inherited.as_ref().filter(|_| field.opaque);
            for name in &field.names {
                body.add(opaque.map_or_else(
                    || self.setters(field, name, ordinal),
                    |it| self.opaque_setters(field, name, it.number),
                ));
            }
            body.add(
                field
                    .item
                    .as_ref()
                    .filter(|_| cx.api.builder && opaque.is_none())
                    .map(|name| self.item_setter(field, name)),
            );
        }
        body.add(cx.api.builder.then(|| self.build()));
        let state = self.state.as_ref().map(|state| quote!(#state: __p::State));
        let head = cx.head(state, &self.in_state(&self.state), &Bounds::default());
        let (deprecated, completeness) = (&cx.forwarded.deprecated, self.completeness());
        quote!(#deprecated #head { #body } #completeness)
    }

    fn setters(&self, field: &Field, name: &Ident, ordinal: Option<usize>) -> TokenStream {
        let (cx, draft) = (self.cx, quote!(self.draft));
        let (vis, value, clause) = (&cx.visibility, cx.free("value"), where_of(&cx.argument_bounds(field)));
        let (ty, value) = (setter_argument(field), quote!(#value));
        let (output, result) = match (ordinal, &self.state) {
            (Some(ordinal), Some(state)) => {
                (self.in_state(state::with(state, ordinal, self.required.len())), self.around(&draft))
            }
            _ => (quote!(Self), quote!(self)),
        };
        let attributes = cx.setter_attributes(field, &format!("Sets `{}`.", field.name), CanFail::AtBuild);
        let store = cx.store(&draft, field, &cx.fill_setter(field, &value));
        let mut out =
            quote!(#attributes #[inline] #vis fn #name(mut self, #value: #ty) -> #output #clause { #store #result });
        if cx.api.builder && !field.is_required() {
            let argument = argument(field);
            let (ty, filled) = match field.coercion {
                _ if field.optional => (whole_argument(field), cx.fill_whole(field, &value)),
                Coercion::None if !field.has_checked_slot => {
                    (quote!(__p::Option<#argument>), quote!(__p::plain_slot(#value)))
                }
                _ => (quote!(__p::Option<#argument>), cx.fill_maybe(field, &value, &empty_slot(field))),
            };
            let (attributes, name, store) =
                (self.maybe_attributes(field), prefixed("maybe_", name), cx.store(&draft, field, &filled));
            out.add(quote!(#attributes #[inline] #vis fn #name(mut self, #value: #ty) -> Self #clause { #store self }));
        }
        out
    }

    fn maybe_attributes(&self, field: &Field) -> TokenStream {
        let how =
            if field.optional { "to the `Option` given" } else { "if given `Some`; `None` leaves it to its default" };
        self.cx.setter_attributes(field, &format!("Sets `{}` {how}.", field.name), CanFail::AtBuild)
    }

    /// The setters of an inherited private field, whose type may not be nameable here.
    fn opaque_setters(&self, field: &Field, name: &Ident, number: usize) -> TokenStream {
        let cx = self.cx;
        let (vis, value, base, reset) =
            (&cx.visibility, cx.free("value"), cx.base_draft(field), cx.helper("reset", field));
        let summary = format!("Sets `{}`, a private field of type `{}`.", field.name, field.type_name());
        let (attributes, maybe_attributes) =
            (cx.setter_attributes(field, &summary, CanFail::AtBuild), self.maybe_attributes(field));
        let (maybe, inner, accepts) =
            (prefixed("maybe_", name), cx.inner_draft(&quote!(self.draft), field), quote!(__p::Accepts<#number, __A>));
        quote! {
            #attributes #[inline]
            #vis fn #name<__A>(mut self, #value: __A) -> Self where #base: #accepts {
                <#base as #accepts>::accept(&mut #inner, #value);
                self
            }
            #maybe_attributes #[inline]
            #vis fn #maybe<__A>(mut self, #value: __p::Option<__A>) -> Self where #base: #accepts {
                match #value {
                    __p::Some(__given) => <#base as #accepts>::accept(&mut #inner, __given),
                    __p::None => #reset(&mut #inner),
                }
                self
            }
        }
    }

    fn item_setter(&self, field: &Field, name: &Ident) -> TokenStream {
        let (cx, types, item_type) = (self.cx, &field.elements, item_type(field));
        let names = if types.len() == 2 { vec![cx.free("key"), cx.free("value")] } else { vec![cx.free("item")] };
        let (params, parts) = match field.coercion {
            Coercion::Into | Coercion::Iter => {
                (quote!(#(#names: impl __p::Into<#types>),*), quote!(#(__p::Into::into(#names)),*))
            }
            _ => (quote!(#(#names: #types),*), quote!(#(#names),*)),
        };
        let item = if names.len() == 2 { quote!((#parts)) } else { parts };
        let method = Ident::new(if field.optional { "push_optional" } else { "push" }, name.span());
        let push = if field.inherited.is_some() {
            let inherited_slot = cx.inherited_slot(&quote!(self.draft), field);
            quote_spanned!(name.span()=> #inherited_slot.#method::<#item_type>(#item))
        } else {
            let slot = slot(field);
            quote_spanned!(name.span()=> __p::#method::<_, #item_type>(&mut self.draft.#slot, #item))
        };
        let bounds =
            cx.bounds(|bounds| cx.add_bound(field.subject(), quote!(__p::Default + __p::Extend<#item_type>), bounds));
        let attributes = cx.setter_attributes(field, &format!("Adds one item to `{}`.", field.name), CanFail::AtBuild);
        let (vis, clause) = (&cx.visibility, where_of(&bounds));
        quote!(#attributes #[inline] #vis fn #name(mut self, #params) -> Self #clause { #push; self })
    }

    fn build(&self) -> TokenStream {
        let (cx, mut bounds, mut ready) = (self.cx, self.cx.gate_bounds.clone(), "");
        if self.state.is_some() {
            bounds.push(quote!(Self: __p::Complete));
            ready = " Compiles only once every required field is set.";
        }
        let (vis, clause, output) = (&cx.visibility, where_of(&bounds), outcome(&cx.this, cx.fallible));
        let doc = format!("Makes the [`{}`].{ready}{}", cx.name, cx.constructor_errors());
        let (must_use, build) = ((!cx.fallible).then(|| quote!(#[must_use])), cx.build(&quote!(self.draft)));
        quote!(#[doc = #doc] #must_use #[inline] #vis fn build(self) -> #output #clause { #build })
    }

    /// One trait for each required field, since only a trait can carry a message of its own.
    fn completeness(&self) -> Option<TokenStream> {
        self.state.as_ref()?;
        let (mut traits, mut impls, mut params) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for (ordinal, field) in self.required.iter().enumerate() {
            let setter = unraw(&field.names[0]);
            let (name, parameter) = (format_ident!("required_field_{setter}"), state::parameter(ordinal));
            if self.cx.has_prelude {
                let (message, label) =
                    (format!("missing required field `{}`", field.name), format!("`{setter}` must be set before this"));
                traits.add(quote!(#[diagnostic::on_unimplemented(message = #message, label = #label)]));
            }
            traits.add(quote!(pub trait #name {}));
            impls.add(quote!(impl #name for __p::Set {}));
            // The error then points at the field too.
            let bound = Ident::new(&name.to_string(), field.written);
            params.add(quote!(#parameter: #bound,));
        }
        // Were the impl marked as generated, the compiler would advise writing it by hand.
        let builder = self.in_state(state::any(self.required.len()));
        let head = self.cx.head(
            Some(params),
            &as_written(quote!(__p::Complete for #builder), self.cx.written),
            &Bounds::default(),
        );
        // In a module of their own, the traits do not see a module of the user's that is called `diagnostic`.
        Some(quote!(mod __required { #traits } use __required::*; #impls #[doc(hidden)] #head {}))
    }
}
