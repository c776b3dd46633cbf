//! From an argument to a slot of the draft: the part of the gate that coerces.

use super::Context;
use super::context::{hook_name, provided};
use crate::code::{Code, Fragment, code, commas, each};
use crate::model::field::Coercion;
use crate::model::shape::shape;
use crate::model::{Bounds, Field, literals};
use crate::parse::{Closure, Expr};
use crate::tokens::first_span;

/// What an argument may be.
pub enum Argument {
    Exactly(Code),
    Any(Code),
}

impl Fragment for Argument {
    fn append_to(&self, out: &mut Code) {
        match self {
            Self::Exactly(ty) => ty.append_to(out),
            Self::Any(bound) => out.push(code!(impl #bound)),
        }
    }
}

/// The argument for the field's subject.
pub fn argument(field: &Field) -> Argument {
    let subject = field.subject();
    match &field.coercion {
        Coercion::None => Argument::Exactly(Code::of(subject)),
        Coercion::Custom { argument, .. } => Argument::Exactly(Code::of(&**argument)),
        Coercion::Into => Argument::Any(code!(__p::Into<#subject>)),
        Coercion::Parse => Argument::Any(code!(__p::AsRef<__p::str>)),
        Coercion::TryInto => Argument::Any(code!(__p::TryInto<#subject, Error: __p::Display + 'static>)),
        Coercion::Iter => Argument::Any(match &field.elements[..] {
            [key, value] => code!(__p::IntoIterator<Item = (impl __p::Into<#key>, impl __p::Into<#value>)>),
            item => code!(__p::IntoIterator<Item = impl __p::Into<#{each(item)}>>),
        }),
    }
}

/// The argument for the field as a whole.
pub fn whole_argument(field: &Field) -> Code {
    let argument = argument(field);
    if field.optional { code!(__p::Option<#argument>) } else { code!(#argument) }
}

/// The type of the plain setter's argument, and the slot that `given` fills with it.
pub fn setter_parts(cx: &Context, field: &Field, given: &impl Fragment) -> (Code, Code) {
    if field.is_unwrapped() {
        (Code::of(argument(field)), cx.fill_subject(field, given))
    } else {
        (whole_argument(field), cx.fill_whole(field, given))
    }
}

pub fn empty(field: &Field) -> Code {
    if field.staged { code!(__p::Slot::Empty) } else { code!(__p::Vacant) }
}

/// A slot that holds a value of the field's own type, which has yet to pass the gate.
pub fn holding(field: &Field, value: impl Fragment) -> Code {
    if field.staged { code!(__p::Slot::Given(#value)) } else { code!(__p::Filled(#value)) }
}

/// A slot that holds a value taken from one that passed.
pub fn keeping(field: &Field, value: impl Fragment) -> Code {
    if field.staged { code!(__p::Slot::Kept(#value)) } else { code!(__p::Filled(#value)) }
}

/// One item of the collection.
pub fn item_type(field: &Field) -> Code {
    let elements = &field.elements;
    if let [item] = &elements[..] { code!(#item) } else { code!((#{commas(elements)})) }
}

/// The body of a closure, with its parameters bound to `arguments`. Unlike a call of the closure,
/// this infers their types, and lets the result borrow from them.
pub fn inline(closure: &Closure, arguments: impl IntoIterator<Item = Code>) -> Code {
    let bindings = closure.params.iter().zip(arguments).map(|(param, argument)| {
        let (pattern, ty) = (&param.pattern, param.ty.as_ref().map(|ty| code!(: #ty)));
        code!(let #pattern #ty = #{argument.at(first_span(pattern))};)
    });
    let (output, body) = (closure.output.as_ref().map(|output| code!(-> #output)), &closure.body);
    code!(__p::run(|| #output { #{each(bindings)} #body })).at(body.span())
}

/// A call of a function or closure of the user's.
pub fn call(function: &Expr, argument: Code) -> Code {
    if let Some(closure) = function.closure().filter(|closure| closure.params.len() == 1) {
        return inline(&closure, [argument]);
    }
    let span = function.span();
    match syn::parse2::<syn::ExprPath>(function.raw()) {
        Ok(path) => code!(span=> #path(#argument)),
        Err(_) => code!(span=> (#function)(#argument)),
    }
}

/// Turns `__error`, which is `Display`, into an `Error`.
pub fn refusal(code: &str) -> Code {
    code!({
        use __p::probe::{RefusalAsItIs as _, RefusalByDisplay as _};
        (&&&__p::probe::Probe(&__error)).refusal(#code)
    })
}

impl Context<'_> {
    /// The subject made from `given`, in a `Result` if the coercion can fail.
    fn coerced(&self, field: &Field, given: &impl Fragment) -> Code {
        let (subject, span) = (field.subject(), field.ty_span);
        let coerced = match &field.coercion {
            Coercion::None => return Code::of(given),
            Coercion::Into => code!(span=> __p::Into::<#subject>::into(#given)),
            Coercion::Parse => code!(span=> <#subject as __p::coerce::Parse>::parse(#given)),
            Coercion::TryInto => code!(span=> __p::coerce::try_into::<#subject>(#given)),
            Coercion::Custom { .. } => {
                let hook = self.hook("coerce", field);
                code!(#hook(#given))
            }
            Coercion::Iter => match &field.elements[..] {
                [key, value] => code!(span=> __p::collect_entries::<#subject, #key, #value>(#given)),
                item => code!(span=> __p::collect::<#subject, #{each(item)}>(#given)),
            },
        };
        if field.secret && field.coercion.can_fail() { code!(__p::coerce::redact(#coerced)) } else { coerced }
    }

    /// The slot for an argument that stands for the field's subject.
    pub fn fill_subject(&self, field: &Field, given: &impl Fragment) -> Code {
        let coerced = self.coerced(field, given);
        match (field.coercion.can_fail(), field.optional) {
            (true, true) => code!(__p::Slot::coerced(__p::Result::map(#coerced, __p::Some))),
            (true, false) => code!(__p::Slot::coerced(#coerced)),
            (false, true) => holding(field, code!(__p::Some(#coerced))),
            (false, false) => holding(field, coerced),
        }
    }

    /// The slot for an argument that stands for the whole field.
    pub fn fill_whole(&self, field: &Field, given: &impl Fragment) -> Code {
        match field.coercion {
            Coercion::None => holding(field, given),
            _ if field.optional => self.fill_maybe(field, given, &holding(field, code!(__p::None))),
            _ => self.fill_subject(field, given),
        }
    }

    /// The slot for an `Option` of the subject's argument.
    pub fn fill_maybe(&self, field: &Field, given: &impl Fragment, otherwise: &Code) -> Code {
        let filled = self.fill_subject(field, &code!(__given));
        code!(match #given { __p::Some(__given) => #filled, __p::None => #otherwise })
    }

    /// The slot for a default. `written` is the user's expression, and `value` evaluates it.
    pub fn fill_default(&self, field: &Field, written: &Expr, value: &Code) -> Code {
        // These would be ambiguous as arguments of `Into`, and are of the right type as they stand.
        let is_typed = written.text.replace(' ', "").ends_with("Default::default()")
            || (matches!(field.coercion, Coercion::Into | Coercion::TryInto)
                && shape(field.subject()).is_number()
                && literals::number(&written.inside_some().unwrap_or_else(|| written.clone()).tokens).is_some()
                && !written.text.contains(['u', 'i', 'f']));
        let is_option = written.is_word("None") || written.inside_some().is_some();
        match field.coercion {
            _ if field.optional && written.is_word("None") => holding(field, code!(__p::None)),
            Coercion::None if !field.optional || is_option => {
                holding(field, code!({ let __default: #{field.ty} = #value; __default }))
            }
            _ if is_typed && (!field.optional || is_option || written.text.ends_with(')')) => holding(field, value),
            _ if is_typed => holding(field, code!(__p::Some(#value))),
            Coercion::None => {
                let ty = &field.ty;
                holding(field, code!(__p::Into::<#ty>::into(#value)).at(written.span()))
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
                Coercion::Parse => self.demand(subject, code!(__p::FromStr<Err: __p::Display + 'static>), bounds),
                Coercion::Iter => {
                    let item = item_type(field);
                    self.demand(subject, code!(__p::FromIterator<#item>), bounds);
                }
                _ => {}
            }),
        }
    }

    /// The function behind `coerce = |..| ..`, which several methods call.
    pub fn coercion_hook(&self, field: &Field) -> Option<Code> {
        let Coercion::Custom { argument, fallible, closure } = &field.coercion else { return None };
        let body = match closure {
            Some(closure) if *fallible => {
                let (result, refusal) = (inline(closure, [code!(__given)]), refusal("coerce"));
                code!(match #result { __p::Ok(__value) => __p::Ok(__value), __p::Err(__error) => __p::Err(#refusal) })
            }
            Some(closure) => inline(closure, [code!(__given)]),
            None if self.options.extendable.is_none() || field.is_opaque() => return None,
            None => {
                let hook = self.hook("coerce", field);
                code!(#hook(__given))
            }
        };
        let (name, output) = (hook_name("coerce", field), self.outcome(field.subject(), *fallible));
        let (vis, clause) = (self.options.extendable.map(|_| code!(pub)), provided(&self.argument_bounds(field)));
        Some(code!(#[inline] #vis fn #name(__given: #{**argument}) -> #output #clause { #body }))
    }
}
