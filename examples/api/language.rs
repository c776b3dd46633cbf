//! The language of a request, and the messages in it.

use axum::extract::Request;
use axum::http::header::{ACCEPT_LANGUAGE, CONTENT_LANGUAGE, VARY};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use selfsame::Violation;
use selfsame_axum::Rejection;

/// Words the response anew, if it is a rejection.
pub async fn translate(request: Request, next: Next) -> Response {
    let asked = request.headers().get(ACCEPT_LANGUAGE).and_then(|header| header.to_str().ok());
    let language = asked.and_then(Language::preferred).unwrap_or(Language::English);
    let mut response = next.run(request).await;
    let Some(rejection) = response.extensions_mut().remove::<Rejection>() else { return response };
    let headers = [(CONTENT_LANGUAGE, language.tag()), (VARY, "accept-language")];
    (headers, rejection.reword(|violation| language.message(violation))).into_response()
}

#[derive(Clone, Copy)]
enum Language {
    English,
    German,
}

impl Language {
    fn tag(self) -> &'static str {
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
    fn message(self, violation: &Violation) -> Option<String> {
        match self {
            Self::English => None,
            Self::German => Some(german(violation)),
        }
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
        ("terms", ..) => "muss angenommen werden".into(),
        ("syntax", ..) => "ist nicht lesbar".into(),
        ("limit", ..) => "ist zu tief verschachtelt oder hat zu viele Fehler".into(),
        _ => "ist ungültig".into(),
    }
}
