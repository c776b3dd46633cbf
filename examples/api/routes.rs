//! The handlers, and their OpenAPI document.

use crate::database::Database;
use crate::error::ApiError;
use crate::language;
use crate::user::{Profile, Search, SignUp, User};
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, State};
use axum::http::{StatusCode, header::LOCATION};
use axum::response::{IntoResponse, Redirect};
use axum::routing::{get, post};
use axum::{Router, middleware};
use selfsame::new;
use selfsame_axum::{Form, Json, Patch, Query, Rejection};
use utoipa::OpenApi;

#[derive(OpenApi)]
#[openapi(paths(create, list, show, change, sign_up))]
struct Api;

pub fn router(database: Database) -> Router {
    Router::new()
        .route("/users", post(create).get(list))
        .route("/users/{id}", get(show).patch(change))
        .route("/sign-up", post(sign_up))
        .route("/openapi.json", get(async || axum::Json(Api::openapi())))
        .layer(middleware::from_fn(language::translate))
        .with_state(database)
}

type Id = Result<Path<i64>, PathRejection>;
type Answer<T> = Result<axum::Json<T>, ApiError>;

#[utoipa::path(post, path = "/users", request_body = Profile, responses((status = 201, body = User, description = "The new user"), Rejection))]
async fn create(State(database): State<Database>, Json(profile): Json<Profile>) -> Result<impl IntoResponse, ApiError> {
    let user = database.insert(&profile).await?;
    Ok((StatusCode::CREATED, [(LOCATION, format!("/users/{}", user.id()))], axum::Json(user)))
}

#[utoipa::path(get, path = "/users", params(Search), responses((status = 200, body = [User], description = "The users that match"), Rejection))]
async fn list(State(database): State<Database>, Query(search): Query<Search>) -> Answer<Vec<User>> {
    Ok(axum::Json(database.search(&search).await?))
}

#[utoipa::path(
    get,
    path = "/users/{id}",
    params(("id" = i64, Path)),
    responses((status = 200, body = User, description = "The user"), (status = 404, description = "No such user")),
)]
async fn show(State(database): State<Database>, id: Id) -> Answer<User> {
    Ok(axum::Json(database.user(id?.0).await?))
}

#[utoipa::path(
    patch,
    path = "/users/{id}",
    params(("id" = i64, Path)),
    request_body(content = Object, content_type = "application/merge-patch+json", description = "A merge patch of a `Profile`"),
        responses((status = 200, body = User, description = "The changed user"), (status = 404, description = "No such user"), Rejection),
)]
async fn change(State(database): State<Database>, id: Id, patch: Patch) -> Answer<User> {
    database.update(id?.0, |profile| Ok(patch.apply(profile)?)).await.map(axum::Json)
}

#[utoipa::path(
    post,
    path = "/sign-up",
    request_body(content = SignUp, content_type = "application/x-www-form-urlencoded"),
    responses((status = 303, description = "A redirect to the new user"), Rejection),
)]
async fn sign_up(State(database): State<Database>, Form(form): Form<SignUp>) -> Result<Redirect, ApiError> {
    let profile = new!(Profile { display_name: form.name().clone(), email: form.email().clone(), age: form.age() })?;
    Ok(Redirect::to(&format!("/users/{}", database.insert(&profile).await?.id())))
}
