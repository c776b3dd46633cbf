//! The answer to a request that is refused.

use axum::Extension;
use axum::http::{StatusCode, header::CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use selfsame::{Error, Violation};
use serde_json::{Map, Value as Json, json};
use std::fmt;

pub(crate) const PROBLEM_JSON: &str = "application/problem+json";

/// Why a request is refused. As a response it is a problem document of RFC 9457:
///
/// ```json
/// {
///   "type": "about:blank",
///   "title": "Unprocessable Entity",
///   "status": 422,
///   "violations": [{ "path": "age", "code": "range", "message": "must be at least 18", "params": { "min": "18" } }]
/// }
/// ```
///
/// | Status | Cause |
/// |---|---|
/// | 400 | A `syntax` violation |
/// | 422 | Any other violations |
/// | 413, 415 | The size or the content type, as in axum. The document has a `detail`, and no violations. |
///
/// A handler's own `selfsame::Error` becomes one by `?`. The response keeps the rejection among its extensions, so
/// that one middleware can translate or log them all.
#[derive(Clone, Debug)]
pub struct Rejection(Reason);

#[derive(Clone, Debug)]
enum Reason {
    Invalid(Error),
    /// The body was not read.
    Unread {
        status: StatusCode,
        detail: String,
    },
}

impl Rejection {
    pub(crate) fn unread(status: StatusCode, detail: String) -> Self {
        Self(Reason::Unread { status, detail })
    }

    pub(crate) fn expected(content_type: &str) -> Self {
        Self::unread(
            StatusCode::UNSUPPORTED_MEDIA_TYPE,
            format!("Expected request with `Content-Type: {content_type}`"),
        )
    }

    /// The violations. `None` if the content type or the size was refused.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        if let Reason::Invalid(error) = &self.0 { Some(error) } else { None }
    }

    /// Translates the violations, as [`Error::reword`] does.
    #[must_use]
    pub fn reword(self, wording: impl FnMut(&Violation) -> Option<String>) -> Self {
        if let Reason::Invalid(error) = self.0 { error.reword(wording).into() } else { self }
    }

    fn status(&self) -> StatusCode {
        match &self.0 {
            Reason::Unread { status, .. } => *status,
            Reason::Invalid(error) if error.violations().iter().any(|it| it.code() == "syntax") => {
                StatusCode::BAD_REQUEST
            }
            Reason::Invalid(_) => StatusCode::UNPROCESSABLE_ENTITY,
        }
    }
}

impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        Self(Reason::Invalid(error))
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Reason::Invalid(error) => error.fmt(f),
            Reason::Unread { detail, .. } => f.write_str(detail),
        }
    }
}

impl std::error::Error for Rejection {}

fn described(violation: &Violation) -> Json {
    let params: Map<_, _> = violation.params().map(|(name, value)| (name.into(), value.into())).collect();
    json!({ "path": violation.path(), "code": violation.code(), "message": violation.message(), "params": params })
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        let status = self.status();
        let violations: Json = self.error().into_iter().flat_map(Error::violations).map(described).collect();
        let mut problem = json!({
            "type": "about:blank",
            "title": status.canonical_reason().unwrap_or_default(),
            "status": status.as_u16(),
            "violations": violations,
        });
        if let Reason::Unread { detail, .. } = &self.0 {
            problem["detail"] = detail.as_str().into();
        }
        (status, [(CONTENT_TYPE, PROBLEM_JSON)], Extension(self), problem.to_string()).into_response()
    }
}
