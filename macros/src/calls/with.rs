//! `with!(order, note = "x", lines[2].quantity = 3)`. The runtime's `edit` module explains how it works.

use super::maybe;
use crate::errors::Errors;
use crate::gather::Gather;
use crate::parse::{expr::split, fragments::parenthesized};
use crate::tokens::{first_span, generated, ident, is_punct, ungrouped, unraw, without_maybe};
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
    let arguments = split(&tokens);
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
    let [value, builder, draft, report, fallibility] =
        ["value", "builder", "draft", "report", "fallibility"].map(hygienic);
    let original = parenthesized(original.iter().cloned().collect());
    let start = quote_spanned!(generated(first_span(&original))=> (#original).__needs_derive_value());
    let changes = root.fields(&quote!(__p::None), &quote!(&mut #report));
    quote!(({
        use #(#krate)*::__private::{self as __p, edit::{Entry as _, Original as _}};
        let #builder = match #start {
            (#value, mut #builder) => {
                #builder.draft = __p::Copier::fill(#builder.draft, #value);
                #builder
            }
        };
        let mut #report = __p::Report::new();
        #changes
        __p::edit::Fallibility::outcome(#fallibility, #draft, #report)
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
        let path = path.iter().flat_map(|token| ungrouped(vec![token.clone()])).listed();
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

    /// The `x` of a child `maybe_x = ..`. Beside a change to `x` itself, that can only be a field of its own.
    fn set_by_maybe(&self, field: &Ident, child: &Self) -> Option<Ident> {
        let short = without_maybe(field).filter(|_| child.value.is_some())?;
        self.children.iter().all(|(step, _)| step.text() != unraw(&short)).then_some(short)
    }

    fn may_restore_default(&self) -> bool {
        self.children
            .iter()
            .any(|(step, child)| matches!(step, Step::Field(field) if self.set_by_maybe(field, child).is_some()))
    }

    /// Statements that put the changes in `__builder`, and leave its `__draft` and their `__fallibility`. `old` is the value
    /// that is changed in place, if any.
    fn fields(&self, old: &TokenStream, report: &TokenStream) -> TokenStream {
        let [this, builder, draft, fallibility, inner, label] =
            ["this", "builder", "draft", "fallibility", "inner", "label"].map(hygienic);
        let (mut setters, mut steps) = (TokenStream::new(), TokenStream::new());
        for (step, node) in &self.children {
            let Step::Field(field) = step else { continue };
            let span = generated(field.span());
            let [builder, draft] = [&builder, &draft].map(|local| located(local, span));
            let entry = match self.set_by_maybe(field, node) {
                Some(short) => maybe::entry(&draft, field, &short),
                None => quote_spanned!(span=> #draft.#field),
            };
            steps.extend(quote_spanned!(span=> let #fallibility = #entry.__or(#fallibility);));
            if let Some(value) = &node.value {
                let call = maybe::setter_call(&builder, field, value);
                setters.extend(quote_spanned!(span=> let #builder = #call;));
                continue;
            }
            let (change, name) = (node.within(span), ident(&unraw(field), span));
            // The trait takes the call if the draft has no such method, and gives an error in our words.
            steps.extend(quote_spanned! {span=>
                let #fallibility = __p::edit::or(#fallibility, {
                    trait __Closed<V> { fn #name(&self, _: __p::Option<&mut V>, _: __p::bool) -> (&mut <Self as __p::edit::Enterable>::Parts, __p::edit::Label) where Self: __p::edit::Enterable { __p::unfilled() } }
                    impl<D, V> __Closed<V> for &mut D {}
                    let (#this, #label) = #draft.#field.__then().__pass(&mut #draft).#field(#old, false);
                    let mut #inner = __p::Report::new();
                    let #fallibility = { #change };
                    __p::edit::under_field(#report, #label, #inner);
                    #fallibility
                });
            });
        }
        quote!(#setters let mut #draft = #builder.draft; let #fallibility = __p::edit::Infallible; #steps)
    }

    /// Changes what is inside `__this`, or replaces it if it is an item. Reports to `__inner`, and gives the fallibility.
    fn within(&self, span: Span) -> TokenStream {
        let [this, report, builder, draft, found, inner, key, fallibility] =
            ["this", "report", "builder", "draft", "found", "inner", "key", "fallibility"].map(hygienic);
        let here = located(&this, span);
        if let Some(value) = &self.value {
            return quote_spanned!(span=> *#this = #value; __p::edit::Infallible);
        }
        if matches!(self.children.first(), Some((Step::Field(_), _))) {
            // In place, an empty slot stands for no change. To stand for the default, the others must hold clones.
            let (changes, finish) = if self.may_restore_default() {
                let fill =
                    quote!(let mut #builder = #builder; #builder.draft = __p::Copier::fill(#builder.draft, &*#this););
                let changes = self.fields(&quote!(__p::None), &quote!(#report));
                (quote!(#fill #changes), quote_spanned!(span=> replace))
            } else {
                (self.fields(&quote!(__p::Some(&mut *#this)), &quote!(#report)), quote_spanned!(span=> finish))
            };
            return quote_spanned! {span=>
                let #report = &mut #inner;
                let (#found, #fallibility, #key) = __p::edit::Reach::__reach(#here, #report);
                __p::edit::or(#fallibility, match #found {
                    __p::Some((#this, #builder)) => {
                        #changes
                        __p::edit::#finish(#draft, #this, #report, #key);
                        #fallibility
                    }
                    __p::None => __p::Default::default(),
                })
            };
        }
        let items = self.children.iter().filter_map(|(step, node)| {
            let Step::Index(span, index) = step else { return None };
            let (span, change) = (generated(*span), node.within(generated(*span)));
            Some(quote_spanned! {span=>
                let (#key, mut #inner) = (#index, __p::Report::new());
                match #this.get_mut(__p::Clone::clone(&#key)) {
                    __p::Some(#this) => { let _ = { #change }; }
                    __p::None => __p::edit::missing(&mut #inner),
                }
                __p::edit::under_item(#report, #inner, &#key, __p::probe_of(&#key).__naming());
            })
        });
        quote_spanned! {span=>
            let #report = &mut #inner;
            match __p::probe_of(&*#this).__present()(#this) {
                __p::Some(#this) => {
                    let #this = __p::probe_of(&*#this).__indexed()(#this);
                    #(#items)*
                }
                __p::None => __p::edit::missing(#report),
            }
            __p::edit::Fallible
        }
    }
}

fn located(local: &Ident, span: Span) -> Ident {
    Ident::new(&local.to_string(), local.span().located_at(span))
}
