//! The answer to a request that is refused.

use crate::language::Language;
use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use selfsame::Error;
use serde_json::{Map, json};

pub enum Refusal {
    NotFound,
    Invalid(Error, Language),
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let Self::Invalid(error, language) = self else { return StatusCode::NOT_FOUND.into_response() };
        let error = error.reword(|violation| language.message(violation));
        let violations = error.violations().iter().map(|violation| {
            let params: Map<_, _> = violation.params().map(|(name, value)| (name.into(), value.into())).collect();
            json!({ "path": violation.path().to_string(), "code": violation.code(), "message": violation.message(), "params": params })
        });
        let headers = [(header::CONTENT_LANGUAGE, language.tag()), (header::VARY, "accept-language")];
        (StatusCode::UNPROCESSABLE_ENTITY, headers, Json(json!({ "violations": Vec::from_iter(violations) })))
            .into_response()
    }
}
