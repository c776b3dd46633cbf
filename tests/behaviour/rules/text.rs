//! `email`, `url`, and patterns that are constants.

use crate::support::for_all;
use selfsame::Value;

#[derive(Value)]
struct Email(#[value(coerce, email)] String);

/// Each verdict follows from the grammar of a valid email address in the HTML standard.
#[test]
fn an_email_is_what_the_html_standard_says() {
    let label = "a".repeat(63);
    let valid =
        ["a@b", "a.b+c@example.org", ".a..@1.2", "!#$%&'*+/=?^_`{|}~-@x-y.z", "A@B.C", &format!("a@{label}.{label}")];
    let invalid =
        ["", "a", "@b", "a@", "a@@b", "a@b@c", "a b@c", " a@b", "a@b\n", "a@-b", "a@b-", "a@b..c", "a@.b", "a@b."];
    let exotic =
        ["\"a\"@b", "a@[127.0.0.1]", "a(c)@b", "é@b", "a@é", "a@b_c", "a,b@c", "a\\@b", &format!("a@{label}a")];
    assert_eq!(valid.iter().find(|text| Email::new(**text).is_err()), None);
    assert_eq!(invalid.iter().chain(&exotic).find(|text| Email::new(**text).is_ok()), None);
}

#[test]
fn an_email_agrees_with_that_grammar_as_a_pattern() {
    const LABEL: &str = "[[:alnum:]]([[:alnum:]-]{0,61}[[:alnum:]])?";

    #[derive(Value)]
    struct Reference(
        #[value(coerce, pattern = format!(r"[[:alnum:].!#$%&'*+/=?^_`{{|}}~-]+@{LABEL}(\.{LABEL})*").leak())] String,
    );

    for_all(3000, "([a.]|[ -~]){0,3}@?([a1.-]{0,5}|[a.]{0,2}[ -~])", |text| {
        assert_eq!(Email::new(&text).is_ok(), Reference::new(&text).is_ok(), "{text:?}");
    });
}

/// Each verdict is that of the URL Standard's parser, given no base.
#[test]
fn a_url_is_what_the_url_standard_parses() {
    #[derive(Value)]
    struct Link(#[value(coerce, url)] String);

    let valid = [
        "https://example.org",
        "mailto:a@b",
        "file:///a",
        "http://[::1]:80/a?b#c",
        "https://bücher.example",
        "http:example.org",
        "a:",
    ];
    let invalid = [
        "",
        "example.org",
        "/a",
        "//example.org",
        "https://",
        "http://a b",
        "http://a:65536",
        "http://[::1",
        "1a://b",
        "http://1.2.3.4.5",
    ];
    assert_eq!(valid.iter().find(|text| Link::new(**text).is_err()), None);
    assert_eq!(invalid.iter().find(|text| Link::new(**text).is_ok()), None);
}

#[test]
#[should_panic = "the pattern of `code` is invalid"]
fn a_bad_constant_pattern_names_its_field() {
    const BROKEN: &str = "a)(b";

    #[derive(Value)]
    struct Part {
        #[value(coerce, pattern = BROKEN)]
        code: String,
    }

    let _ = Part::new("ab");
}
