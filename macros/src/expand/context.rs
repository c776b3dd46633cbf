//! The names and generics that every generated item shares.

use crate::model::{Bounds, Field, Value};
use crate::tokens::{generated, ident, index, visibility};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::GenericParam;

pub struct Context<'a> {
    value: &'a Value,
    /// The path of the hidden runtime module, for items outside the block that calls it `__p`.
    pub private: TokenStream,
    /// The generic parameters without defaults, each with its comma.
    pub params: TokenStream,
    /// The generic parameters as arguments, each with its comma.
    pub arguments: TokenStream,
    predicates: TokenStream,
    /// `User<T>`.
    pub this: TokenStream,
    pub draft_name: Ident,
    /// `__UserDraft<T>`.
    pub draft: TokenStream,
    pub visibility: TokenStream,
}

impl std::ops::Deref for Context<'_> {
    type Target = Value;

    fn deref(&self) -> &Value {
        self.value
    }
}

pub fn private_path(krate: Option<&syn::Path>) -> TokenStream {
    krate.map_or_else(|| quote!(::selfsame::__private), |path| quote!(#path::__private))
}

pub fn angled(list: &TokenStream) -> TokenStream {
    if list.is_empty() { TokenStream::new() } else { quote!(<#list>) }
}

/// A where clause for a method.
pub fn provided(bounds: &Bounds) -> TokenStream {
    if bounds.is_empty() { TokenStream::new() } else { quote!(where #bounds) }
}

impl<'a> Context<'a> {
    pub fn new(value: &'a Value) -> Self {
        let (mut params, mut arguments) = (TokenStream::new(), TokenStream::new());
        for param in &value.generics.params {
            let mut param = param.clone();
            arguments.extend(match &mut param {
                GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
                GenericParam::Type(param) => {
                    param.default = None;
                    param.ident.to_token_stream()
                }
                GenericParam::Const(param) => {
                    param.default = None;
                    param.ident.to_token_stream()
                }
            });
            arguments.extend(quote!(,));
            params.extend(quote!(#param,));
        }
        let predicates = value.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let (name, draft_name, angled) = (&value.ident, format_ident!("__{}Draft", value.name), angled(&arguments));
        Self {
            value,
            private: private_path(value.options.krate.as_ref()),
            params,
            arguments,
            predicates: quote!(#(#predicates,)*),
            this: quote!(#name #angled),
            draft: quote!(#draft_name #angled),
            draft_name,
            visibility: visibility(&value.vis),
        }
    }

    /// The user's where clause, and `bounds`.
    pub fn where_clause(&self, bounds: &Bounds) -> TokenStream {
        let predicates = &self.predicates;
        if predicates.is_empty() { provided(bounds) } else { quote!(where #predicates #bounds) }
    }

    /// `impl<..> target where ..`.
    pub fn head(&self, target: impl ToTokens, bounds: &Bounds) -> TokenStream {
        let (params, clause) = (angled(&self.params), self.where_clause(bounds));
        quote!(impl #params #target #clause)
    }

    /// An impl of a trait for the user's type.
    pub fn implement(&self, name: TokenStream, bounds: &Bounds, body: TokenStream) -> TokenStream {
        let this = &self.this;
        let head = self.head(quote!(#name for #this), bounds);
        quote!(#[automatically_derived] #head { #body })
    }

    /// An impl of a trait for the draft.
    pub fn implement_for_draft(&self, name: TokenStream, bounds: &Bounds, body: TokenStream) -> TokenStream {
        let draft = &self.draft;
        let head = self.head(quote!(#name for #draft), bounds);
        quote!(#head { #body })
    }

    /// An inherent impl of the user's type.
    pub fn methods(&self, body: TokenStream) -> TokenStream {
        let (head, deprecated) = (self.head(&self.this, &Bounds::default()), &self.carried.deprecated);
        quote!(#deprecated #head { #body })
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

    /// The visibility of a constructor, which `vis(..)` may narrow.
    pub fn narrowed(&self, option: Option<&(Span, syn::Visibility)>) -> TokenStream {
        option.map_or_else(|| self.visibility.clone(), |(_, written)| visibility(written))
    }

    /// A readable name for a parameter, unless the user's tokens need it.
    pub fn free(&self, name: &str) -> Ident {
        if self.taken.contains(&name) { format_ident!("__{name}") } else { Ident::new(name, Span::call_site()) }
    }

    /// `T`, or `Result<T, Error>`.
    pub fn outcome(&self, ty: impl ToTokens, fallible: bool) -> TokenStream {
        if fallible { quote!(__p::Result<#ty, __p::Error>) } else { quote!(#ty) }
    }

    /// The type of the flattened field that `field` is, or is inherited through.
    pub fn base_type(&self, field: &Field) -> &syn::Type {
        &self.fields[field.position].ty
    }

    pub fn base_draft(&self, field: &Field) -> TokenStream {
        let ty = self.base_type(field);
        quote!(<#ty as __p::Extendable>::Draft)
    }

    /// A helper function for one field, on the draft of the type that declares or passes it on.
    pub fn hook(&self, kind: &str, field: &Field) -> TokenStream {
        let owner = if field.inherited.is_some() { self.base_draft(field) } else { self.draft.clone() };
        let name = hook_name(kind, field);
        quote!(<#owner>::#name)
    }

    /// A reference to `field` of the value `of`.
    pub fn borrow(&self, of: &TokenStream, field: &Field) -> TokenStream {
        let member = &self.fields[field.position].member;
        let own = member_of(of, member, field.ty_span);
        if field.inherited.is_none() {
            return own;
        }
        let get = self.hook("get", field);
        quote!(#get(#own))
    }
}

/// `&of.member`, placed so that an error about its type points at `span`.
pub fn member_of(of: &TokenStream, member: &TokenStream, span: Span) -> TokenStream {
    let mut tokens = quote_spanned!(span=> &);
    tokens.extend(of.clone().into_iter().chain(quote_spanned!(span=> .)).chain(member.clone()).map(|mut token| {
        token.set_span(span);
        token
    }));
    tokens
}

pub fn hook_name(kind: &str, field: &Field) -> Ident {
    ident(&format!("{kind}_{}", field.name), Span::call_site())
}

/// The slot of `field`, to follow a draft: `.3`, or `.0.3` if it is inherited.
pub fn slot(field: &Field) -> TokenStream {
    let inner = field.inherited.iter().flat_map(|inherited| &inherited.slots);
    let steps = std::iter::once(&field.position).chain(inner).map(|step| index(*step));
    quote!(#(.#steps)*)
}

/// A local variable for one field.
pub fn local(prefix: &str, field: &Field) -> Ident {
    Ident::new(&format!("__{prefix}{}", field.position), generated(field.ty_span))
}
