//! A service on axum, sqlx and utoipa: `cargo run --example api -- [PORT]`. It listens on loopback, and keeps its users
//! in an SQLite database in memory.
//!
//! | Request | Answer |
//! |---|---|
//! | `POST /users` | 201 and the user, or 422 and every problem |
//! | `GET /users?minAge=18&limit=10` | The users that match |
//! | `GET /users/{id}` | The user |
//! | `PATCH /users/{id}` | The user after a merge patch |
//! | `POST /sign-up` | A redirect to the user that an HTML form has made |
//! | `GET /openapi.json` | The OpenAPI document |
//!
//! Problems are worded in English or German, as `Accept-Language` asks.

mod database;
mod error;
mod language;
mod routes;
mod user;

use std::net::Ipv4Addr;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let port = std::env::args().nth(1).map_or(Ok(3000), |port| port.parse())?;
    let router = routes::router(database::Database::open().await?);
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, router).await?)
}
