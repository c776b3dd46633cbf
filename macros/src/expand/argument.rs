//! From an argument or a default to a slot of the draft: the part of the gate that coerces.

use super::context::{Context, helper_name, outcome, trait_span, where_of};
use crate::model::field::{Coercion, DefaultExpr, DefaultType, Derivation, Presence, Role};
use crate::model::{Cause, Closure, Field, Function};
use crate::tokens::{Append, first_span, generated, relocated};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The bound on the argument for the field's subject, unless that has one type.
pub fn argument_bound(field: &Field) -> Option<TokenStream> {
    let subject = field.subject();
    Some(match (&field.coercion, &field.elements[..]) {
        (Coercion::None | Coercion::Custom { .. }, _) => return None,
        (Coercion::Into, _) => quote!(__p::Into<#subject>),
        (Coercion::Parse, _) => quote!(__p::AsRef<__p::str>),
        (Coercion::TryInto, _) => quote!(__p::TryInto<#subject, Error: __p::Display + 'static>),
        (Coercion::Iter, [item]) => quote!(__p::IntoIterator<Item = impl __p::Into<#item>>),
        (Coercion::Iter, entry) => quote!(__p::IntoIterator<Item = (#(impl __p::Into<#entry>),*)>),
    })
}

/// The type of the argument for the field's subject.
pub fn argument(field: &Field) -> TokenStream {
    match (argument_bound(field), &field.coercion) {
        (Some(bound), _) => quote!(impl #bound),
        (_, Coercion::Custom { argument, .. }) => argument.to_token_stream(),
        _ => field.subject().to_token_stream(),
    }
}

/// The type of the argument for the field as a whole.
pub fn whole_argument(field: &Field) -> TokenStream {
    let argument = argument(field);
    if field.optional { quote!(__p::Option<#argument>) } else { argument }
}

/// The type of the argument of a plain setter.
pub fn setter_argument(field: &Field) -> TokenStream {
    if field.is_unwrapped() { argument(field) } else { whole_argument(field) }
}

pub fn empty_slot(field: &Field) -> TokenStream {
    if field.has_checked_slot { quote!(__p::Slot::Empty) } else { quote!(__p::Vacant) }
}

/// A slot that holds a value of the field's own type, which has yet to pass the gate.
pub fn holding(field: &Field, value: impl ToTokens) -> TokenStream {
    if field.has_checked_slot { quote!(__p::Slot::given(#value)) } else { quote!(__p::Filled(#value)) }
}

/// One item of the collection.
pub fn item_type(field: &Field) -> TokenStream {
    match &field.elements[..] {
        [item] => quote!(#item),
        entry => quote!((#(#entry),*)),
    }
}

/// The local that holds what a default or a derivation reads in this place.
pub fn input(at: usize) -> Ident {
    format_ident!("__input{at}")
}

/// The body of a closure, with its parameters bound to `arguments`. Unlike a call of the closure,
/// this infers their types, and lets the result borrow from them.
pub fn unfolded(closure: &Closure, arguments: &dyn Fn(usize) -> TokenStream) -> TokenStream {
    let mut out = TokenStream::new();
    for (at, param) in closure.params.iter().enumerate() {
        let (pattern, ty) = (&param.pattern, param.ty.iter());
        let argument = relocated(arguments(at), first_span(pattern));
        out.add(quote!(let #pattern #(: #ty)* = #argument;));
    }
    closure.body.to_tokens(&mut out);
    out
}

/// The same as an expression, from which `return` and `?` do not escape.
pub fn inline(closure: &Closure, arguments: &dyn Fn(usize) -> TokenStream) -> TokenStream {
    let (output, body) = (closure.output.iter(), unfolded(closure, arguments));
    quote_spanned!(generated(closure.body.span())=> __p::run(|| #(-> #output)* { #body }))
}

/// A call of a function or closure of the user's.
pub fn call(function: &Function, argument: &TokenStream) -> TokenStream {
    let (expr, span) = (&function.expr, generated(function.expr.span()));
    let (path, located) = (expr.raw(), relocated(argument.clone(), span));
    match &function.closure {
        Some(closure) => inline(closure, &|_| argument.clone()),
        None if function.is_path => quote_spanned!(span=> #path(#located)),
        None => quote_spanned!(span=> (#expr)(#located)),
    }
}

/// A call of a function that can fail, with its error turned into ours. `checked` may wrap the call.
pub fn fallible_call(
    function: &Function,
    argument: &TokenStream,
    code: &str,
    checked: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let (span, mut result, mut bind) = (generated(function.expr.span()), call(function, argument), None);
    // Named twice, a generic function could not be inferred.
    if let Cause::Named(path) = &function.cause {
        bind = Some(quote!(let __function = &#path;));
        if function.is_path {
            let argument = relocated(argument.clone(), span);
            result = quote_spanned!(span=> __function(#argument));
        }
    }
    let result = with_our_error(&checked(result), &function.cause, code);
    quote!(#bind #result)
}

/// The same for a closure whose parameters name fields. Those are at hand, as [`input`] names them.
pub fn fallible_closure(closure: &Closure, cause: &Cause, checked: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
    with_our_error(&checked(inline(closure, &|at| input(at).into_token_stream())), cause, "invalid")
}

fn with_our_error(result: &TokenStream, cause: &Cause, code: &str) -> TokenStream {
    let source = match cause {
        Cause::Unsure => quote!(__p::probe::<()>()),
        Cause::Owned => quote!(__p::probe::<__p::rules::Owned>()),
        Cause::Declared(output) => quote!(__p::probe::<fn(&()) -> #output>()),
        Cause::Named(_) => quote!(__p::probe_of(__function)),
    };
    quote!(__p::Result::map_err(#result, |__error| __p::rules::source(#source, &__error).__to_error()(__error, #code)))
}

/// `given`, which is text, parsed into a `Result` of the field's subject.
pub fn parsed(field: &Field, given: &TokenStream) -> TokenStream {
    let subject = field.subject();
    let parsed = quote_spanned!(field.ty_span=> <#subject as __p::rules::Parse<_>>::parse(#given));
    let to_error = quote!(__p::rules::source(__p::probe::<__p::rules::Owned>(), &__error).__to_error());
    let result = quote!(__p::Result::map_err(#parsed, |__error| __p::rules::coercion_error(#to_error, __error)));
    if field.is_concealed() { quote!(__p::rules::redact(#result)) } else { result }
}

impl Context<'_> {
    /// The subject made from `given`, in a `Result` if the coercion can fail.
    fn coerced(&self, field: &Field, given: &TokenStream) -> TokenStream {
        let (subject, span) = (field.subject(), field.ty_span);
        let coerced = match (&field.coercion, &field.elements[..]) {
            (Coercion::None, _) => return given.clone(),
            (Coercion::Parse, _) => return parsed(field, given),
            (Coercion::Into, _) => quote_spanned!(span=> __p::Into::<#subject>::into(#given)),
            (Coercion::TryInto, _) => quote_spanned!(span=> __p::rules::try_into::<#subject>(#given)),
            (Coercion::Iter, [item]) => quote_spanned!(span=> __p::collect::<#subject, #item>(#given)),
            (Coercion::Iter, entry) => quote_spanned!(span=> __p::collect_entries::<#subject, #(#entry),*>(#given)),
            (Coercion::Custom { .. }, _) => {
                let helper = self.helper("coerce", field);
                quote!(#helper(#given))
            }
        };
        if field.is_concealed() && field.coercion.can_fail() { quote!(__p::rules::redact(#coerced)) } else { coerced }
    }

    /// The slot for an argument that stands for the field's subject.
    pub fn fill_subject(&self, field: &Field, given: &TokenStream) -> TokenStream {
        let coerced = self.coerced(field, given);
        match (field.coercion.can_fail(), field.optional) {
            (true, true) => quote!(__p::Slot::coerced(__p::Result::map(#coerced, __p::Some))),
            (true, false) => quote!(__p::Slot::coerced(#coerced)),
            (false, true) => holding(field, quote!(__p::Some(#coerced))),
            (false, false) => holding(field, coerced),
        }
    }

    /// The slot for an argument that stands for the whole field.
    pub fn fill_whole(&self, field: &Field, given: &TokenStream) -> TokenStream {
        match field.coercion {
            Coercion::None => holding(field, given),
            _ if field.optional => self.fill_maybe(field, given, &holding(field, quote!(__p::None))),
            _ => self.fill_subject(field, given),
        }
    }

    /// The slot for the argument of a plain setter.
    pub fn fill_setter(&self, field: &Field, given: &TokenStream) -> TokenStream {
        if field.is_unwrapped() { self.fill_subject(field, given) } else { self.fill_whole(field, given) }
    }

    /// The slot for an `Option` of the subject's argument.
    pub fn fill_maybe(&self, field: &Field, given: &TokenStream, otherwise: &TokenStream) -> TokenStream {
        let filled = self.fill_subject(field, &quote!(__given));
        quote!(match #given { __p::Some(__given) => #filled, __p::None => #otherwise })
    }

    /// The slot for `default = ..`. The fields that it reads are at hand, as [`input`] names them.
    pub fn fill_default_expr(
        &self,
        field: &Field,
        DefaultExpr { expr, closure, gives, is_none, may_return }: &DefaultExpr,
    ) -> TokenStream {
        let (ty, span) = (&field.ty, generated(expr.span()));
        let value = match closure {
            Some(closure) => inline(closure, &|at| input(at).into_token_stream()),
            None if field.optional && *is_none => quote!(__p::None),
            None if *may_return => quote_spanned!(span=> __p::run(|| #expr)),
            None => expr.to_token_stream(),
        };
        match gives {
            DefaultType::Field => holding(field, quote!({ let __default: #ty = #value; __default })),
            DefaultType::Inside => holding(field, quote!(__p::Some(#value))),
            DefaultType::FieldOrInside => holding(field, quote_spanned!(span=> __p::Into::<#ty>::into(#value))),
            DefaultType::Argument => self.fill_subject(field, &value),
            DefaultType::OptionalArgument => self.fill_whole(field, &value),
            DefaultType::AnyArgument => {
                let subject = field.subject();
                let probe = quote_spanned!(span=> __p::probe_pair(__p::probe::<#subject>(), __p::probe_of(&__default)));
                self.fill_whole(
                    field,
                    &quote_spanned!(span=> match #value { __default => #probe.__optional()(__default) }),
                )
            }
        }
    }

    /// The slot for the field's default or derivation, if it has one here.
    pub fn fill_default(&self, field: &Field) -> Option<TokenStream> {
        let ty = &field.ty;
        Some(match (&field.role, &field.presence) {
            (Role::Derived(Derivation { closure, is_fallible: true, cause, .. }), _) if !closure.is_placeholder() => {
                let span = generated(closure.body.span());
                let as_result = |output| quote_spanned!(span=> __p::rules::DerivedOutput::<#ty>::into_result(#output));
                let mut result = fallible_closure(closure, cause, &as_result);
                if field.is_concealed() || self.reads_concealed(&field.inputs) {
                    result = quote!(__p::rules::without_causes(#result));
                }
                quote!(__p::Slot::coerced(#result))
            }
            (Role::Derived(derivation), _) => {
                holding(field, inline(&derivation.closure, &|at| input(at).into_token_stream()))
            }
            (_, Presence::Given(default)) => self.fill_default_expr(field, default),
            (_, Presence::Fallback) => {
                holding(field, quote_spanned!(trait_span(field)=> <#ty as __p::FieldDefault>::fallback()))
            }
            (_, Presence::Optional) => holding(field, quote!(__p::None)),
            (_, Presence::Required | Presence::Elsewhere) => return None,
        })
    }

    /// The function behind `coerce = |..| ..`, which several methods call.
    pub fn coercion_helper(&self, field: &Field) -> Option<TokenStream> {
        let Coercion::Custom { argument, fallible, function } = &field.coercion else { return None };
        let body = match function {
            Some(function) if *fallible => fallible_call(function, &quote!(__given), "coerce", &|result| result),
            Some(function) => call(function, &quote!(__given)),
            None if !self.extendable || field.opaque => return None,
            None => {
                let helper = self.helper("coerce", field);
                quote!(#helper(__given))
            }
        };
        let (name, output) = (helper_name("coerce", field), outcome(field.subject(), *fallible));
        let (vis, clause) =
            ((self.extendable && !field.opaque).then(|| quote!(pub)), where_of(&self.argument_bounds(field)));
        Some(quote!(#[inline] #vis fn #name(__given: #argument) -> #output #clause { #body }))
    }
}
