//! Which patterns of the `regex` crate are patterns of JSON Schema too, whose dialect is that of ECMAScript.

pub(super) fn is_readable(pattern: &str) -> bool {
    let (mut rest, mut in_class) = (pattern, false);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_known = match c {
            '\\' => {
                let escaped = rest.chars().next().unwrap_or('\\');
                rest = rest.get(escaped.len_utf8()..).unwrap_or_default();
                is_known_escape(escaped, rest)
            }
            // Classes neither nest nor combine there, and one may be empty.
            '[' => !core::mem::replace(&mut in_class, true) && !rest.trim_start_matches('^').starts_with(']'),
            ']' => core::mem::take(&mut in_class),
            '&' | '-' | '~' if in_class => !rest.starts_with(c),
            '(' if !in_class => !rest.starts_with('?') || rest.starts_with("?:") || rest.starts_with("?<"),
            _ => true,
        };
        if !is_known {
            return false;
        }
    }
    true
}

fn is_known_escape(escaped: char, rest: &str) -> bool {
    match escaped {
        // A general category. The names of scripts and properties are spelled in other ways.
        'p' | 'P' => rest
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
            .is_some_and(|(name, _)| name.len() <= 2 && name.starts_with(['L', 'M', 'N', 'P', 'S', 'Z', 'C'])),
        'x' | 'b' => !rest.starts_with('{'),
        '<' | '>' => false,
        other => !other.is_alphanumeric() || "dDwWsSBfnrtvu".contains(other),
    }
}
