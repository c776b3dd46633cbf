//! Reading the body of a request, and answering one that is refused.

use crate::language::Language;
use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use selfsame::Error;
use serde::de::DeserializeOwned;
use serde_json::de::{Deserializer, SliceRead};
use serde_json::{Map, json};

/// Runs `read` on the body, which must hold nothing after the document.
pub fn whole<T>(body: &[u8], read: impl FnOnce(&mut Deserializer<SliceRead>) -> Result<T, Error>) -> Result<T, Error> {
    let mut json = Deserializer::from_slice(body);
    let value = read(&mut json)?;
    json.end().map_err(Error::syntax)?;
    Ok(value)
}

pub fn from_json<T: DeserializeOwned>(body: &[u8]) -> Result<T, Error> {
    selfsame::load_with(|pass| whole(body, |json| pass.read(json)))
}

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
