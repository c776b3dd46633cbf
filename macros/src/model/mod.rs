//! Options to a checked description. Whatever is refused is also dropped, so expansion cannot fail.

mod bounds;
mod checks;
pub mod compare;
mod declared;
pub mod field;
pub mod inherit;
pub mod literals;
mod names;
mod order;
pub mod shape;
pub mod wire;

pub use bounds::Bounds;
pub use field::Field;

use crate::errors::Errors;
use crate::parse::attributes::{self, Carried};
use crate::parse::container::{self, TypeOptions};
use crate::parse::{Input, list};
use crate::tokens::{ident, unraw};
use proc_macro2::{Ident, TokenStream};
use syn::{Data, Generics, Visibility};

pub struct Value {
    pub ident: Ident,
    pub name: String,
    /// The user's own token for the name, not marked as generated.
    pub written: proc_macro2::Span,
    pub vis: Visibility,
    pub generics: Generics,
    pub kind: Kind,
    /// The fields of a struct, as declared.
    pub fields: Vec<Field>,
    pub variants: Vec<Variant>,
    /// The positions of `fields`, each after those that it reads.
    pub order: Vec<usize>,
    pub options: TypeOptions,
    pub api: Api,
    /// Whether `new` and `build` return a `Result`.
    pub fallible: bool,
    pub carried: Carried,
    /// The type of an enum's discriminants.
    pub repr: Ident,
    pub wire: wire::Container,
    /// Names that the user's tokens need for themselves.
    pub taken: Vec<&'static str>,
    pub has_prelude: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Named,
    Newtype,
    Tuple,
    Unit,
    Enum,
}

pub struct Variant {
    pub ident: Ident,
    pub fields: Vec<Field>,
    pub syntax: syn::Variant,
}

/// What is generated, once each `skip` has also taken what cannot exist without it.
#[derive(Clone, Copy)]
pub struct Api {
    pub clone: bool,
    pub partial_eq: bool,
    pub eq: bool,
    pub hash: bool,
    pub debug: bool,
    pub new: bool,
    pub builder: bool,
    pub with: bool,
    pub into_inner: bool,
}

pub enum Outcome {
    Ready(Box<Value>),
    /// The fields of this flattened type must be fetched first.
    Needs(Box<inherit::Request>),
    Refused,
}

/// `exports` holds what the flattened types have handed over so far, in order.
pub fn build(input: Input, exports: &[TokenStream], errors: &mut Errors) -> Outcome {
    let item = input.item;
    let kind = match &item.data {
        Data::Union(union) => {
            errors.at(
                union.union_token.span,
                "`Value` cannot be derived for a union, whose active field is unknown; use an enum",
            );
            return Outcome::Refused;
        }
        Data::Enum(_) => Kind::Enum,
        Data::Struct(data) => kind_of(&data.fields),
    };
    if let Some(attribute) = attributes::packed(&item.attrs) {
        errors.on(
            attribute,
            "`Value` borrows fields, which `repr(packed)` forbids; remove `packed`, or use the standard derives",
        );
        return Outcome::Refused;
    }
    let options = container::parse(&item.attrs, kind == Kind::Enum, errors);
    let mut value = Value {
        ident: ident(&unraw(&item.ident), item.ident.span()),
        name: unraw(&item.ident),
        written: item.ident.span(),
        vis: item.vis.clone(),
        generics: item.generics.clone(),
        kind,
        fields: Vec::new(),
        variants: Vec::new(),
        order: Vec::new(),
        api: Api::of(&options, kind),
        options,
        fallible: false,
        carried: attributes::parse(&item.attrs),
        repr: attributes::integer_repr(&item.attrs),
        wire: wire::Container::default(),
        taken: input.taken,
        has_prelude: input.has_prelude,
    };
    let mut exports = exports.iter();
    match &item.data {
        Data::Struct(data) => {
            for (position, syntax) in data.fields.iter().enumerate() {
                let (mut field, flatten) = declared::read(position, syntax, kind, &value.options, errors);
                if let Some((span, overrides)) = flatten
                    && let Some(request) = inherit::request(&value, &field, span, errors)
                {
                    let Some(export) = exports.next() else { return Outcome::Needs(Box::new(request)) };
                    inherit::adopt(&mut value, &mut field, export.clone(), overrides, errors);
                }
                value.fields.push(field);
            }
        }
        Data::Enum(data) => {
            value.variants = data.variants.iter().map(|syntax| variant(syntax, &value.options, errors)).collect()
        }
        Data::Union(_) => {}
    }
    order::resolve(&mut value, errors);
    value.fallible = value.has_rules()
        || value.options.fallible.is_some()
        || value.fields.iter().any(|field| field.refusable || field.base().is_some_and(|base| base.is("fallible")));
    checks::check(&mut value, errors);
    names::check(&mut value, errors);
    if cfg!(feature = "serde") {
        wire::read(&mut value, &item, errors);
    }
    Outcome::Ready(Box::new(value))
}

