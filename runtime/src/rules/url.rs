//! `url`: an absolute URL, as the `url` crate parses it.

use super::{Check, subject::Text};
use crate::{Error, build::probe::Probe};

#[inline]
pub fn url<T: Text + ?Sized>(_: Probe<T>) -> Check<T> {
    Check {
        argument: (),
        passes: |(), value| ::url::Url::parse(value.text()).is_ok(),
        error: |(), _| Error::single("url", "must be an absolute URL"),
        outline: |(), outline| {
            outline.keywords.push(("format", r#""uri""#.into()));
            outline.samples = Some(r"https?://[a-z]{1,12}(\.[a-z]{2,6})?(/[a-z0-9-]*)*");
        },
    }
}
