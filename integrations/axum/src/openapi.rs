//! A [`Rejection`] in an OpenAPI document.

use crate::Rejection;
use crate::rejection::PROBLEM_JSON;
use std::collections::BTreeMap;
use utoipa::openapi::{Content, RefOr, Response, Schema};
use utoipa::{IntoResponses, PartialSchema, ToSchema};

/// Why the request is refused, as RFC 9457 has it.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes the document")]
struct Problem {
    r#type: String,
    title: String,
    status: u16,
    /// What is wrong with the content type or the size.
    #[schema(nullable = false)]
    detail: Option<String>,
    #[schema(inline)]
    violations: Vec<Violation>,
}

/// One problem with one part of the request.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes the document")]
struct Violation {
    /// Where it is, such as `lines[2].quantity`. It is empty for the whole.
    path: String,
    /// Its kind, for programs.
    code: String,
    /// The same for people.
    message: String,
    /// What the rule asks for, such as `min` and `max`.
    params: BTreeMap<String, String>,
}

impl PartialSchema for Rejection {
    fn schema() -> RefOr<Schema> {
        Problem::schema()
    }
}

impl ToSchema for Rejection {}

/// Write `responses(Rejection)` in `#[utoipa::path]` for all the statuses that it can have.
impl IntoResponses for Rejection {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        let statuses = [
            ("400", "The request is malformed."),
            ("413", "The body is too large."),
            ("415", "The body has another content type."),
            ("422", "The request breaks rules."),
        ];
        let response = |description| {
            Response::builder()
                .description(description)
                .content(PROBLEM_JSON, Content::new(Some(Self::schema())))
                .build()
        };
        statuses.into_iter().map(|(status, description)| (status.to_owned(), response(description).into())).collect()
    }
}
