//! The names and generics that every generated item shares.

use crate::model::{Bounds, Field, Plan};
use crate::tokens::{Append, generated, word};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{GenericParam, VisRestricted, Visibility};

pub struct Context<'a> {
    plan: &'a Plan,
    /// The path of the hidden runtime module, for items outside the block that calls it `__p`.
    pub private: TokenStream,
    /// The generic parameters without defaults, each with its comma.
    pub params: TokenStream,
    /// The generic parameters as arguments, each with its comma.
    pub arguments: TokenStream,
    predicates: TokenStream,
    /// `User<T>`.
    pub this: TokenStream,
    /// Users meet it only in the error for a field that `with!` cannot change, so it is named for that.
    pub draft_name: Ident,
    /// That name, with the generic arguments.
    pub draft: TokenStream,
    /// A draft with no slot filled.
    pub empty: TokenStream,
    pub visibility: Visibility,
    pub gate_bounds: Bounds,
    pub copy_bounds: Bounds,
}

impl std::ops::Deref for Context<'_> {
    type Target = Plan;

    fn deref(&self) -> &Plan {
        self.plan
    }
}

pub fn private_path(krate: Option<&syn::Path>) -> TokenStream {
    krate.map_or_else(|| quote!(::selfsame::__private), |path| quote!(#path::__private))
}

pub fn angled(list: &TokenStream) -> Option<TokenStream> {
    (!list.is_empty()).then(|| quote!(<#list>))
}

/// A where clause for a method.
pub fn where_of(bounds: &Bounds) -> Option<TokenStream> {
    (!bounds.is_empty()).then(|| quote!(where #bounds))
}

/// `T`, or `Result<T, Error>`.
pub fn outcome(ty: impl ToTokens, fallible: bool) -> TokenStream {
    if fallible { quote!(__p::Result<#ty, __p::Error>) } else { ty.into_token_stream() }
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__p::None), |value| quote!(__p::Some(#value)))
}

/// Where an error about the field's type points, if there can be one.
pub fn trait_span(field: &Field) -> Span {
    field.trait_span.unwrap_or_else(Span::call_site)
}

/// `&of.member`, placed so that an error about its type points at `span`.
pub fn member_of(of: &Ident, field: &Field, span: Span) -> TokenStream {
    let (mut of, member) = (of.clone(), &field.member);
    of.set_span(span);
    quote_spanned!(span=> &#of.#member)
}

/// A local variable for one field.
pub fn local(prefix: &str, field: &Field) -> Ident {
    Ident::new(&format!("__{prefix}{}", field.position), trait_span(field))
}

pub fn helper_name(kind: &str, field: &Field) -> Ident {
    format_ident!("__{kind}_{}", field.name)
}

/// The visibility, as generated code. Lints take an item for the user's if its first token is.
pub fn visibility(written: &Visibility) -> Visibility {
    let mut visibility = written.clone();
    if let Visibility::Public(token) | Visibility::Restricted(VisRestricted { pub_token: token, .. }) = &mut visibility
    {
        token.span = Span::call_site();
    }
    visibility
}

impl<'a> Context<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let (mut params, mut arguments) = (TokenStream::new(), TokenStream::new());
        for mut param in plan.generics.params.clone() {
            let name = match &mut param {
                GenericParam::Lifetime(param) => {
                    // Lints about lifetimes go by this token.
                    param.lifetime.set_span(generated(param.lifetime.span()));
                    param.lifetime.to_token_stream()
                }
                GenericParam::Type(param) => {
                    param.default = None;
                    param.ident.to_token_stream()
                }
                GenericParam::Const(param) => {
                    param.default = None;
                    param.ident.to_token_stream()
                }
            };
            arguments.add(quote!(#name,));
            params.add(quote!(#param,));
        }
        let predicates = plan.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let (name, draft_name, angled) =
            (word(&plan.name), format_ident!("__ChangeableFieldsOf{}", plan.name), angled(&arguments));
        let turbofish = angled.as_ref().map(|angled| quote!(::#angled));
        Self {
            plan,
            private: private_path(plan.krate.as_ref()),
            params,
            arguments,
            predicates: quote!(#(#predicates,)*),
            this: quote!(#name #angled),
            draft: quote!(#draft_name #angled),
            empty: quote!(#draft_name #turbofish::EMPTY),
            draft_name,
            visibility: visibility(&plan.vis),
            gate_bounds: plan.gate_bounds(),
            copy_bounds: plan.copy_bounds(),
        }
    }

    /// The user's where clause, and `bounds`.
    pub fn where_clause(&self, bounds: &Bounds) -> Option<TokenStream> {
        let predicates = &self.predicates;
        if predicates.is_empty() { where_of(bounds) } else { Some(quote!(where #predicates #bounds)) }
    }

    /// `impl<..> target where ..`, with `more` parameters after the type's.
    pub fn head(&self, more: Option<TokenStream>, target: &TokenStream, bounds: &Bounds) -> TokenStream {
        let (params, clause) = (&self.params, self.where_clause(bounds));
        let params = angled(&quote!(#params #more));
        quote!(impl #params #target #clause)
    }

    /// An impl of a trait for the user's type.
    pub fn implement(&self, name: TokenStream, bounds: &Bounds, body: TokenStream) -> TokenStream {
        let this = &self.this;
        let head = self.head(None, &quote!(#name for #this), bounds);
        quote!(#[automatically_derived] #head { #body })
    }

    /// An impl for the draft, of a trait that takes the user's type as its argument.
    pub fn implement_for_draft(&self, name: TokenStream, bounds: &Bounds, body: TokenStream) -> TokenStream {
        let (this, draft) = (&self.this, &self.draft);
        let head = self.head(None, &quote!(#name<#this> for #draft), bounds);
        quote!(#head { #body })
    }

    /// An inherent impl of the user's type.
    pub fn methods(&self, body: TokenStream) -> Option<TokenStream> {
        let (head, deprecated) = (self.head(None, &self.this, &Bounds::default()), &self.forwarded.deprecated);
        (!body.is_empty()).then(|| quote!(#deprecated #head { #body }))
    }

    /// The generic parameters as the user declared them, for a public struct that shares them.
    pub fn declared_params(&self) -> TokenStream {
        let params = self.generics.params.iter();
        quote!(#(#params,)*)
    }

    /// A type that uses every generic parameter, if there are any.
    pub fn marker(&self) -> Option<TokenStream> {
        let (private, this) = (&self.private, &self.this);
        (!self.params.is_empty()).then(|| quote!(#private::PhantomData<fn() -> #this>))
    }

    /// The flattened field that `field` is, or is inherited through.
    pub fn outer(&self, field: &Field) -> &'a Field {
        &self.plan.fields[field.position]
    }

    pub fn base_draft(&self, field: &Field) -> TokenStream {
        let ty = &self.outer(field).ty;
        quote!(<#ty as __p::Extendable>::Draft)
    }

    /// The draft of a flattened field, as an implementer of the trait `name`.
    pub fn base_as(&self, field: &Field, name: TokenStream) -> TokenStream {
        let (draft, ty) = (self.base_draft(field), &self.outer(field).ty);
        quote!(<#draft as #name<#ty>>)
    }

    /// A function for one field, on the draft of the type that declares it or passes it on.
    pub fn helper(&self, kind: &str, field: &Field) -> TokenStream {
        let owner = if field.inherited.is_some() { self.base_draft(field) } else { self.draft.clone() };
        let name = helper_name(kind, field);
        quote!(<#owner>::#name)
    }

    /// A reference to `field` of the value `of`.
    pub fn borrow(&self, of: &Ident, field: &Field) -> TokenStream {
        let own = member_of(of, self.outer(field), trait_span(field));
        if field.inherited.is_none() {
            return own;
        }
        let get = self.helper("get", field);
        quote!(#get(#own))
    }
}
