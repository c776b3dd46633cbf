//! The path of a violation, and how it is displayed and parsed.

use alloc::{borrow::ToOwned, string::String, string::ToString, vec::Vec};
use core::fmt::{self, Write};

/// Keys come from untrusted input, so no more than this many characters of one are displayed.
const SHOWN_KEY_LENGTH: usize = 48;

/// The way from a value to one of its parts, displayed as `lines[2].quantity`.
///
/// The path of the value itself is empty. A key that is not a plain word is displayed quoted,
/// escaped and cut short, as in `labels["a b"]`; [`segments`](Self::segments) gives it whole.
/// Needs the feature `alloc`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub(crate) Vec<Segment>);

/// One step of a [`Path`].
///
/// Needs the feature `alloc`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segment {
    /// A declared field.
    Field(String),
    /// A position in a sequence.
    Index(usize),
    /// A key of a map, or a key of a document that no field claims.
    Key(String),
}

impl Path {
    /// The steps, outermost first.
    pub fn segments(&self) -> core::slice::Iter<'_, Segment> {
        self.0.iter()
    }

    /// Reads the displayed form. `None` if a bracket or a quote is left open, or a step is empty.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut segments = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let segment;
            if let Some(quoted) = rest.strip_prefix("[\"") {
                (segment, rest) = quoted_key(quoted)?;
            } else if let Some(bracketed) = rest.strip_prefix('[') {
                let (inside, after) = bracketed.split_once(']')?;
                segment = index(inside).map_or_else(|| Segment::Key(inside.to_owned()), Segment::Index);
                rest = after;
            } else {
                if !segments.is_empty() {
                    rest = rest.strip_prefix('.')?;
                }
                let (name, after) = rest.split_at(rest.find(['.', '[']).unwrap_or(rest.len()));
                if name.is_empty() {
                    return None;
                }
                segment = Segment::Field(name.to_owned());
                rest = after;
            }
            segments.push(segment);
        }
        Some(Self(segments))
    }
}

impl Segment {
    pub(crate) fn into_text(self) -> String {
        match self {
            Self::Field(text) | Self::Key(text) => text,
            Self::Index(index) => index.to_string(),
        }
    }
}

/// The position that is displayed as `text`. Another spelling, such as `01`, is the key of a map.
fn index(text: &str) -> Option<usize> {
    text.parse().ok().filter(|index: &usize| index.to_string() == text)
}

/// Reads what follows a backslash, as `Debug` writes it.
fn unescaped(chars: &mut core::str::Chars<'_>) -> Option<char> {
    Some(match chars.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        'u' if chars.as_str().starts_with('{') => {
            let (digits, rest) = chars.as_str()[1..].split_once('}')?;
            *chars = rest.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
        }
        other => other,
    })
}

/// Reads up to the closing `"]`, and returns what follows it.
fn quoted_key(text: &str) -> Option<(Segment, &str)> {
    let mut key = String::new();
    let mut chars = text.chars();
    loop {
        match chars.next()? {
            '"' => return Some((Segment::Key(key), chars.as_str().strip_prefix(']')?)),
            '\\' => key.push(unescaped(&mut chars)?),
            other => key.push(other),
        }
    }
}

fn is_word(text: &str) -> bool {
    !text.is_empty()
        && text.chars().nth(SHOWN_KEY_LENGTH).is_none()
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for segment in &self.0 {
            match segment {
                Segment::Index(index) => write!(text, "[{index}]")?,
                Segment::Key(key) if !is_word(key) => {
                    let mut shown: String = key.chars().take(SHOWN_KEY_LENGTH).collect();
                    if shown.len() < key.len() {
                        shown.push('…');
                    }
                    write!(text, "[{shown:?}]")?;
                }
                Segment::Field(name) | Segment::Key(name) => {
                    if !text.is_empty() {
                        text.push('.');
                    }
                    text.push_str(name);
                }
            }
        }
        f.pad(&text)
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.to_string(), f)
    }
}

impl<'a> IntoIterator for &'a Path {
    type Item = &'a Segment;
    type IntoIter = core::slice::Iter<'a, Segment>;

    fn into_iter(self) -> Self::IntoIter {
        self.segments()
    }
}

#[cfg(test)]
mod tests {
    use super::{Path, Segment, ToString};

    #[test]
    fn a_path_reads_back_as_it_is_displayed() {
        let segments = [Segment::Field("lines".into()), Segment::Index(2), Segment::Key("a \"b\"\n".into())];
        let path = Path(segments.into());
        assert_eq!(path.to_string(), r#"lines[2]["a \"b\"\n"]"#);
        assert_eq!(Path::parse(&path.to_string()), Some(path));
    }

    #[test]
    fn an_open_bracket_or_an_empty_step_is_no_path() {
        for text in ["a[", "a[\"b]", "a..b", ".a", "a[0]b", r#"["\u{d800}"]"#] {
            assert_eq!(Path::parse(text), None, "{text}");
        }
    }
}
