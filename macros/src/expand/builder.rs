//! The builder: a draft, and one type parameter that tracks the required fields.

use super::accessors::prefixed;
use super::argument::{argument, empty_slot, item_type, setter_argument, whole_argument};
use super::context::{Context, angled, outcome, visibility, where_of};
use super::docs::CanFail;
use super::{draft::slot, state, with_support};
use crate::gather::Gather;
use crate::model::field::Coercion;
use crate::model::{Bounds, Field};
use crate::tokens::{Append, as_written, relocated, unraw, word};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub struct Builder<'a> {
    cx: &'a Context<'a>,
    name: Ident,
    required: Vec<&'a Field>,
    /// The state parameter. A builder without required fields has none.
    state: Option<Ident>,
    /// It is the user's. A hidden one only lends its setters to `with!`.
    is_public: bool,
}

impl<'a> Builder<'a> {
    pub fn new(cx: &'a Context<'a>, is_public: bool) -> Self {
        let name = match &cx.builder.name {
            Some(name) if is_public => word(&unraw(name)),
            _ => format_ident!("{}{}Builder", if is_public { "" } else { "__" }, cx.name),
        };
        let required = cx.flat().filter(|field| is_public && field.is_required() && !field.names.is_empty()).listed();
        let has_state = !required.is_empty() && !cx.builder.is_dynamic;
        let state = has_state.then(|| cx.free(if cx.is_taken("S") { "State" } else { "S" }));
        Self { cx, name, required, state, is_public }
    }

    pub fn title(&self) -> String {
        unraw(&self.name)
    }

    fn serves_with(&self) -> bool {
        self.cx.api.with && !(self.is_public && self.cx.needs_hidden_builder())
    }

    fn has_setter(&self, field: &Field) -> bool {
        if self.is_public { field.has.setter } else { field.has.with }
    }

