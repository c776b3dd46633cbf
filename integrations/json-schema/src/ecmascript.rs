//! Translating a pattern of the `regex` crate into ECMAScript with the flag `u`, the dialect of JSON Schema.
//!
//! The two spell some things differently, and give `.`, `\d`, `\s` and `\w` different meanings. So a pattern is parsed
//! and written anew. Each function gives `None` for syntax that has no plain counterpart.

use alloc::{format, string::String};
use regex_syntax::ast::{self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem, ClassUnicodeKind};
use regex_syntax::ast::{RepetitionKind, RepetitionRange};

// The members of `\s` and `\w`. They name only general categories, which more engines know than other properties.
const SPACE: &str = r"\t-\r\x85\p{Z}";
const WORD: &str = "\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}\u{200c}\u{200d}Ⓐ-ⓩ🄰-🅉🅐-🅩🅰-🆉";

const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Co Cn";

/// A pattern that matches the texts which `pattern` matches as a whole.
pub(super) fn translate(pattern: &str) -> Option<String> {
    let parsed = ast::parse::Parser::new().parse(pattern).ok()?;
    Some(format!("^(?:{})$", expression(&parsed)?))
}

fn expression(ast: &Ast) -> Option<String> {
    Some(match ast {
        Ast::Empty(_) => String::new(),
        Ast::Flags(_) => return None,
        Ast::Literal(literal) => character(literal.c),
        Ast::Dot(_) => r"[^\n]".into(),
        Ast::Assertion(assertion) => match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText => "^".into(),
            AssertionKind::EndLine | AssertionKind::EndText => "$".into(),
            _ => return None,
        },
        Ast::ClassUnicode(class) => category(class)?,
        Ast::ClassPerl(class) => match class.kind {
            ClassPerlKind::Digit => shorthand(class)?.into(),
            ClassPerlKind::Space => bracketed(SPACE, class.negated),
            ClassPerlKind::Word => bracketed(WORD, class.negated),
        },
        Ast::ClassBracketed(class) => match &class.kind {
            ClassSet::Item(item) => bracketed(&members(item)?, class.negated),
            ClassSet::BinaryOp(_) => return None,
        },
        Ast::Repetition(repetition) => repeated(repetition)?,
        Ast::Group(group) => match group.flags() {
            Some(flags) if !flags.items.is_empty() => return None,
            Some(_) => format!("(?:{})", expression(&group.ast)?),
            None => format!("({})", expression(&group.ast)?),
        },
        Ast::Alternation(alternation) => {
            alternation.asts.iter().map(expression).collect::<Option<alloc::vec::Vec<_>>>()?.join("|")
        }
        Ast::Concat(concat) => concat.asts.iter().map(expression).collect::<Option<_>>()?,
    })
}

/// Greed is dropped, since it does not change which texts match.
fn repeated(repetition: &ast::Repetition) -> Option<String> {
    let operand = expression(&repetition.ast)?;
    let quantifier = match &repetition.op.kind {
        RepetitionKind::ZeroOrOne => "?".into(),
        RepetitionKind::ZeroOrMore => "*".into(),
        RepetitionKind::OneOrMore => "+".into(),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => format!("{{{count}}}"),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => format!("{{{least},}}"),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => format!("{{{least},{most}}}"),
    };
    let needs_group = matches!(*repetition.ast, Ast::Repetition(_) | Ast::Assertion(_));
    Some(if needs_group { format!("(?:{operand}){quantifier}") } else { operand + &quantifier })
}

fn bracketed(members: &str, is_negated: bool) -> String {
    format!("[{}{members}]", if is_negated { "^" } else { "" })
}

/// What stands between the brackets of a class.
fn members(item: &ClassSetItem) -> Option<String> {
    Some(match item {
        ClassSetItem::Empty(_) => String::new(),
        ClassSetItem::Literal(literal) => member(literal.c),
        ClassSetItem::Range(range) => format!("{}-{}", member(range.start.c), member(range.end.c)),
        ClassSetItem::Unicode(class) => category(class)?,
        ClassSetItem::Perl(class) => shorthand(class)?.into(),
        ClassSetItem::Union(union) => union.items.iter().map(members).collect::<Option<_>>()?,
        ClassSetItem::Ascii(_) | ClassSetItem::Bracketed(_) => return None,
    })
}

/// `\d` and its like, as members of a class.
fn shorthand(class: &ast::ClassPerl) -> Option<&'static str> {
    match (&class.kind, class.negated) {
        (ClassPerlKind::Digit, false) => Some(r"\p{Nd}"),
        (ClassPerlKind::Digit, true) => Some(r"\P{Nd}"),
        (ClassPerlKind::Space, false) => Some(SPACE),
        (ClassPerlKind::Word, false) => Some(WORD),
        (ClassPerlKind::Space | ClassPerlKind::Word, true) => None,
    }
}

fn category(class: &ast::ClassUnicode) -> Option<String> {
    let name = match &class.kind {
        ClassUnicodeKind::OneLetter(letter) => String::from(*letter),
        ClassUnicodeKind::Named(name) => name.clone(),
        ClassUnicodeKind::NamedValue { .. } => return None,
    };
    let escape = if class.negated { 'P' } else { 'p' };
    CATEGORIES.split(' ').any(|known| known == name).then(|| format!(r"\{escape}{{{name}}}"))
}

/// A character outside a class. Under the flag `u`, a backslash may stand only before those with a meaning.
fn character(c: char) -> String {
    match c {
        '^' | '$' | '\\' | '.' | '*' | '+' | '?' | '(' | ')' | '[' | ']' | '{' | '}' | '|' => format!(r"\{c}"),
        _ if c.is_control() => format!(r"\x{:02x}", u32::from(c)),
        _ => c.into(),
    }
}

/// A character inside a class.
fn member(c: char) -> String {
    match c {
        '^' | '\\' | '[' | ']' | '-' => format!(r"\{c}"),
        // Doubled, these are operators to some engines.
        '&' | '~' => format!(r"\x{:02x}", u32::from(c)),
        _ if c.is_control() => character(c),
        _ => c.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::translate;

    #[test]
    fn a_pattern_is_anchored_and_keeps_the_digits_of_every_script() {
        assert_eq!(translate(r"a|\d+").as_deref(), Some(r"^(?:a|\p{Nd}+)$"));
    }

    #[test]
    fn a_pattern_that_would_change_its_meaning_is_left_out() {
        for pattern in ["(?i)a", r"\ba", "[a-z&&[^b]]"] {
            assert_eq!(translate(pattern), None, "{pattern}");
        }
    }
}
