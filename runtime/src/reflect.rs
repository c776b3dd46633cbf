use crate::__private::lens::{Children, Comparison, Lens, Reflected};
use crate::{Diff, Error, Path, Segment};
use alloc::{string::String, vec::Vec};
use core::{any::Any, fmt};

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
            let mut error =
                Error::unknown(name, self.fields().map(|(known, _)| known)).under(&Segment::Key(name.into()));
            error.0.subject = Self::NAME.into();
            error
        })
    }

    /// The part at a path such as `lines[2].quantity`.
    ///
    /// It passes through nested values that derive `Reflect`, options, pointers, sequences and maps,
    /// but not into a secret.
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
    fn diff<'a>(&'a self, other: &'a Self) -> Diff<'a> {
        let mut comparison = Comparison::default();
        self.__compare(other, &mut comparison);
        Diff(comparison.changes)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Reflected> Reflect for T {}

/// What is declared about one field. See [`Reflect::info`].
///
/// Needs the feature `alloc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldInfo {
    pub(crate) name: &'static str,
    pub(crate) type_name: &'static str,
    pub(crate) doc: &'static str,
    pub(crate) is_required: bool,
    pub(crate) has_default: bool,
}

impl FieldInfo {
    /// The name of the field.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its type, as it is written in the struct.
    #[must_use]
    pub const fn type_name(&self) -> &'static str {
        self.type_name
    }

    /// Its doc comment, or an empty string.
    #[must_use]
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// Whether it must be given.
    #[must_use]
    pub const fn is_required(&self) -> bool {
        self.is_required
    }

    /// Whether it has a value when it is left out, as an `Option` has. A derived field has not.
    #[must_use]
    pub const fn has_default(&self) -> bool {
        self.has_default
    }
}

/// A reference to a field of any type. `Debug` shows its value, unless it is a secret.
///
/// Needs the feature `alloc`.
#[derive(Clone, Copy)]
pub struct FieldRef<'a> {
    value: &'a dyn Any,
    vtable: &'static Vtable,
}

struct Vtable {
    show: fn(&dyn Any, &mut fmt::Formatter<'_>) -> fmt::Result,
    child: for<'a> fn(&'a dyn Any, &str) -> Option<FieldRef<'a>>,
}

impl<'a> FieldRef<'a> {
    pub(crate) fn new<T: Any, L: Lens<T>>(value: &'a T) -> Self {
        let vtable = &Vtable {
            show: |value, f| value.downcast_ref().map_or(Ok(()), |value| L::show(value, f)),
            child: |value, step| L::child(value.downcast_ref()?, step),
        };
        Self { value, vtable }
    }

    /// The value, if `T` is exactly its type.
    #[must_use]
    pub fn downcast<T: Any>(&self) -> Option<&'a T> {
        self.value.downcast_ref()
    }
}

impl fmt::Debug for FieldRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.vtable.show)(self.value, f)
    }
}