    /// The head of an impl for the builder in any state. `of_trait` ends in `for`.
    pub fn head(&self, of_trait: Option<TokenStream>, bounds: &Bounds) -> TokenStream {
        let state = self.state.as_ref().map(|state| quote!(#state: __p::State));
        let builder = self.in_state(&self.state);
        self.cx.head(state, &quote!(#of_trait #builder), bounds)
    }

    /// The type of a builder with no field set.
    pub fn start(&self) -> TokenStream {
        self.in_state(state::empty(self.required.len()))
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
        if !self.required.is_empty() {
            let names = self.required.iter().map(|field| unraw(&field.names[0]));
            doc += &format!("\n\nRequired: `{}`.", names.listed().join("`, `"));
        }
        if let Some(state) = &self.state {
            let complete = state::complete(private, self.required.len());
            params.add(quote!(#state = #complete));
            marker = Some(quote!(state: #private::PhantomData<#state>));
            doc += &format!(
                "\n\n`{state}` records which of those are set. `{own}` alone is the complete builder, and generic code takes \
                any state by the bound `selfsame::BuilderState`. {}",
                state::legend(state, self.required.len()),
            );
        }
        let place = cx.builder.name.as_ref().filter(|_| self.is_public).map_or(cx.ident.span(), Ident::span);
        let (name, params, clause) =
            (relocated(quote!(#own), place), angled(&params), cx.where_clause(&Bounds::default()));
        let doc = if self.is_public && !cx.forwarded.hidden { quote!(#[doc = #doc]) } else { quote!(#[doc(hidden)]) };
        let open = self.serves_with().then(|| quote!(#[doc(hidden)] pub));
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
            let (start, empty) = (self.start(), self.around(&cx.empty));
            let meaning = self.state.as_ref().map(|_| state::meaning_of_empty(self.required.len()));
            let doc = format!("Starts a [`{}`] with no field set.{}", self.name, meaning.unwrap_or_default());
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
        let cx = self.cx;
        let mut body = TokenStream::new();
        for field in cx.flat().filter(|field| self.has_setter(field)) {
            let opaque = field.inherited.as_ref().filter(|_| field.opaque);
            for name in &field.names {
                body.add(
                    opaque.map_or_else(|| self.setters(field, name), |it| self.opaque_setters(field, name, it.number)),
                );
                body.add(with_support::argument_hint(field, name).filter(|_| self.serves_with() && field.has.with));
            }
            let item = field.item.as_ref().filter(|_| self.is_public && opaque.is_none() && !field.names.is_empty());
            body.add(item.map(|name| self.item_setter(field, name)));
        }
        body.add(self.is_public.then(|| self.build()));
        let head = self.head(None, &Bounds::default());
        let (deprecated, completeness) = (&cx.forwarded.deprecated, self.completeness());
        quote!(#deprecated #head { #body } #completeness)
    }

    /// The state after the field is set, if that is another. A flattened value stands for each of its fields.
    fn state_after(&self, field: &Field) -> Option<TokenStream> {
        let start = self.state.as_ref()?;
        let set = if field.base().is_some() { self.cx.with_inner_fields(field).listed() } else { vec![field] };
        let mut state = None;
        for (ordinal, required) in self.required.iter().enumerate() {
            if set.iter().any(|field| std::ptr::eq(*field, *required)) {
                let before = state.map_or_else(|| quote!(#start), |state| quote!(<#state as __p::State>));
                state = Some(state::with(&before, ordinal, self.required.len()));
            }
        }
        state
    }

    fn setters(&self, field: &Field, name: &Ident) -> TokenStream {
        let (cx, draft) = (self.cx, quote!(self.draft));
        let (vis, value, clause) = (&cx.visibility, cx.free("value"), where_of(&cx.setter_bounds(field)));
        let (ty, value) = (setter_argument(field), quote!(#value));
        let (output, result) = match self.state_after(field) {
            Some(state) => (self.in_state(state), self.around(&draft)),
            None => (quote!(Self), quote!(self)),
        };
        let whole = if field.base().is_some() { " as a whole, and so each of its fields" } else { "" };
        let attributes = cx.setter_attributes(field, &format!("Sets `{}`{whole}.", field.name), CanFail::AtBuild);
        let store = cx.store_argument(&draft, field, &value);
        let mut out =
            quote!(#attributes #[inline] #vis fn #name(mut self, #value: #ty) -> #output #clause { #store #result });
        if field.is_settable() && !field.is_required() {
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

    fn build_dynamic(&self) -> TokenStream {
        let cx = self.cx;
        let is_set = self.required.iter().map(|field| {
            let slot = slot(field);
            let inherited = cx.inherited_slot(&quote!(self.draft), field);
            match field.inherited {
                Some(_) => quote!(!__p::InheritedSlot::is_empty(#inherited)),
                None if field.has_checked_slot => quote!(!__p::Store::is_empty(&self.draft.#slot)),
                None => quote!(match self.draft.#slot { __p::Vacant => false, _ => true }),
            }
        });
        let labels = self.required.iter().map(|field| &field.label);
        let arguments = quote!(&[#(#is_set),*], &[#(#labels),*]);
        let name = &cx.name;
        let body = match cx.fallible {
            true => quote!(__p::build_dynamic(#arguments, self.draft)),
            false => {
                quote!(match __p::require(#name, #arguments) { __p::Ok(()) => __p::Ok(__p::make(self.draft)), __p::Err(__error) => __p::Err(__error) })
            }
        };
        let rules = if cx.fallible {
            format!(", and every rule that the value would break.\n\n{}", cx.requirements())
        } else {
            ".".to_owned()
        };
        let doc = format!(
            "Makes the [`{name}`].\n\n# Errors\n\nReports each required field that is not set as `missing`{rules}"
        );
        let (vis, clause, output) = (&cx.visibility, where_of(&cx.gate_bounds), outcome(&cx.this, true));
        quote!(#[doc = #doc] #[inline] #vis fn build(mut self) -> #output #clause { #body })
    }

    fn build(&self) -> TokenStream {
        if self.cx.builder.is_dynamic {
            return self.build_dynamic();
        }
        let (cx, mut bounds, mut ready) = (self.cx, self.cx.gate_bounds.clone(), "");
        if self.state.is_some() {
            bounds.push(quote!(Self: __p::Complete));
            ready = " Compiles only once every required field is set, which is what `Complete` means.";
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
