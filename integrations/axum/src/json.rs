//! The extractors for a body of JSON.

use crate::Rejection;
use axum::body::Bytes;
use axum::extract::{FromRequest, OptionalFromRequest, Request};
use axum::http::header::CONTENT_TYPE;
use mime::Mime;
use serde::de::DeserializeOwned;
use std::fmt;

/// A request body, read by [`selfsame::load_json`].
///
/// It checks the content type and the size as `axum::Json` does. As an `Option`, it is `None` for a request without a
/// content type.
#[derive(Clone, Copy, Debug, Default)]
pub struct Json<T>(pub T);

/// The content type, if it is `application/json` or ends in `+json`.
fn json_type(request: &Request) -> Option<Mime> {
    let given: Mime = request.headers().get(CONTENT_TYPE)?.to_str().ok()?.parse().ok()?;
    let is_json = given.subtype() == mime::JSON || given.suffix() == Some(mime::JSON);
    (given.type_() == mime::APPLICATION && is_json).then_some(given)
}

async fn body<S: Send + Sync>(request: Request, state: &S) -> Result<Bytes, Rejection> {
    let bytes = <Bytes as FromRequest<S>>::from_request(request, state).await;
    bytes.map_err(|refusal| Rejection::unread(refusal.status(), refusal.body_text()))
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        json_type(&request).ok_or_else(|| Rejection::expected("application/json"))?;
        Ok(Self(selfsame::load_json(&body(request, state).await?)?))
    }
}

impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

/// The body of a JSON Merge Patch (RFC 7396), sent as `application/merge-patch+json` or as JSON.
///
/// ```
/// use selfsame_axum::{Patch, Rejection};
///
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Settings {
///     #[value(range = 1..=100)]
///     page_size: u8,
/// }
///
/// async fn change(patch: Patch) -> Result<String, Rejection> {
///     let settings = patch.apply(&Settings::new(20)?)?;
///     Ok(settings.page_size().to_string())
/// }
/// ```
#[derive(Clone)]
pub struct Patch(Bytes);

impl Patch {
    /// Returns a copy of `value` with the patch applied, by [`selfsame::patch_json`].
    ///
    /// # Errors
    ///
    /// Every problem of the patch, or of the value that it would give.
    pub fn apply<T: selfsame::__private::serde::Patch>(&self, value: &T) -> Result<T, Rejection> {
        Ok(selfsame::patch_json(value, &self.0)?)
    }
}

/// It leaves out the body, which may hold a secret.
impl fmt::Debug for Patch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Patch").finish_non_exhaustive()
    }
}

impl<S: Send + Sync> FromRequest<S> for Patch {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        // A JSON Patch of RFC 6902 is JSON too, but means something else.
        let given = json_type(&request).filter(|given| given.subtype() != "json-patch");
        given.ok_or_else(|| Rejection::expected("application/merge-patch+json"))?;
        body(request, state).await.map(Self)
    }
}
