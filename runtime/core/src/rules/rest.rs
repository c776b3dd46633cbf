//! The rule of `with_entry`.

use crate::error::ErrorExt as _;
use crate::{Error, Segment};

pub fn vacant(subject: &'static str, key: &str, is_set: bool, declared: &[&str]) -> Result<(), Error> {
    let message = match () {
        () if declared.contains(&key) => "is a declared field",
        () if is_set => "is set already",
        () => return Ok(()),
    };
    Err(Error::single("duplicate", message).below(&Segment::Key(key.into())).about(subject))
}
