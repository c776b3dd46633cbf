//! Reflection: fields by name, and the differences between two values.

pub mod diff;
pub mod field;
pub mod inspector;

use crate::error::ErrorExt as _;
use crate::{Error, Path, Segment};
use alloc::{string::String, vec::Vec};
use diff::Diff;
use field::{FieldInfo, FieldRef};
use inspector::{Children, Compared, Reflected};

/// Access to the fields of a value by name, position or path, and the differences between two values.
///
/// Implemented by `#[value(derive(Reflect))]`, and in no other way. Private fields are left out.
/// Needs the feature `alloc`.
///
/// ```
/// use selfsame::{Reflect, Value};
///
/// #[derive(Value)]
/// #[value(derive(Reflect))]
/// struct Order {
///     id: u32,
///     tags: Vec<String>,
/// }
///
/// let order = Order::new(7, vec!["gift".into()]);
/// assert_eq!(order.field("id").unwrap().downcast::<u32>(), Some(&7));
/// assert_eq!(format!("{:?}", order.dig("tags[0]").unwrap()), r#""gift""#);
/// assert_eq!(order.diff(&order.with_id(8)).to_string(), "id: 7 -> 8");
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` has no reflection", note = "add `#[value(derive(Reflect))]` to it")]
pub trait Reflect: Reflected {
    /// What is declared about each field, in the order of [`FIELDS`](crate::Value::FIELDS).
    #[must_use]
    fn info() -> &'static [FieldInfo] {
        Self::__INFO
    }

    /// The field, or the entry of a `rest` field, with this name.
    fn field(&self, name: &str) -> Option<FieldRef<'_>> {
        self.fields().find(|(known, _)| *known == name).map(|(_, field)| field)
    }

    /// The field at this position among [`fields`](Self::fields).
    fn field_at(&self, position: usize) -> Option<FieldRef<'_>> {
        self.fields().nth(position).map(|(_, field)| field)
    }

    /// As [`field`](Self::field).
    ///
    /// # Errors
    ///
    /// An `unknown` violation that suggests the nearest name.
    fn try_field(&self, name: &str) -> Result<FieldRef<'_>, Error> {
        self.field(name).ok_or_else(|| {
            Error::unknown(name, self.fields().map(|(known, _)| known))
                .below(&Segment::Key(name.into()))
                .about(Self::NAME)
        })
    }

    /// The part at a path such as `lines[2].quantity`.
    ///
    /// It passes through nested values that derive `Reflect`, options, pointers, sequences and maps,
    /// but not into a secret. A step that fits several keys of a map, which display alike, finds nothing.
    fn dig(&self, path: &str) -> Option<FieldRef<'_>> {
        let steps: Vec<String> = Path::parse(path)?.0.into_iter().map(Segment::into_text).collect();
        let (first, rest) = steps.split_first()?;
        rest.iter().try_fold(self.field(first)?, |part, step| (part.vtable.child)(part.value, step))
    }

    /// Each field with its name, in order. The entries of a `rest` field stand in its place.
    fn fields(&self) -> impl Iterator<Item = (&str, FieldRef<'_>)> {
        let mut fields = Children::new();
        self.__fields(&mut fields);
        fields.into_iter()
    }

    /// What would have to change to turn this value into `other`.
    ///
    /// A field with a map whose keys are secret, or display alike, counts as one whole.
    fn diff<'a>(&'a self, other: &'a Self) -> Diff<'a> {
        self.__diff(other)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Reflected> Reflect for T {}
