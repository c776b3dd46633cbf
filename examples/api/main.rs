//! A JSON service on loopback: `cargo run --example api -- [PORT]`.
//!
//! | Request | Answer |
//! |---|---|
//! | `POST /users` | 201 and the user, or 422 and every problem |
//! | `GET /users/{id}` | the user |
//! | `PATCH /users/{id}` | the user after a merge patch, or 422 |
//! | `GET /schema` | the JSON Schema of a user |
//!
//! Problems are worded in English or German, as `Accept-Language` asks.

mod language;
mod problems;
mod routes;
mod user;

use std::net::Ipv4Addr;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let port = std::env::args().nth(1).map_or(Ok(3000), |port| port.parse())?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, routes::router()).await?)
}
