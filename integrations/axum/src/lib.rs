//! Extractors for [axum] that check a request by the rules of [selfsame], and list every problem.
//!
//! Import [`Json`], [`Query`] and [`Form`] in place of axum's, and take a [`Patch`] for a partial update. A request that
//! is refused gets a problem document of RFC 9457; see [`Rejection`]. For responses, go on using `axum::Json`.
//!
//! ```
//! use axum::{Router, routing::post};
//! use selfsame_axum::Json;
//!
//! #[derive(selfsame::Value)]
//! #[value(derive(Deserialize))]
//! struct SignUp {
//!     #[value(email)]
//!     email: String,
//!     #[value(range = 18..)]
//!     age: u8,
//! }
//!
//! async fn sign_up(Json(form): Json<SignUp>) -> String {
//!     format!("welcome, {}", form.email())
//! }
//!
//! let app: Router = Router::new().route("/sign-up", post(sign_up));
//! ```
//!
//! With the feature `utoipa`, [`Rejection`] describes itself in an OpenAPI document.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs)]

mod json;
#[cfg(feature = "utoipa")]
mod openapi;
mod rejection;
mod text;

pub use json::{Json, Patch};
pub use rejection::Rejection;
pub use text::{Form, Query};

macro_rules! wrappers {
    ($($name:ident)*) => {$(
        impl<T> std::ops::Deref for $name<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> std::ops::DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )*};
}

wrappers!(Json Query Form);
