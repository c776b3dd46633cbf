//! The language of a request, and the messages in it.

use axum::extract::FromRequestParts;
use axum::http::{header, request::Parts};
use selfsame::Violation;
use std::convert::Infallible;

#[derive(Clone, Copy)]
pub enum Language {
    English,
    German,
}

impl Language {
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::German => "de",
        }
    }

    /// The one that `Accept-Language` weighs highest. Of equal ones, the first.
    fn preferred(header: &str) -> Option<Self> {
        let weighed = header.rsplit(',').filter_map(|entry| {
            let (range, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
            let weight: f32 = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
            let language = match range.trim().split('-').next()?.to_ascii_lowercase().as_str() {
                "en" | "*" => Self::English,
                "de" => Self::German,
                _ => return None,
            };
            (weight > 0.0).then_some((language, weight))
        });
        weighed.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(language, _)| language)
    }

    /// `None` keeps the message of selfsame, which is English.
    pub fn message(self, violation: &Violation) -> Option<String> {
        match self {
            Self::English => None,
            Self::German => Some(german(violation)),
        }
    }
}

impl<S: Sync> FromRequestParts<S> for Language {
    type Rejection = Infallible;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let header = request.headers.get(header::ACCEPT_LANGUAGE).and_then(|header| header.to_str().ok());
        Ok(header.and_then(Self::preferred).unwrap_or(Self::English))
    }
}

fn german(violation: &Violation) -> String {
    let param = |name| violation.param(name);
    match (violation.code(), param("min"), param("max")) {
        ("range", Some(min), Some(max)) => format!("muss zwischen {min} und {max} liegen"),
        ("length", Some(min), Some(max)) => format!("muss eine Länge von {min} bis {max} haben"),
        ("length", Some("1"), None) => "darf nicht leer sein".into(),
        ("length", None, Some(max)) => format!("darf höchstens die Länge {max} haben"),
        ("one_of", ..) if let Some(allowed) = param("allowed") => format!("muss einer dieser Werte sein: {allowed}"),
        ("pattern", ..) if let Some(pattern) = param("pattern") => format!("muss dem Muster {pattern} entsprechen"),
        ("unknown", ..) if let Some(name) = param("suggestion") => format!("ist unbekannt; meinten Sie „{name}“?"),
        ("unknown", ..) => "darf hier nicht angegeben werden".into(),
        ("email", ..) => "muss eine E-Mail-Adresse sein".into(),
        ("url", ..) => "muss eine vollständige URL sein".into(),
        ("insecure", ..) => "muss mit https:// beginnen".into(),
        ("unique" | "duplicate", ..) => "kommt mehrfach vor".into(),
        ("missing", ..) => "fehlt".into(),
        ("type", ..) => "hat den falschen Typ".into(),
        ("syntax", ..) => "ist kein gültiges JSON".into(),
        ("limit", ..) => "ist zu tief verschachtelt oder hat zu viele Fehler".into(),
        _ => "ist ungültig".into(),
    }
}
