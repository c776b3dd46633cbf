//! The handlers, over a list of users in memory.

use crate::language::Language;
use crate::problems::Refusal;
use crate::user::User;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use axum::routing::{get, post};
use axum::{Json, Router};
use std::sync::Arc;
use tokio::sync::Mutex;

type Users = State<Arc<Mutex<Vec<User>>>>;

pub fn router() -> Router {
    Router::new()
        .route("/users", post(create))
        .route("/users/{id}", get(show).patch(change))
        .route("/schema", get(async || Json(schemars::schema_for!(User))))
        .with_state(Arc::default())
}

async fn create(State(users): Users, language: Language, body: Bytes) -> Result<impl IntoResponse, Refusal> {
    let user: User = selfsame::load_json(&body).map_err(|error| Refusal::Invalid(error, language))?;
    let mut users = users.lock().await;
    let location = format!("/users/{}", users.len());
    users.push(user.clone());
    Ok((StatusCode::CREATED, [(header::LOCATION, location)], Json(user)))
}

async fn show(State(users): Users, Path(id): Path<usize>) -> Result<Json<User>, Refusal> {
    users.lock().await.get(id).cloned().map(Json).ok_or(Refusal::NotFound)
}

async fn change(
    State(users): Users,
    Path(id): Path<usize>,
    language: Language,
    body: Bytes,
) -> Result<Json<User>, Refusal> {
    let mut users = users.lock().await;
    let user = users.get_mut(id).ok_or(Refusal::NotFound)?;
    *user = selfsame::patch_json(user, &body).map_err(|error| Refusal::Invalid(error, language))?;
    Ok(Json(user.clone()))
}
