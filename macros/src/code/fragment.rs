//! What can go into a template.

use super::Code;
use quote::ToTokens;
use std::fmt::Write;

pub trait Fragment {
    fn append_to(&self, out: &mut Code);
}

impl Fragment for Code {
    fn append_to(&self, out: &mut Code) {
        out.text.push_str(&self.text);
        if !self.splices.is_empty() {
            out.splices.extend_from_slice(&self.splices);
        }
    }
}

impl<F: Fragment + ?Sized> Fragment for &F {
    fn append_to(&self, out: &mut Code) {
        F::append_to(self, out);
    }
}

impl<F: Fragment> Fragment for Option<F> {
    fn append_to(&self, out: &mut Code) {
        if let Some(fragment) = self {
            fragment.append_to(out);
        }
    }
}

/// As a string literal.
impl Fragment for str {
    fn append_to(&self, out: &mut Code) {
        let _ = write!(out.text, "{self:?}");
    }
}

impl Fragment for String {
    fn append_to(&self, out: &mut Code) {
        self.as_str().append_to(out);
    }
}

impl Fragment for bool {
    fn append_to(&self, out: &mut Code) {
        let _ = write!(out.text, "{self}");
    }
}

impl Fragment for usize {
    fn append_to(&self, out: &mut Code) {
        let _ = write!(out.text, "{self}usize");
    }
}

impl Fragment for proc_macro2::TokenStream {
    fn append_to(&self, out: &mut Code) {
        if !self.is_empty() {
            out.splice(self.clone());
        }
    }
}

impl Fragment for syn::Type {
    fn append_to(&self, out: &mut Code) {
        match crate::model::shape::plain(self) {
            Some(text) => out.text.push_str(&text),
            None => out.splice(self.to_token_stream()),
        }
    }
}

macro_rules! spliced {
    ($($tokens:ty),*) => {$(
        impl Fragment for $tokens {
            fn append_to(&self, out: &mut Code) {
                out.splice(self.to_token_stream());
            }
        }
    )*};
}

spliced!(proc_macro2::Ident, crate::parse::Expr, syn::Attribute, syn::Expr, syn::ExprPath, syn::GenericParam);
spliced!(syn::Lifetime, syn::LitStr, syn::Path, syn::WherePredicate);
