//! `with!(order, note = "x", lines[2].quantity = 3)`. The runtime's `edit` module explains the plan.

use crate::errors::Errors;
use crate::parse::{expression_length, fragments::parenthesized};
use crate::tokens::{generated, is_punct, ungrouped, unraw};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The changes at one place, merged so that each level is visited once.
#[derive(Default)]
struct Node {
    value: Option<TokenStream>,
    children: Vec<(Step, Node)>,
}

enum Step {
    Field(Ident),
    Index(Span, TokenStream),
}

impl Step {
    fn text(&self) -> String {
        match self {
            Self::Field(name) => unraw(name),
            Self::Index(_, index) => format!("[{index}]"),
        }
    }
}

/// The input starts with the path of the runtime crate.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let tokens: Vec<_> = input.into_iter().collect();
    let mut arguments = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (argument, after) = rest.split_at(expression_length(rest, |_| false));
        arguments.push(argument);
        rest = after.get(1..).unwrap_or_default();
    }
    let [krate, original @ [_, ..], changes @ ..] = &arguments[..] else { return usage(errors) };
    if changes.is_empty() {
        return usage(errors);
    }
    let mut root = Node::default();
    for change in changes {
        errors.keep(root.add(change));
    }
    if !errors.is_empty() {
        let errors = errors.into_tokens();
        return quote!({ #errors });
    }
    let body = root.fields();
    let [copy, name, report, this, mode] = ["copy", "name", "report", "this", "mode"].map(hygienic);
    let original = parenthesized(original.iter().cloned().collect());
    let span = generated(crate::tokens::first_span(&original));
    let start = quote_spanned!(span=> (#original).__needs_derive_value());
    let finish = quote!(__p::edit::Mode::outcome(#mode, #copy, #report, #name));
    quote!(({
        use #(#krate)*::__private::{self as __p, edit::{Chain as _, Collection as _, Handle as _, Mode as _, Original as _}};
        let (mut #copy, #name) = #start;
        let mut #report = __p::Report::new();
        let #mode = {
            let (#this, #report) = (&mut #copy, &mut #report);
            #body
        };
        #finish
    }))
}

fn usage(mut errors: Errors) -> TokenStream {
    errors.at(Span::call_site(), "expected a value and its changes: `with!(value, field = new, nested.field = new)`");
    errors.into_tokens()
}

fn hygienic(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

impl Node {
    fn add(&mut self, change: &[TokenTree]) -> syn::Result<()> {
        let whole = || change.iter().cloned().collect::<TokenStream>();
        let malformed = || syn::Error::new_spanned(whole(), "expected `field = value`, as in `lines[2].quantity = 3`");
        let equals = change.iter().position(|token| is_punct(Some(token), '=')).unwrap_or(change.len());
        let (path, value) = match change.split_at(equals) {
            (path, [_, value @ ..]) if !value.is_empty() => (path, parenthesized(value.iter().cloned().collect())),
            // As in a struct literal, a name alone stands for the variable of that name.
            ([TokenTree::Ident(_)], []) => (change, whole()),
            _ => return Err(malformed()),
        };
        let path: Vec<_> = path.iter().flat_map(|token| ungrouped(vec![token.clone()])).collect();
        let [TokenTree::Ident(first), rest @ ..] = &path[..] else { return Err(malformed()) };
        let (mut steps, mut rest) = (vec![Step::Field(first.clone())], rest);
        while !rest.is_empty() {
            let step;
            (step, rest) = match rest {
                [dot, TokenTree::Ident(name), rest @ ..] if is_punct(Some(dot), '.') => {
                    (Step::Field(name.clone()), rest)
                }
                [TokenTree::Group(group), rest @ ..]
                    if group.delimiter() == Delimiter::Bracket && !group.stream().is_empty() =>
                {
                    (Step::Index(group.span(), parenthesized(group.stream())), rest)
                }
                _ => return Err(malformed()),
            };
            steps.push(step);
        }
        let overlap = || {
            syn::Error::new_spanned(
                path.iter().cloned().collect::<TokenStream>(),
                "this overlaps an earlier change; remove one of them",
            )
        };
        let mut node = self;
        for step in steps {
            let is_other_kind =
                |(known, _): &(Step, Self)| matches!(known, Step::Field(_)) != matches!(step, Step::Field(_));
            if node.value.is_some() || node.children.iter().any(is_other_kind) {
                return Err(overlap());
            }
            let at = node.children.iter().position(|(known, _)| known.text() == step.text()).unwrap_or_else(|| {
                node.children.push((step, Self::default()));
                node.children.len() - 1
            });
            node = &mut node.children[at].1;
        }
        if node.value.is_some() || !node.children.is_empty() {
            return Err(overlap());
        }
        node.value = Some(value);
        Ok(())
    }

    /// Changes fields of the value `__this`. Evaluates to the mode.
    fn fields(&self) -> TokenStream {
        let [this, report, builder, draft, places, mode, inner, name] =
            ["this", "report", "builder", "draft", "places", "mode", "inner", "name"].map(hygienic);
        let (mut setters, mut steps) = (TokenStream::new(), TokenStream::new());
        for (step, node) in &self.children {
            let Step::Field(field) = step else { continue };
            let span = generated(field.span());
            let [builder, places] =
                [&builder, &places].map(|local| Ident::new(&local.to_string(), local.span().located_at(span)));
            steps.extend(quote_spanned!(span=> let #mode = #mode.or(#places.#field.__mode());));
            if let Some(value) = &node.value {
                setters.extend(quote_spanned!(span=> let #builder = #builder.#field(#value);));
                continue;
            }
            let (written, change) = (unraw(field), node.within(span));
            steps.extend(quote_spanned! {span=>
                let #name = #places.#field.__name(#written);
                let mut #inner = __p::Report::new();
                let #mode = #mode.or({
                    let (#this, #report) = (#places.#field.__chain().pass(__p::edit::Enter::enter(#places.#field)), &mut #inner);
                    #change
                });
                __p::edit::under_field(#report, #name, #inner);
            });
        }
        quote! {
            let #builder = __p::edit::start(#this);
            #setters
            let #places = #builder.__chain();
            let mut #draft = __p::edit::draft_of(#this, #builder);
            let #places = #places.pass(__p::edit::Edit::lend(#this, &mut #draft));
            let #mode = __p::edit::Sure;
            #steps
            __p::edit::finish(#this, #draft, #report);
            #mode
        }
    }

    /// Changes what is inside `__this`, or replaces it if it is an item. Evaluates to the mode.
    fn within(&self, span: Span) -> TokenStream {
        let [this, report, found, inner, key, mode] = ["this", "report", "found", "inner", "key", "mode"].map(hygienic);
        if let Some(value) = &self.value {
            return quote_spanned!(span=> *#this = #value; __p::edit::Sure);
        }
        if matches!(self.children.first(), Some((Step::Field(_), _))) {
            let body = self.fields();
            let located = Ident::new(&this.to_string(), this.span().located_at(span));
            return quote_spanned! {span=>
                let (#found, #mode) = __p::edit::reach(#located, #report);
                #mode.or(match #found { __p::Some(#this) => { #body } __p::None => __p::Default::default() })
            };
        }
        let items = self.children.iter().filter_map(|(step, node)| {
            let Step::Index(span, index) = step else { return None };
            let span = generated(*span);
            let change = node.within(span);
            Some(quote_spanned! {span=>
                let #key = #index;
                let mut #inner = __p::Report::new();
                match #this.get_mut(__p::Clone::clone(&#key)) {
                    __p::Some(#this) => {
                        let #report = &mut #inner;
                        let _ = { #change };
                    }
                    __p::None => __p::edit::missing(&mut #inner),
                }
                __p::edit::under_item(#report, #inner, || (&&&&__p::edit::Step(&#key)).segment());
            })
        });
        quote_spanned! {span=>
            use __p::edit::{StepByDebug as _, StepByDisplay as _, StepByIndex as _, StepUnnamed as _};
            if let __p::Some(#this) = __p::edit::Holder(#this).collection(#report) { #(#items)* }
            __p::edit::Refusable
        }
    }
}
