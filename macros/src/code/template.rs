//! The macro `code!`.

use super::{Code, Fragment};

/// As `quote!`: `#name` puts in a variable, and `#{expression}` any [`Fragment`]. The expression
/// must hold no braces. With `site=>` in front, errors in the code point there.
macro_rules! code {
    (@text $($token:tt)*) => {{
        #[allow(unused_mut, reason = "a template need not have holes")]
        let mut template = $crate::code::Template::new(stringify!($($token)*));
        $crate::code::fill_holes!(template $($token)*);
        template.finish()
    }};
    ($site:ident $(.$member:ident)* => $($token:tt)*) => { $crate::code::code!(@text $($token)*).at($site $(.$member)*) };
    ($($token:tt)*) => { $crate::code::code!(@text $($token)*) };
}

/// Looks at each token together with the one before it.
macro_rules! fill_holes {
    (@pairs $template:ident [$($before:tt)*] [$($token:tt)*]) => { $($crate::code::fill_hole!($template $before $token);)* };
    ($template:ident $($token:tt)*) => { $crate::code::fill_holes!(@pairs $template [; $($token)*] [$($token)* ;]) };
}

macro_rules! fill_hole {
    ($template:ident # $name:ident) => { $template.fill(&$name) };
    ($template:ident # { $value:expr }) => { $template.fill(&$value) };
    ($template:ident $before:tt ($($token:tt)*)) => { $crate::code::fill_holes!($template $($token)*) };
    ($template:ident $before:tt [$($token:tt)*]) => { $crate::code::fill_holes!($template $($token)*) };
    ($template:ident $before:tt {$($token:tt)*}) => { $crate::code::fill_holes!($template $($token)*) };
    ($template:ident $before:tt $token:tt) => {};
}

pub(crate) use {code, fill_hole, fill_holes};

/// The text of a `code!`, whose holes are filled from left to right.
pub struct Template {
    rest: &'static str,
    out: Code,
}

impl Template {
    pub fn new(text: &'static str) -> Self {
        Self { rest: text, out: Code::text(String::with_capacity(2 * text.len())) }
    }

    pub fn fill(&mut self, fragment: &dyn Fragment) {
        let (start, end) = next_hole(self.rest.as_bytes());
        self.out.text.push_str(self.rest.split_at(start).0);
        self.out.text.push(' ');
        fragment.append_to(&mut self.out);
        self.out.text.push(' ');
        self.rest = self.rest.split_at(end).1;
    }

    pub fn finish(mut self) -> Code {
        self.out.text.push_str(self.rest);
        self.out
    }
}

/// Slice patterns, unlike iterators, are fast without optimisation.
fn next_hole(text: &[u8]) -> (usize, usize) {
    let mut rest = text;
    while let [first, after @ ..] = rest {
        let start = text.len() - rest.len();
        rest = after;
        if *first != b'#' {
            continue;
        }
        while let [b' ' | b'\n', after @ ..] = rest {
            rest = after;
        }
        if let [b'{', ..] = rest {
            return (start, text.len() - rest.len() + rest.iter().take_while(|byte| **byte != b'}').count() + 1);
        }
        let name = rest.len();
        while let [b'a'..=b'z' | b'0'..=b'9' | b'_', after @ ..] = rest {
            rest = after;
        }
        if rest.len() < name {
            return (start, text.len() - rest.len());
        }
    }
    (text.len(), text.len())
}
