//! `email`: a valid address as the HTML standard defines it for `<input type=email>`.

use super::{BuiltIn, subject::Text};
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};

#[inline]
pub fn email<T: Text + ?Sized>(_: Probe<T>) -> BuiltIn<T> {
    BuiltIn {
        argument: (),
        passes: |(), value| is_address(value.text()),
        error: |(), _| Error::single("email", "must be an email address"),
        describe: |(), constraints| {
            constraints.keywords.push(("format", r#""email""#.into()));
            constraints.samples = Some(r"[a-zA-Z0-9._+-]+@[a-z0-9]{1,12}(\.[a-z]{2,6})?");
        },
    }
}

fn is_address(text: &str) -> bool {
    let is_local = |byte: &u8| {
        matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'!' | b'#'..=b'\'' | b'*' | b'+' | b'-'..=b'/')
            || matches!(byte, b'=' | b'?' | b'^'..=b'`' | b'{'..=b'~')
    };
    let is_label = |label: &[u8]| {
        !matches!(label, [] | [b'-', ..] | [.., b'-'])
            && label.len() <= 63
            && label.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
    };
    match text.as_bytes().split_at(text.bytes().take_while(is_local).count()) {
        ([_, ..], [b'@', domain @ ..]) => domain.split(|byte| *byte == b'.').all(is_label),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::is_address;

    #[test]
    fn a_label_has_at_most_63_characters_and_no_hyphen_at_an_end() {
        let with_label = |label: &str| is_address(&alloc::format!("a@{label}.org"));
        assert!(with_label(&"x".repeat(63)) && with_label("a-b"));
        assert!(!with_label(&"x".repeat(64)) && !with_label("-a") && !with_label("a-") && !with_label(""));
    }
}
