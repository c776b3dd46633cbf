//! `url`: an absolute URL, as the `url` crate parses it.

use super::{BuiltIn, subject::Text};
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};

#[inline]
pub fn url<T: Text + ?Sized>(_: Probe<T>) -> BuiltIn<T> {
    BuiltIn {
        argument: (),
        passes: |(), value| ::url::Url::parse(value.text()).is_ok(),
        error: |(), _| Error::single("url", "must be an absolute URL"),
        describe: |(), constraints| {
            constraints.keywords.push(("format", r#""uri""#.into()));
            constraints.samples = Some(r"https?://[a-z]{1,12}(\.[a-z]{2,6})?(/[a-z0-9-]*)*");
        },
    }
}
