//! A JSON service on loopback: `cargo run --example api -- [PORT]`.
//!
//! | Request | Answer |
//! |---|---|
//! | `POST /users` | 201 and the user, or 422 and every violation |
//! | `GET /users/{id}` | the user |
//! | `PATCH /users/{id}` | the user after a merge patch, or 422 |
//! | `GET /schema` | the JSON Schema of a user |

use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use selfsame::{Error, Value};
use serde_json::de::{Deserializer, SliceRead};
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex};

/// Someone with an account.
#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct User {
    /// As shown to others.
    #[value(normalize(trim), length = 1..=40)]
    display_name: String,
    #[value(range = 13..=120)]
    age: u8,
    #[value(default = "en", coerce, length = 2..=5)]
    language: String,
    address: Option<Address>,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
#[serde(deny_unknown_fields)]
struct Address {
    #[value(length = 1..)]
    street: String,
    #[value(length = 1..)]
    city: String,
}

type Users = State<Arc<Mutex<Vec<User>>>>;

enum Refusal {
    NotFound,
    Invalid(Error),
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        match self {
            Self::NotFound => StatusCode::NOT_FOUND.into_response(),
            Self::Invalid(error) => (StatusCode::UNPROCESSABLE_ENTITY, Json(error)).into_response(),
        }
    }
}

/// Runs `read` on the body, which must hold nothing after the document.
fn from_body(
    body: &[u8],
    read: impl FnOnce(&mut Deserializer<SliceRead>) -> Result<User, Error>,
) -> Result<User, Refusal> {
    let mut json = Deserializer::from_slice(body);
    let user = read(&mut json).map_err(Refusal::Invalid)?;
    json.end().map_err(|error| Refusal::Invalid(Error::at("", error)))?;
    Ok(user)
}

async fn create(State(users): Users, body: Bytes) -> Result<impl IntoResponse, Refusal> {
    let user = from_body(&body, |json| selfsame::load(json))?;
    let mut users = users.lock().unwrap();
    let location = format!("/users/{}", users.len());
    users.push(user.clone());
    Ok((StatusCode::CREATED, [(header::LOCATION, location)], Json(user)))
}

async fn show(State(users): Users, Path(id): Path<usize>) -> Result<Json<User>, Refusal> {
    users.lock().unwrap().get(id).cloned().map(Json).ok_or(Refusal::NotFound)
}

async fn change(State(users): Users, Path(id): Path<usize>, body: Bytes) -> Result<Json<User>, Refusal> {
    let mut users = users.lock().unwrap();
    let user = users.get_mut(id).ok_or(Refusal::NotFound)?;
    *user = from_body(&body, |json| selfsame::patch(user, json))?;
    Ok(Json(user.clone()))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let port = std::env::args().nth(1).map_or(Ok(3000), |port| port.parse())?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}", listener.local_addr()?);
    let routes = Router::new()
        .route("/users", post(create))
        .route("/users/{id}", get(show).patch(change))
        .route("/schema", get(async || Json(schemars::schema_for!(User))));
    Ok(axum::serve(listener, routes.with_state(Arc::default())).await?)
}
