//! The names and generics that every generated item shares.

use crate::code::{Code, Fragment, code, commas, each, word};
use crate::model::{Bounds, Field, Value};
use crate::tokens::generated;

use proc_macro2::Span;
use quote::ToTokens;
use syn::{GenericParam, Visibility};

pub struct Context<'a> {
    value: &'a Value,
    /// The path of the hidden runtime module, for items outside the block that calls it `__p`.
    pub private: Code,
    /// The generic parameters without defaults, each with its comma.
    pub params: Code,
    /// The generic parameters as arguments, each with its comma.
    pub arguments: Code,
    predicates: Code,
    /// `User<T>`.
    pub this: Code,
    pub draft_name: Code,
    /// `__UserDraft<T>`.
    pub draft: Code,
    pub visibility: Code,
}

impl std::ops::Deref for Context<'_> {
    type Target = Value;

    fn deref(&self) -> &Value {
        self.value
    }
}

pub fn private_path(krate: Option<&syn::Path>) -> Code {
    krate.map_or_else(|| code!(::selfsame::__private), |path| code!(#path::__private))
}

pub fn angled(list: &Code) -> Code {
    if list.is_empty() { Code::new() } else { code!(<#list>) }
}

/// A where clause for a method.
pub fn provided(bounds: &Bounds) -> Code {
    if bounds.is_empty() { Code::new() } else { code!(where #bounds) }
}

impl<'a> Context<'a> {
    pub fn new(value: &'a Value) -> Self {
        let (mut params, mut arguments) = (Code::new(), Code::new());
        for param in &value.generics.params {
            let mut param = param.clone();
            arguments.push(match &mut param {
                GenericParam::Lifetime(param) => {
                    // Lints about lifetimes go by this token.
                    param.lifetime.set_span(generated(param.lifetime.span()));
                    code!(#{param.lifetime},)
                }
                GenericParam::Type(param) => {
                    param.default = None;
                    code!(#{param.ident},)
                }
                GenericParam::Const(param) => {
                    param.default = None;
                    code!(#{param.ident},)
                }
            });
            params.push(code!(#param,));
        }
        let predicates = value.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let (name, draft_name, angled) =
            (word(&value.name), word(&format!("__{}Draft", value.name)), angled(&arguments));
        Self {
            value,
            private: private_path(value.options.krate.as_ref()),
            params,
            arguments,
            predicates: code!(#{commas(predicates)}),
            this: code!(#name #angled),
            draft: code!(#draft_name #angled),
            draft_name,
            visibility: visibility(&value.vis),
        }
    }

    /// The user's where clause, and `bounds`.
    pub fn where_clause(&self, bounds: &Bounds) -> Code {
        let predicates = &self.predicates;
        if predicates.is_empty() { provided(bounds) } else { code!(where #predicates #bounds) }
    }

    /// `impl<..> target where ..`.
    pub fn head(&self, target: impl Fragment, bounds: &Bounds) -> Code {
        let (params, clause) = (angled(&self.params), self.where_clause(bounds));
        code!(impl #params #target #clause)
    }

    /// An impl of a trait for the user's type.
    pub fn implement(&self, name: Code, bounds: &Bounds, body: Code) -> Code {
        let this = &self.this;
        let head = self.head(code!(#name for #this), bounds);
        code!(#[automatically_derived] #head { #body })
    }

    /// An impl of a trait for the draft.
    pub fn implement_for_draft(&self, name: Code, bounds: &Bounds, body: Code) -> Code {
        let draft = &self.draft;
        let head = self.head(code!(#name for #draft), bounds);
        code!(#head { #body })
    }

    /// An inherent impl of the user's type.
    pub fn methods(&self, body: Code) -> Code {
        let (head, deprecated) = (self.head(&self.this, &Bounds::default()), &self.carried.deprecated);
        code!(#deprecated #head { #body })
    }

    /// The generic parameters as the user declared them, for a public struct that shares them.
    pub fn declared_params(&self) -> Code {
        let params = self.generics.params.iter();
        code!(#{commas(params)})
    }

    /// A type that uses every generic parameter, if there are any.
    pub fn marker(&self) -> Option<Code> {
        let (private, this) = (&self.private, &self.this);
        (!self.params.is_empty()).then(|| code!(#private::PhantomData<fn() -> #this>))
    }

    /// The visibility of a constructor, which `vis(..)` may narrow.
    pub fn narrowed(&self, option: Option<&(Span, syn::Visibility)>) -> Code {
        option.map_or_else(|| self.visibility.clone(), |(_, written)| visibility(written))
    }

    /// A readable name for a parameter, unless the user's tokens need it.
    pub fn free(&self, name: &str) -> Code {
        Code::text(if self.taken.contains(&name) { format!("__{name}") } else { name.to_owned() })
    }

    /// `T`, or `Result<T, Error>`.
    pub fn outcome(&self, ty: impl Fragment, fallible: bool) -> Code {
        if fallible { code!(__p::Result<#ty, __p::Error>) } else { code!(#ty) }
    }

    /// The type of the flattened field that `field` is, or is inherited through.
    pub fn base_type(&self, field: &Field) -> &syn::Type {
        &self.fields[field.position].ty
    }

    pub fn base_draft(&self, field: &Field) -> Code {
        let ty = self.base_type(field);
        code!(<#ty as __p::Extendable>::Draft)
    }

    /// A helper function for one field, on the draft of the type that declares or passes it on.
    pub fn hook(&self, kind: &str, field: &Field) -> Code {
        let owner = if field.inherited.is_some() { self.base_draft(field) } else { self.draft.clone() };
        let name = hook_name(kind, field);
        code!(<#owner>::#name)
    }

    /// A reference to `field` of the value `of`.
    pub fn borrow(&self, of: &Code, field: &Field) -> Code {
        let own = member_of(of, &self.fields[field.position].member, field.site);
        if field.inherited.is_none() {
            return own;
        }
        let get = self.hook("get", field);
        code!(#get(#own))
    }
}

/// `&of.member`, placed so that an error about its type points at `site`.
pub fn member_of(of: &Code, member: &Code, site: Option<Span>) -> Code {
    code!(site=> &#of.#member)
}

pub fn hook_name(kind: &str, field: &Field) -> Code {
    Code::text(format!("{kind}_{}", field.name))
}

/// The slot of `field`, to follow a draft: `.3`, or `.0.3` if it is inherited.
pub fn slot(field: &Field) -> Code {
    let own = Code::text(format!(".{}", field.position));
    match &field.inherited {
        Some(inherited) => code!(#own #{steps(&inherited.slots)}),
        None => own,
    }
}

pub fn steps(slots: &[usize]) -> Code {
    each(slots.iter().map(|step| Code::text(format!(".{step}"))))
}

/// A local variable for one field.
pub fn local(prefix: &str, field: &Field) -> Code {
    Code::text(format!("__{prefix}{}", field.position)).at(field.site)
}

/// The visibility, as generated code. Lints take an item for the user's if its first token is.
fn visibility(written: &Visibility) -> Code {
    match written {
        Visibility::Public(_) => code!(pub),
        Visibility::Restricted(scope) if scope.in_token.is_some() => code!(pub(in #{*scope.path})),
        Visibility::Restricted(scope) => Code::text(format!("pub({})", scope.path.to_token_stream())),
        Visibility::Inherited => Code::new(),
    }
}
