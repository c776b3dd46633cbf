//! The derives for sqlx. They name the user's own sqlx, by the path that the user typed.

mod column;
mod row;

use super::context::Context;
use crate::tokens::Append;
use proc_macro2::TokenStream;

pub fn sqlx(cx: &Context) -> TokenStream {
    let mut out = TokenStream::new();
    if let Some(field) = cx.column_field() {
        out.add(cx.sqlx.of_type.as_ref().map(|derive| column::of_type(cx, field, &derive.krate)));
        out.add(cx.sqlx.array.as_ref().map(|derive| column::array(cx, field, &derive.krate)));
    }
    out.add(cx.sqlx.row.as_ref().map(|derive| row::from_row(cx, &derive.krate)));
    out
}
