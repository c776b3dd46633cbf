//! Whether the error of a function of the user's may be kept as a cause.
//!
//! A cause must not borrow, yet an error that borrows must compile, and no bound can ask whether a type does. So one
//! is kept only where a signature, or the text of a closure, shows that it owns its data.

use super::field::Coercion;
use super::plan::Plan;
use super::shape::{is_plain, spelling};
use crate::gather::Gather;
use crate::parse::expr::{Cause, Closure, Function};
use crate::parse::rules::{Rule, RuleKind};
use crate::tokens::{is_punct, is_word, mentions, relocated};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type, parse_quote};

pub fn settle(plan: &mut Plan) {
    let lifetimes = plan.generics.lifetimes().map(|param| &param.lifetime.ident);
    let parameters = lifetimes.chain(plan.generics.type_params().map(|param| &param.ident)).listed();
    // Without `Clone`, these two would copy the reference.
    let copiers = &["len", "to_string", "to_owned", "clone"][..if plan.api.clone { 4 } else { 2 }];
    settle_rules(&mut plan.validators, &quote!(#(#parameters)*), &parameters, copiers);
    for field in &mut plan.fields {
        settle_rules(&mut field.rules, &field.ty, &parameters, copiers);
        if let Coercion::Custom { argument, function: Some(function), .. } = &mut field.coercion
            && parameters.iter().all(|name| !mentions(&function.expr, name))
        {
            let is_flat =
                matches!(&**argument, Type::Reference(to) if is_plain(&to.elem) || spelling(&to.elem) == "str");
            function.cause =
                if is_plain(argument) { Cause::Owned } else { cause(function, is_flat.then_some(copiers)) };
        }
    }
}

fn settle_rules(rules: &mut [Rule], ty: &dyn ToTokens, parameters: &[&Ident], copiers: &[&str]) {
    for rule in rules {
        match &mut rule.kind {
            RuleKind::Each(rules) | RuleKind::Keys(rules) => settle_rules(rules, ty, parameters, copiers),
            // A parameter of the type may stand for a loan, and then no signature shows it.
            RuleKind::Validate(it)
                if parameters.iter().all(|name| !mentions(&ty, name) && !mentions(&it.expr, name)) =>
            {
                it.cause = cause(it, Some(copiers));
            }
            _ => {}
        }
    }
}

/// `copiers` are the methods that give owned data. There are none if the argument may hold loans of its own.
fn cause(function: &mut Function, copiers: Option<&[&str]>) -> Cause {
    let Some(closure) = &mut function.closure else {
        return if function.is_path { Cause::Named(function.expr.raw()) } else { Cause::Unsure };
    };
    if let Some(output) = closure.output.clone().and_then(declared) {
        return Cause::Declared(output);
    }
    let pattern: Vec<_> = closure.params[0].pattern.clone().into_iter().collect();
    let name = match &pattern[..] {
        [TokenTree::Ident(name)] => name.to_string(),
        [first, TokenTree::Ident(_)] if is_punct(Some(first), '&') && copiers.is_some() => return Cause::Owned,
        _ => return Cause::Unsure,
    };
    // A parameter declared as `&str` or as a slice has no `clone` either.
    let copiers = copiers.map(|all| &all[..all.len().min(if closure.params[0].ty.is_some() { 3 } else { 4 })]);
    let binds_nothing = !mentions(&closure.body, "let");
    if name == "_" || copiers.is_some_and(|copiers| !lends(&closure.body.tokens, &name, binds_nothing, copiers)) {
        return Cause::Owned;
    }
    callee(closure, &name).map_or(Cause::Unsure, Cause::Named)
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

/// Whether the reference `name` may reach the result. Without bindings, it cannot from the condition of an `if`.
fn lends(tokens: &[TokenTree], name: &str, binds_nothing: bool, copiers: &[&str]) -> bool {
    let mut in_condition = false;
    tokens.iter().enumerate().any(|(at, token)| {
        let TokenTree::Group(group) = token else {
            in_condition |= binds_nothing && is_word(Some(token), "if");
            in_condition &= !(is_punct(Some(token), '>') && is_punct(tokens[..at].last(), '='));
            return !in_condition && is_word(Some(token), name);
        };
        in_condition &= group.delimiter() != Delimiter::Brace;
        let (inside, is_call) =
            (Vec::from_iter(group.stream()), matches!(tokens[..at].last(), Some(TokenTree::Ident(_))));
        let mut parts = inside.split(|token| is_punct(Some(token), ','));
        !in_condition
            && parts.any(|part| !(is_call && is_copy(part, copiers)) && lends(part, name, binds_nothing, copiers))
    })
}

/// Whether an argument, or the field of a literal, is such as `*x`, `x.count` or `x.name.clone()`.
fn is_copy(part: &[TokenTree], copiers: &[&str]) -> bool {
    match part {
        [TokenTree::Ident(_), colon, value @ ..] if is_punct(Some(colon), ':') => is_copy(value, copiers),
        [star, TokenTree::Ident(_)] => is_punct(Some(star), '*'),
        [owner @ .., dot, TokenTree::Ident(method), TokenTree::Group(_)] if is_punct(Some(dot), '.') => {
            copiers.iter().any(|known| method == known) && (owner.len() == 1 || is_copy(owner, copiers))
        }
        [owner @ .., dot, TokenTree::Ident(_) | TokenTree::Literal(_)] if is_punct(Some(dot), '.') => {
            matches!(owner, [TokenTree::Ident(_)]) || is_copy(owner, copiers)
        }
        _ => false,
    }
}
