//! The builder: a draft, and one type parameter that tracks the required fields.

use super::argument::{argument, empty, item_type, setter_parts, whole_argument};
use super::context::{angled, provided, slot};
use super::docs::Refusal;
use super::{Context, state};
use crate::code::{Code, Fragment, code, commas, index, word};
use crate::model::field::Coercion;
use crate::model::{Bounds, Field};
use crate::tokens::{as_written, ident, unraw};
use proc_macro2::Ident;
use quote::ToTokens;

pub struct Builder<'a> {
    cx: &'a Context<'a>,
    name: Code,
    required: Vec<&'a Field>,
    /// The state parameter. A builder without required fields has none.
    state: Option<Code>,
}

impl<'a> Builder<'a> {
    pub fn new(cx: &'a Context<'a>) -> Self {
        // `with!` coerces through the setters, so a type without a builder keeps a hidden one.
        let hidden = if cx.api.builder { "" } else { "__" };
        let name = word(&format!("{hidden}{}Builder", cx.name));
        let required: Vec<_> =
            cx.flat().filter(|field| cx.api.builder && field.is_required() && !field.names.is_empty()).collect();
        let state = (!required.is_empty()).then(|| cx.free(if cx.taken.contains(&"S") { "State" } else { "S" }));
        Self { cx, name, required, state }
    }

