//! The extractors for URL-encoded pairs.

use crate::Rejection;
use axum::extract::{FromRequest, FromRequestParts, RawForm, Request};
use axum::http::request::Parts;
use percent_encoding::percent_decode;
use selfsame::Error;
use serde::de::DeserializeOwned;

/// The query of the URL, read by [`selfsame::load_text`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Query<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Rejection;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Rejection> {
        Ok(Self(load(request.uri.query().unwrap_or_default().as_bytes())?))
    }
}

/// A form, read by [`selfsame::load_text`].
///
/// As with `axum::Form`, it is the query of a `GET` request, and otherwise a body of the type
/// `application/x-www-form-urlencoded`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        let form = RawForm::from_request(request, state).await;
        let RawForm(bytes) = form.map_err(|refusal| Rejection::unread(refusal.status(), refusal.body_text()))?;
        Ok(Self(load(&bytes)?))
    }
}

fn load<T: DeserializeOwned>(encoded: &[u8]) -> Result<T, Error> {
    let mut pairs = Vec::new();
    for pair in encoded.split(|byte| *byte == b'&').filter(|pair| !pair.is_empty()) {
        let mut parts = pair.splitn(2, |byte| *byte == b'=');
        let key = decode(parts.next().unwrap_or_default())?;
        let value = decode(parts.next().unwrap_or_default())?;
        pairs.push((key, value));
    }
    selfsame::load_text(pairs)
}

/// Bytes that are not UTF-8 are refused. To replace them would store other text than was sent.
fn decode(encoded: &[u8]) -> Result<String, Error> {
    let spaced: Vec<u8> = encoded.iter().map(|byte| if *byte == b'+' { b' ' } else { *byte }).collect();
    let text = percent_decode(&spaced).decode_utf8();
    text.map(String::from).map_err(|_| Error::at("", "is not valid UTF-8").with_code("syntax"))
}