fn kind_of(fields: &syn::Fields) -> Kind {
    let is_data = |field: &&syn::Field| !matches!(shape::shape(&field.ty), shape::Shape::Phantom);
    match fields {
        syn::Fields::Named(_) => Kind::Named,
        syn::Fields::Unnamed(_) if fields.iter().filter(is_data).count() == 1 => Kind::Newtype,
        syn::Fields::Unnamed(_) => Kind::Tuple,
        syn::Fields::Unit => Kind::Unit,
    }
}

fn variant(syntax: &syn::Variant, options: &TypeOptions, errors: &mut Errors) -> Variant {
    for item in list::of_attributes(&syntax.attrs, "value", &[], errors) {
        errors.at(item.span, "a variant takes no options; put them on its fields, or above the enum");
    }
    let fields =
        syntax.fields.iter().enumerate().map(|(at, field)| declared::read(at, field, Kind::Enum, options, errors).0);
    Variant {
        ident: ident(&unraw(&syntax.ident), syntax.ident.span()),
        fields: fields.collect(),
        syntax: syntax.clone(),
    }
}

/// Written out, since each use of `flat_map` or `chain` adds much to the build of this crate.
pub struct Fields<'a> {
    inner: &'a [Field],
    outer: &'a [Field],
    variants: &'a [Variant],
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a Field;

    fn next(&mut self) -> Option<&'a Field> {
        loop {
            if let Some(field) = self.inner.split_off_first() {
                return Some(field);
            }
            if let Some(field) = self.outer.split_off_first() {
                self.inner = field.base().map_or(&[], |base| &base.fields);
                return Some(field);
            }
            self.inner = &self.variants.split_off_first()?.fields;
        }
    }
}

impl Api {
    fn of(options: &TypeOptions, kind: Kind) -> Self {
        let keeps = |word| !options.skip.has(word);
        Self {
            clone: keeps("Clone"),
            partial_eq: keeps("PartialEq"),
            eq: keeps("PartialEq") && keeps("Eq"),
            hash: keeps("Hash"),
            debug: keeps("Debug"),
            new: keeps("new") && kind != Kind::Enum,
            builder: keeps("builder") && kind == Kind::Named,
            with: keeps("with") && keeps("Clone") && kind != Kind::Enum,
            into_inner: keeps("into_inner") && kind == Kind::Newtype,
        }
    }
}

impl Value {
    pub fn derives(&self, name: &str) -> bool {
        self.options.derive.has(name)
    }

    /// The declared fields of a struct, or of all variants.
    pub fn all_fields(&self) -> Fields<'_> {
        Fields { inner: &self.fields, outer: &[], variants: &self.variants }
    }

    /// The fields of a struct, each flattened one followed by those that it brings.
    pub fn flat(&self) -> Fields<'_> {
        Fields { inner: &[], outer: &self.fields, variants: &[] }
    }

    pub fn bases(&self) -> impl Iterator<Item = (&Field, &field::Base)> {
        self.fields.iter().filter_map(|field| Some((field, field.base()?)))
    }

    pub fn rest(&self) -> Option<&Field> {
        self.flat().find(|field| field.is_rest())
    }

    /// The field of a newtype.
    pub fn sole(&self) -> Option<&Field> {
        self.fields.iter().find(|field| self.kind == Kind::Newtype && !field.is_phantom())
    }

    /// Whether the type has rules of its own or inherits some, beyond those of fields.
    pub fn has_rules(&self) -> bool {
        !self.options.validators.is_empty() || self.bases().any(|(_, base)| base.is("rules"))
    }

    /// Whether the gate does more than move the given values into place.
    pub fn is_gated(&self) -> bool {
        self.has_rules() || self.flat().any(|field| field.staged || field.is_derived())
    }

    /// The fields that `new` takes.
    pub fn arguments(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| field.is_required() || (self.kind == Kind::Newtype && field.is_settable()))
    }
}