    fn in_state(&self, state: Code) -> Code {
        let (name, arguments) = (&self.name, &self.cx.arguments);
        if self.state.is_some() { code!(#name<#arguments #state>) } else { self.complete() }
    }

    /// The type of a builder that holds every required field.
    pub fn complete(&self) -> Code {
        let (name, arguments) = (&self.name, angled(&self.cx.arguments));
        code!(#name #arguments)
    }

    pub fn around(&self, draft: impl Fragment) -> Code {
        let (name, state) = (&self.name, self.state.as_ref().map(|_| code!(state: __p::PhantomData)));
        code!(#name { draft: #draft, #state })
    }

    pub fn definition(&self) -> Code {
        let cx = self.cx;
        let (vis, name, private, draft) =
            (&cx.visibility, self.name.clone().at(cx.ident.span()), &cx.private, &cx.draft);
        let mut params = cx.declared_params();
        params.push(self.state.as_ref().map(|state| code!(#state = #{state::complete(private, self.required.len())})));
        let state = self.state.as_ref().map(|state| code!(state: #private::PhantomData<#state>));
        let (params, clause) = (angled(&params), cx.where_clause(&Bounds::default()));
        let mut doc = format!("A builder of [`{}`]. Call its setters in any order, then `build`.", cx.name);
        if let Some(state) = &self.state {
            let names: Vec<_> = self.required.iter().filter_map(|field| field.names.first()).map(unraw).collect();
            doc += &format!(
                "\n\nRequired: `{}`.\n\n`{}` records which of those are set, and is not for naming: `{}` alone is the complete builder.",
                names.join("`, `"),
                state.key(),
                self.name.key()
            );
        }
        let doc = if cx.api.builder { code!(#[doc = #doc]) } else { code!(#[doc(hidden)]) };
        code! {
            #doc
            #[must_use = "a builder does nothing until `build` is called"]
            #vis struct #name #params #clause { draft: #draft, #state }
        }
    }

    /// `builder` and `to_builder`, for the impl of the user's type.
    pub fn entries(&self) -> Code {
        let cx = self.cx;
        let vis = self.entry_visibility();
        let (start, empty) = (self.in_state(state::empty(self.required.len())), self.around(cx.empty_draft()));
        let mut out = code! {
            /// Starts a builder with no field set.
            #[inline]
            #vis fn builder() -> #start { #empty }
        };
        if cx.api.clone {
            let (complete, kept) = (self.complete(), self.around(code!(__p::Copier::keep(self))));
            let clause = provided(&cx.copy_bounds());
            out.push(code! {
                /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
                #[inline]
                #vis fn to_builder(&self) -> #complete #clause { #kept }
            });
        }
        out
    }

    pub fn entry_visibility(&self) -> Code {
        self.cx.narrowed(self.cx.options.builder_vis.as_ref())
    }

    pub fn implementation(&self) -> Code {
        let cx = self.cx;
        let mut body = Code::new();
        let mut ordinal = 0;
        for field in cx
            .flat()
            .filter(|field| field.is_settable() && !field.names.is_empty() && (cx.api.builder || field.has.with))
        {
            let position = (field.is_required() && self.state.is_some()).then(|| {
                ordinal += 1;
                ordinal - 1
            });
            for name in &field.names {
                body.push(if field.is_opaque() {
                    self.opaque_setters(field, name)
                } else {
                    self.setters(field, name, position)
                });
            }
            body.push(
                field
                    .item
                    .as_ref()
                    .filter(|_| cx.api.builder && !field.is_opaque())
                    .map(|name| self.item_setter(field, name)),
            );
        }
        if cx.api.builder {
            body.push(self.build());
        }
        let params = self.state.as_ref().map(|state| code!(#state: __p::State));
        let (head, deprecated) = (self.head(params, self.in_state(Code::of(&self.state))), &cx.carried.deprecated);
        let completeness = self.completeness();
        code!(#deprecated #head { #body } #completeness)
    }

    /// The head of an impl for the builder in a state that has `params`.
    fn head(&self, params: Option<Code>, target: Code) -> Code {
        let (params, clause) = (angled(&code!(#{self.cx.params} #params)), self.cx.where_clause(&Bounds::default()));
        code!(impl #params #target #clause)
    }

    fn setters(&self, field: &Field, name: &Ident, position: Option<usize>) -> Code {
        let cx = self.cx;
        let (vis, value, slot, clause) =
            (&cx.visibility, cx.free("value"), slot(field), provided(&cx.argument_bounds(field)));
        let (ty, filled) = setter_parts(cx, field, &value);
        let (output, result) = match (position, &self.state) {
            (Some(position), Some(state)) => {
                (self.in_state(state::with(state, position, self.required.len())), self.around(code!(self.draft)))
            }
            _ => (code!(Self), code!(self)),
        };
        let attributes = cx.setter_attributes(field, &format!("Sets `{}`.", field.name), Refusal::AtBuild);
        let mut out = code! {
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
                    code!(__p::Option<#argument>),
                    if is_bare { code!(__p::Held::of(#value)) } else { cx.fill_maybe(field, &value, &empty(field)) },
                )
            };
            let (attributes, name) = self.maybe(field, name);
            out.push(code! {
                #attributes #[inline]
                #vis fn #name(mut self, #value: #ty) -> Self #clause { self.draft #slot = #filled; self }
            });
        }
        out
    }

    fn maybe(&self, field: &Field, name: &Ident) -> (Code, Ident) {
        let none =
            if field.optional { "to the `Option` given" } else { "if given `Some`; `None` leaves it to its default" };
        let attributes = self.cx.setter_attributes(field, &format!("Sets `{}` {none}.", field.name), Refusal::AtBuild);
        (attributes, ident(&format!("maybe_{}", unraw(name)), name.span()))
    }

    /// The setters of an inherited private field, whose type may not be nameable here.
    fn opaque_setters(&self, field: &Field, name: &Ident) -> Code {
        let cx = self.cx;
        let (vis, value, draft, reset) =
            (&cx.visibility, cx.free("value"), cx.base_draft(field), cx.hook("reset", field));
        let (hook, base) = (field.inherited.as_ref().map(|inherited| inherited.hook), index(field.position));
        let summary = format!("Sets `{}`, a private field of type `{}`.", field.name, field.type_name());
        let attributes = cx.setter_attributes(field, &summary, Refusal::AtBuild);
        let (maybe_attributes, maybe) = self.maybe(field, name);
        let clause = code!(where #draft: __p::Accepts<#hook, __A>);
        code! {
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

    fn item_setter(&self, field: &Field, name: &Ident) -> Code {
        let cx = self.cx;
        let names =
            if field.elements.len() == 2 { vec![cx.free("key"), cx.free("value")] } else { vec![cx.free("item")] };
        let converts = matches!(field.coercion, Coercion::Into | Coercion::Iter);
        let params = names
            .iter()
            .zip(&field.elements)
            .map(|(name, ty)| if converts { code!(#name: impl __p::Into<#ty>) } else { code!(#name: #ty) });
        let parts: Vec<_> =
            names.iter().map(|name| if converts { code!(__p::Into::into(#name)) } else { code!(#name) }).collect();
        let item = if let [item] = &parts[..] { item.clone() } else { code!((#{commas(parts)})) };
        let (vis, slot, subject, item_type) = (&cx.visibility, slot(field), field.subject(), item_type(field));
        let clause =
            provided(&cx.bounds(|bounds| cx.demand(subject, code!(__p::Default + __p::Extend<#item_type>), bounds)));
        let initial = if field.optional { code!(__p::None) } else { code!(__p::Default::default()).at(name.span()) };
        let open = if field.staged { code!(__p::Slot::reopen) } else { code!(__p::Held::reopen) };
        let collection =
            if field.optional { code!(__p::Option::get_or_insert_default(__items)) } else { code!(__items) };
        let push = code!(__p::push::<#subject, #item_type>(#collection, #item)).at(name.span());
        let attributes = cx.setter_attributes(field, &format!("Adds one item to `{}`.", field.name), Refusal::AtBuild);
        code! {
            #attributes #[inline]
            #vis fn #name(mut self, #{commas(params)}) -> Self #clause {
                if let __p::Some(__items) = #open(&mut self.draft #slot, || #initial) { #push; }
                self
            }
        }
    }

    fn build(&self) -> Code {
        let cx = self.cx;
        let mut bounds = cx.gate_bounds();
        if self.state.is_some() {
            bounds.push(code!(Self: __p::Complete));
        }
        let (vis, clause, output) = (&cx.visibility, provided(&bounds), cx.outcome(&cx.this, cx.fallible));
        let ready = if self.state.is_some() { " Compiles only once every required field is set." } else { "" };
        let doc = format!("Makes the [`{}`].{ready}{}", cx.name, cx.constructor_errors());
        let (must_use, build) = ((!cx.fallible).then(|| code!(#[must_use])), cx.build(code!(self.draft)));
        code!(#[doc = #doc] #must_use #[inline(always)] #vis fn build(self) -> #output #clause { #build })
    }

    /// One trait for each required field, since only a trait can carry a message of its own.
    fn completeness(&self) -> Option<Code> {
        self.state.as_ref()?;
        let (mut traits, mut impls, mut params) = (Code::new(), Code::new(), Code::new());
        for (ordinal, field) in self.required.iter().enumerate() {
            let setter = unraw(field.names.first()?);
            let name = word(&format!("required_field_{setter}"));
            if self.cx.has_prelude {
                let message = format!("missing required field `{}`", field.name);
                let label = format!("`{setter}` must be set before this");
                traits.push(code!(#[diagnostic::on_unimplemented(message = #message, label = #label)]));
            }
            traits.push(code!(pub trait #name {}));
            impls.push(code!(impl #name for __p::Set {}));
            // The error then points at the field too.
            let bound = Ident::new(&name.key(), field.written);
            params.push(code!(#{state::parameter(ordinal)}: #bound,));
        }
        // Were the impl marked as generated, the compiler would advise writing it by hand.
        let target = code!(__p::Complete for #{self.in_state(state::any(self.required.len()))}).into_token_stream();
        let head = self.head(Some(params), Code::of(as_written(target, self.cx.written)));
        // In a module of their own, the traits do not see a module of the user's that is called `diagnostic`.
        Some(code!(mod __required { #traits } use __required::*; #impls #[doc(hidden)] #head {}))
    }
}
