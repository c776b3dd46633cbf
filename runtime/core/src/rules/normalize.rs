//! The built-in normalisers.

use alloc::string::String;

#[diagnostic::on_unimplemented(
    message = "this normaliser needs owned text, but the field's type is `{Self}`",
    label = "needs a type such as `String`, `Box<str>` or `Cow<str>`",
    note = "use `normalize = f` with a function from `{Self}` to `{Self}`"
)]
pub trait OwnedText: Sized {
    /// Applies `rewrite` only if `needed`, so that text in normal form is not copied.
    fn rewritten(self, needed: impl FnOnce(&str) -> bool, rewrite: impl FnOnce(&mut String)) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + From<String> + Into<String>> OwnedText for T {
    #[inline]
    fn rewritten(self, needed: impl FnOnce(&str) -> bool, rewrite: impl FnOnce(&mut String)) -> Self {
        if !needed(self.as_ref()) {
            return self;
        }
        let mut text = self.into();
        rewrite(&mut text);
        text.into()
    }
}

#[inline]
pub fn trim<T: OwnedText>(value: T) -> T {
    value.rewritten(
        |text| text.trim().len() != text.len(),
        |text| {
            text.truncate(text.trim_end().len());
            text.drain(..text.len() - text.trim_start().len());
        },
    )
}

macro_rules! cases {
    ($($name:ident $to:ident $in_place:ident)*) => {$(
        #[inline]
        pub fn $name<T: OwnedText>(value: T) -> T {
            value.rewritten(
                |text| text.chars().any(|c| !c.$to().eq([c])),
                |text| if text.is_ascii() { text.$in_place() } else { *text = text.$to() },
            )
        }
    )*};
}

cases!(lowercase to_lowercase make_ascii_lowercase uppercase to_uppercase make_ascii_uppercase);
