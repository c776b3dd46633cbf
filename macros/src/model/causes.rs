//! Whether the error of a function of the user's may be kept as a cause.
//!
//! A cause must not borrow, yet an error that borrows must compile, and no bound can ask whether a type does. So one
//! is kept only where a signature, or the text of a closure, shows that it owns its data.

use super::field::{Coercion, Role};
use super::plan::Plan;
use super::shape::{is_plain, spelling};
use crate::gather::Gather;
use crate::parse::expr::{Cause, Closure, Function, Param};
use crate::parse::rules::{Rule, RuleKind};
use crate::tokens::{is_punct, is_word, mentions, relocated};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type, parse_quote};

/// What is known of the argument of a closure.
#[derive(Clone, Copy, PartialEq)]
enum Argument {
    /// It may hold borrows of its own.
    Unknown,
    /// A reference to data that borrows nothing. Its `clone` may be a copy of the reference.
    Reference,
    /// The same, to data that is `Clone`.
    Clonable,
}

pub fn settle(plan: &mut Plan) {
    let lifetimes = plan.generics.lifetimes().map(|param| &param.lifetime.ident);
    let parameters = lifetimes.chain(plan.generics.type_params().map(|param| &param.ident)).listed();
    let checked = if plan.api.clone { Argument::Clonable } else { Argument::Reference };
    settle_rules(&mut plan.validators, &quote!(#(#parameters)*), &parameters, checked);
    for field in &mut plan.fields {
        settle_rules(&mut field.rules, &field.ty, &parameters, checked);
        // A parameter of the type may stand for a borrow in any field that such a closure reads.
        if parameters.is_empty() {
            for rule in &mut field.cross_rules {
                rule.cause = cause_of_reader(&rule.closure, checked);
            }
            if let Role::Derived(derivation) = &mut field.role {
                derivation.cause = cause_of_reader(&derivation.closure, checked);
            }
        }
        if let Coercion::Custom { argument, function: Some(function), .. } = &mut field.coercion
            && parameters.iter().all(|name| !mentions(&function.expr, name))
        {
            function.cause = match &**argument {
                ty if is_plain(ty) => Cause::Owned,
                Type::Reference(to) if is_plain(&to.elem) || spelling(&to.elem) == "str" => {
                    cause(function, Argument::Reference)
                }
                _ => cause(function, Argument::Unknown),
            };
        }
    }
}

fn settle_rules(rules: &mut [Rule], ty: &dyn ToTokens, parameters: &[&Ident], argument: Argument) {
    for rule in rules {
        match &mut rule.kind {
            RuleKind::Each(rules) | RuleKind::Keys(rules) => settle_rules(rules, ty, parameters, argument),
            // A parameter of the type may stand for a borrow, and then no signature shows it.
            RuleKind::Validate(it)
                if parameters.iter().all(|name| !mentions(&ty, name) && !mentions(&it.expr, name)) =>
            {
                it.cause = cause(it, argument);
            }
            _ => {}
        }
    }
}

fn cause(function: &mut Function, argument: Argument) -> Cause {
    let Some(closure) = &mut function.closure else {
        return if function.is_path { Cause::Named(function.expr.raw()) } else { Cause::Unsure };
    };
    if let Some(output) = closure.output.clone().and_then(declared) {
        return Cause::Declared(output);
    }
    let (param, is_known) = (&closure.params[0], argument != Argument::Unknown);
    let name = match &Vec::from_iter(param.pattern.clone())[..] {
        [TokenTree::Ident(name)] => name.to_string(),
        [first, TokenTree::Ident(_)] if is_punct(Some(first), '&') && is_known => return Cause::Owned,
        _ => return Cause::Unsure,
    };
    let borrow = Borrow {
        name: &name,
        has_bindings: mentions(&closure.body, "let"),
        // A declared type may be `&str` or a slice, which can be owned but not cloned.
        can_clone: argument == Argument::Clonable && param.ty.is_none(),
        can_own: argument == Argument::Clonable || param.ty.as_ref().is_some_and(|ty| mentions(ty, "str")),
    };
    if name == "_" || (is_known && !borrow.escapes(&closure.body.tokens)) {
        return Cause::Owned;
    }
    callee(closure, &name).map_or(Cause::Unsure, Cause::Named)
}

/// The same for a closure whose parameters name fields.
fn cause_of_reader(closure: &Closure, argument: Argument) -> Cause {
    if let Some(output) = closure.output.clone().and_then(declared) {
        return Cause::Declared(output);
    }
    let stays_inside = |param: &Param| {
        let Some(name) = param.ident().map(|name| name.to_string()) else { return false };
        let is_clonable = argument == Argument::Clonable && param.ty.is_none();
        let borrow = Borrow {
            name: &name,
            has_bindings: mentions(&closure.body, "let"),
            can_clone: is_clonable,
            can_own: is_clonable,
        };
        !borrow.escapes(&closure.body.tokens)
    };
    if closure.params.iter().all(stays_inside) { Cause::Owned } else { Cause::Unsure }
}

/// The declared result with `()` for its value, unless the error is left to inference.
fn declared(output: TokenStream) -> Option<TokenStream> {
    let Ok(Type::Path(mut output)) = syn::parse2(output) else { return None };
    if let PathArguments::AngleBracketed(angled) = &mut output.path.segments.last_mut()?.arguments {
        *angled.args.iter_mut().find(|argument| matches!(argument, GenericArgument::Type(_)))? = parse_quote!(());
    }
    let text = output.to_token_stream().to_string();
    (!text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').any(|word| word == "_"))
        .then(|| quote!(#output))
}

/// For `|x| f(x, 1)`: takes out `f`, which the closure then calls as `__function`.
fn callee(closure: &mut Closure, name: &str) -> Option<TokenStream> {
    let [path @ .., TokenTree::Group(call)] = &closure.body.tokens[..] else { return None };
    let (path, arguments) = (quote!(#(#path)*), call.stream().into_iter().collect::<Vec<_>>());
    let (first, others) = arguments.split_first()?;
    let is_alone = others.first().is_none_or(|next| is_punct(Some(next), ',')) && !mentions(&quote!(#(#others)*), name);
    // The parameters of a closure are inferred only from a function that is called by name.
    let has_closure = quote!(#(#others)*).to_string().contains('|');
    (call.delimiter() == Delimiter::Parenthesis && is_word(Some(first), name) && is_alone && !has_closure)
        .then_some(())?;
    syn::parse2::<syn::ExprPath>(path.clone()).ok()?;
    closure.body.tokens =
        relocated(quote!(__function), closure.body.span()).into_iter().chain([call.clone().into()]).listed();
    Some(path)
}

/// The reference that a closure takes.
struct Borrow<'a> {
    name: &'a str,
    has_bindings: bool,
    can_clone: bool,
    can_own: bool,
}

impl Borrow<'_> {
    /// Whether it may reach the result. Without bindings, it cannot from the condition of an `if` or from a guard.
    fn escapes(&self, tokens: &[TokenTree]) -> bool {
        let mut in_condition = false;
        tokens.iter().enumerate().any(|(at, token)| {
            let before = tokens[..at].last();
            let TokenTree::Group(group) = token else {
                in_condition |= !self.has_bindings && is_word(Some(token), "if");
                in_condition &= !(is_punct(before, '=') && is_punct(Some(token), '>'));
                return !in_condition && is_word(Some(token), self.name);
            };
            in_condition &= group.delimiter() != Delimiter::Brace;
            let (inside, is_call) = (Vec::from_iter(group.stream()), matches!(before, Some(TokenTree::Ident(_))));
            let mut parts = inside.split(|token| is_punct(Some(token), ','));
            !in_condition && parts.any(|part| !(is_call && self.is_copy(part)) && self.escapes(part))
        })
    }

    /// Whether an argument, or the field of a literal, is such as `*x`, `x.count` or `x.name.clone()`.
    fn is_copy(&self, part: &[TokenTree]) -> bool {
        match part {
            [TokenTree::Ident(_), colon, value @ ..] if is_punct(Some(colon), ':') => self.is_copy(value),
            [star, TokenTree::Ident(_)] => is_punct(Some(star), '*'),
            [owner @ .., dot, TokenTree::Ident(method), TokenTree::Group(_)] if is_punct(Some(dot), '.') => {
                let owns = match method.to_string().as_str() {
                    "clone" => self.can_clone,
                    "to_owned" => self.can_own,
                    other => other == "len" || other == "to_string",
                };
                owns && (owner.len() == 1 || self.is_copy(owner))
            }
            [owner @ .., dot, TokenTree::Ident(_) | TokenTree::Literal(_)] if is_punct(Some(dot), '.') => {
                matches!(owner, [TokenTree::Ident(_)]) || self.is_copy(owner)
            }
            _ => false,
        }
    }
}
