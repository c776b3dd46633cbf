//! selfsame beside the real axum, sqlx and utoipa.

mod extractors;
mod openapi;
mod parameters;
mod postgres;
mod row_attributes;
mod rows;
