//! From an argument to a slot of the draft: the part of the gate that coerces.

use super::Context;
use super::context::{hook_name, provided};
use crate::model::field::Coercion;
use crate::model::shape::shape;
use crate::model::{Bounds, Field, literals};
use crate::parse::{Closure, Expr};
use crate::tokens::{generated, relocated};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// What an argument may be.
pub enum Argument {
    Exactly(TokenStream),
    Any(TokenStream),
}

impl ToTokens for Argument {
    fn to_tokens(&self, out: &mut TokenStream) {
        match self {
            Self::Exactly(ty) => ty.to_tokens(out),
            Self::Any(bound) => out.extend(quote!(impl #bound)),
        }
    }
}

/// The argument for the field's subject.
pub fn argument(field: &Field) -> Argument {
    let subject = field.subject();
    match &field.coercion {
        Coercion::None => Argument::Exactly(subject.to_token_stream()),
        Coercion::Custom { argument, .. } => Argument::Exactly(argument.to_token_stream()),
        Coercion::Into => Argument::Any(quote!(__p::Into<#subject>)),
        Coercion::Parse => Argument::Any(quote!(__p::AsRef<__p::str>)),
        Coercion::TryInto => Argument::Any(quote!(__p::TryInto<#subject, Error: __p::Display + 'static>)),
        Coercion::Iter => Argument::Any(match &field.elements[..] {
            [key, value] => quote!(__p::IntoIterator<Item = (impl __p::Into<#key>, impl __p::Into<#value>)>),
            item => quote!(__p::IntoIterator<Item = impl __p::Into<#(#item)*>>),
        }),
    }
}

/// The argument for the field as a whole.
pub fn whole_argument(field: &Field) -> TokenStream {
    let argument = argument(field);
    if field.optional { quote!(__p::Option<#argument>) } else { quote!(#argument) }
}

/// The type of the plain setter's argument, and the slot that `given` fills with it.
pub fn setter_parts(cx: &Context, field: &Field, given: &impl ToTokens) -> (TokenStream, TokenStream) {
    if field.is_unwrapped() {
        (argument(field).into_token_stream(), cx.fill_subject(field, given))
    } else {
        (whole_argument(field), cx.fill_whole(field, given))
    }
}

pub fn empty(field: &Field) -> TokenStream {
    if field.staged { quote!(__p::Slot::Empty) } else { quote!(__p::None) }
}

/// A slot that holds a value of the field's own type, which has yet to pass the gate.
pub fn holding(field: &Field, value: impl ToTokens) -> TokenStream {
    if field.staged { quote!(__p::Slot::Given(#value)) } else { quote!(__p::Some(#value)) }
}

/// A slot that holds a value taken from one that passed.
pub fn keeping(field: &Field, value: impl ToTokens) -> TokenStream {
    if field.staged { quote!(__p::Slot::Kept(#value)) } else { quote!(__p::Some(#value)) }
}

/// One item of the collection.
pub fn item_type(field: &Field) -> TokenStream {
    let elements = &field.elements;
    if let [item] = &elements[..] { quote!(#item) } else { quote!((#(#elements),*)) }
}

/// The body of a closure, with its parameters bound to `arguments`. Unlike a call of the closure,
/// this infers their types, and lets the result borrow from them.
pub fn inline(closure: &Closure, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let bindings = closure.params.iter().zip(arguments).map(|(param, argument)| {
        let (pattern, ty) = (&param.pattern, param.ty.iter());
        let argument = relocated(argument, crate::tokens::first_span(pattern));
        quote!(let #pattern #(: #ty)* = #argument;)
    });
    let (output, body) = (closure.output.iter(), &closure.body);
    quote_spanned!(generated(body.span())=> __p::run(|| #(-> #output)* { #(#bindings)* #body }))
}

/// A call of a function or closure of the user's.
pub fn call(function: &Expr, argument: TokenStream) -> TokenStream {
    if let Some(closure) = function.closure().filter(|closure| closure.params.len() == 1) {
        return inline(&closure, [argument]);
    }
    let (span, argument) = (generated(function.span()), relocated(argument, function.span()));
    match syn::parse2::<syn::ExprPath>(function.raw()) {
        Ok(path) => quote_spanned!(span=> #path(#argument)),
        Err(_) => quote_spanned!(span=> (#function)(#argument)),
    }
}

/// Turns `__error`, which is `Display`, into an `Error`.
pub fn refusal(code: &str) -> TokenStream {
    quote!({
        use __p::probe::{RefusalAsItIs as _, RefusalByDisplay as _};
        (&&__p::probe::Probe(&__error)).refusal(#code)
    })
}

impl Context<'_> {
    /// The subject made from `given`, in a `Result` if the coercion can fail.
    fn coerced(&self, field: &Field, given: &impl ToTokens) -> TokenStream {
        let (subject, span) = (field.subject(), field.ty_span);
        let coerced = match &field.coercion {
            Coercion::None => return given.to_token_stream(),
            Coercion::Into => quote_spanned!(span=> __p::Into::<#subject>::into(#given)),
            Coercion::Parse => quote_spanned!(span=> <#subject as __p::coerce::Parse>::parse(#given)),
            Coercion::TryInto => quote_spanned!(span=> __p::coerce::try_into::<#subject>(#given)),
            Coercion::Custom { .. } => {
                let hook = self.hook("coerce", field);
                quote!(#hook(#given))
            }
            Coercion::Iter => match &field.elements[..] {
                [key, value] => quote_spanned!(span=> __p::collect_entries::<#subject, #key, #value>(#given)),
                item => quote_spanned!(span=> __p::collect::<#subject, #(#item)*>(#given)),
            },
        };
        if field.secret && field.coercion.can_fail() { quote!(__p::coerce::redact(#coerced)) } else { coerced }
    }

    /// The slot for an argument that stands for the field's subject.
    pub fn fill_subject(&self, field: &Field, given: &impl ToTokens) -> TokenStream {
        let coerced = self.coerced(field, given);
        match (field.coercion.can_fail(), field.optional) {
            (true, true) => quote!(__p::Slot::coerced(__p::Result::map(#coerced, __p::Some))),
            (true, false) => quote!(__p::Slot::coerced(#coerced)),
            (false, true) => holding(field, quote!(__p::Some(#coerced))),
            (false, false) => holding(field, coerced),
        }
    }

    /// The slot for an argument that stands for the whole field.
    pub fn fill_whole(&self, field: &Field, given: &impl ToTokens) -> TokenStream {
        match field.coercion {
            Coercion::None => holding(field, given),
            _ if field.optional => self.fill_maybe(field, given, &holding(field, quote!(__p::None))),
            _ => self.fill_subject(field, given),
        }
    }

    /// The slot for an `Option` of the subject's argument.
    pub fn fill_maybe(&self, field: &Field, given: &impl ToTokens, otherwise: &TokenStream) -> TokenStream {
        let filled = self.fill_subject(field, &quote!(__given));
        quote!(match #given { __p::Some(__given) => #filled, __p::None => #otherwise })
    }

    /// The slot for a default. `written` is the user's expression, and `value` evaluates it.
    pub fn fill_default(&self, field: &Field, written: &Expr, value: &TokenStream) -> TokenStream {
        // These would be ambiguous as arguments of `Into`, and are of the right type as they stand.
        let is_typed = written.text.replace(' ', "").ends_with("Default::default()")
            || (matches!(field.coercion, Coercion::Into | Coercion::TryInto)
                && shape(field.subject()).is_number()
                && literals::number(&written.inside_some().unwrap_or_else(|| written.clone()).tokens).is_some()
                && !written.text.contains(['u', 'i', 'f']));
        let is_option = written.is_word("None") || written.inside_some().is_some();
        match field.coercion {
            _ if field.optional && written.is_word("None") => holding(field, quote!(__p::None)),
            Coercion::None if !field.optional || is_option => holding(field, value),
            _ if is_typed && (!field.optional || is_option || written.text.ends_with(')')) => holding(field, value),
            _ if is_typed => holding(field, quote!(__p::Some(#value))),
            Coercion::None => {
                let ty = &field.ty;
                holding(field, quote_spanned!(generated(written.span())=> __p::Into::<#ty>::into(#value)))
            }
            _ if is_option => self.fill_whole(field, value),
            _ => self.fill_subject(field, value),
        }
    }

    /// What the setters of a generic field need.
    pub fn argument_bounds(&self, field: &Field) -> Bounds {
        let subject = field.subject();
        match field.coercion {
            Coercion::None | Coercion::Into | Coercion::TryInto => Bounds::default(),
            _ => self.bounds(|bounds| match field.coercion {
                Coercion::Parse => self.demand(subject, quote!(__p::FromStr<Err: __p::Display + 'static>), bounds),
                Coercion::Iter => {
                    let item = item_type(field);
                    self.demand(subject, quote!(__p::FromIterator<#item>), bounds);
                }
                _ => {}
            }),
        }
    }

    /// The function behind `coerce = |..| ..`, which several methods call.
    pub fn coercion_hook(&self, field: &Field) -> Option<TokenStream> {
        let Coercion::Custom { argument, fallible, closure } = &field.coercion else { return None };
        let body = match closure {
            Some(closure) if *fallible => {
                let (result, refusal) = (inline(closure, [quote!(__given)]), refusal("coerce"));
                quote!(match #result { __p::Ok(__value) => __p::Ok(__value), __p::Err(__error) => __p::Err(#refusal) })
            }
            Some(closure) => inline(closure, [quote!(__given)]),
            None if self.options.extendable.is_none() || field.is_opaque() => return None,
            None => {
                let hook = self.hook("coerce", field);
                quote!(#hook(__given))
            }
        };
        let (name, output) = (hook_name("coerce", field), self.outcome(field.subject(), *fallible));
        let (vis, clause) = (self.options.extendable.map(|_| quote!(pub)), provided(&self.argument_bounds(field)));
        Some(quote!(#[inline] #vis fn #name(__given: #argument) -> #output #clause { #body }))
    }
}
