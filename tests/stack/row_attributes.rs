//! Each `#[sqlx(..)]` attribute does what it does under sqlx's own derive.

#![allow(dead_code, reason = "only `Debug` reads the fields")]

use crate::rows::{database, refusal, row};
use sqlx::{FromRow, Sqlite, Type};

/// Declares the struct twice, as `ours::It` and `theirs::It`.
macro_rules! twins {
    ($derive:ident $(#[$attribute:meta])* struct $($body:tt)*) => {
        mod ours {
            #[derive(selfsame::Value)]
            #[value(only(Debug), derive(sqlx::$derive))]
            $(#[$attribute])*
            pub struct $($body)*
        }
        mod theirs {
            #[derive(Debug, sqlx::$derive)]

            $(#[$attribute])*
            pub struct $($body)*
        }
    };
}

/// Both read the first row, and agree on each other one.
macro_rules! agree {
    ($($columns:expr),*) => {{
        let shown = |read: sqlx::Result<String>| read.unwrap_or_else(|error| refusal::<()>(Err(error)));
        for (at, columns) in [$($columns),*].into_iter().enumerate() {
            let row = row(columns).await;
            let ours = ours::It::from_row(&row).map(|it| format!("{it:?}"));
            assert!(at > 0 || ours.is_ok(), "{ours:?}");
            assert_eq!(shown(ours), shown(theirs::It::from_row(&row).map(|it| format!("{it:?}"))), "{columns}");
        }
    }};
}

#[tokio::test]
async fn rename_and_raw_names() {
    twins!(FromRow struct It { #[sqlx(rename = "b")] a: u8, r#type: Option<u8> });
    agree!("1 b, 2 type", "1 a, 2 type", "1 b, NULL type", "1 b", "'x' b, 2 type");
}

#[tokio::test]
async fn rename_all() {
    macro_rules! cases {
        ($($case:tt $columns:literal)*) => {$({
            twins!(FromRow #[sqlx(rename_all = $case)] struct It { line_2b_id: u8, #[sqlx(rename = "as_IS")] b: u8 });
            agree!(concat!($columns, ", 2 as_IS"), "1 line_2b_id, 2 as_IS");
        })*};
    }
    cases! {
        "lowercase" "1 line_2b_id"
        "UPPERCASE" "1 LINE_2B_ID"
        "snake_case" "1 line_2b_id"
        "SCREAMING_SNAKE_CASE" "1 LINE_2B_ID"
        "kebab-case" "1 `line-2b-id`"
        "camelCase" "1 line2bId"
        "PascalCase" "1 Line2bId"
    }
}

#[tokio::test]
async fn default_and_skip_on_a_field() {
    twins!(FromRow struct It { #[sqlx(default)] a: u8, #[sqlx(default)] b: Option<u8>, #[sqlx(skip)] c: Vec<char> });
    agree!("0 other", "1 a, 2 b, 3 c", "'x' a", "NULL b");
}

#[tokio::test]
async fn default_on_the_type() {
    twins!(FromRow #[sqlx(default)] struct It { pub a: u8, pub b: Option<u8>, #[sqlx(default)] pub c: u8, #[sqlx(skip)] pub d: u8 });
    macro_rules! defaults {
        ($($it:ty)*) => {$(
            impl Default for $it {
                fn default() -> Self {
                    Self { a: 5, b: Some(6), c: 7, d: 8 }
                }
            }
        )*};
    }
    defaults!(ours::It theirs::It);
    agree!("0 other", "1 a, NULL b, 3 c, 4 d", "'x' a");
}

#[derive(Debug, Default, FromRow)]

pub struct Inner {
    b: u8,
}

#[tokio::test]
async fn flatten() {
    twins!(FromRow struct It { a: u8, #[sqlx(flatten)] inner: crate::row_attributes::Inner });
    agree!("1 a, 2 b", "1 a", "1 a, 'x' b");
    {
        twins!(FromRow struct It { #[sqlx(flatten, default)] inner: crate::row_attributes::Inner });
        agree!("1 a", "2 b", "'x' b");
    }
}

#[tokio::test]
async fn try_from() {
    twins!(FromRow struct It { #[sqlx(try_from = "i64")] a: usize, #[sqlx(try_from = "u32", default)] b: char });
    agree!("1 a, 97 b", "1 a", "'x' a", "-1 a", "1 a, 55296 b");
}

#[tokio::test]
async fn json() {
    twins!(FromRow struct It {
        #[sqlx(json)] a: Vec<u8>,
        #[sqlx(json, default)] b: Option<u8>,
        #[sqlx(json(nullable), default)] c: Option<u8>,
        #[sqlx(json, try_from = "i64", default)] d: u8,
    });
    agree!(
        "'[1]' a",
        "'[' a",
        "'[]' a, 'null' b, NULL c",
        "'[]' a, NULL b",
        "'[]' a, 'null' c",
        "'[]' a, '1' b, '2' c, '3' d"
    );
    agree!("'[]' a, '255' d", "'[]' a, '256' d");
}

#[tokio::test]
async fn a_tuple_struct_is_read_by_position() {
    twins!(FromRow struct It(u8, String););
    agree!("1 b, 'x' a", "1", "'x', 'x'");
}

#[tokio::test]
async fn transparent() {
    macro_rules! stored_alike {
        ($value:expr) => {
            let db = &mut database().await;
            let ours: ours::It = sqlx::query_scalar("SELECT 7").fetch_one(&mut *db).await.unwrap();
            let theirs: theirs::It = sqlx::query_scalar("SELECT ?").bind(&ours).fetch_one(&mut *db).await.unwrap();
            assert_eq!([format!("{ours:?}"), format!("{theirs:?}")], [$value; 2]);
            assert_eq!(<ours::It as Type<Sqlite>>::type_info(), <theirs::It as Type<Sqlite>>::type_info());
            assert!(sqlx::query_scalar::<_, ours::It>("SELECT 'x'").fetch_one(db).await.is_err());
        };
    }
    twins!(Type #[sqlx(transparent, no_pg_array)] struct It(i64););
    stored_alike!("It(7)");
    {
        twins!(Type #[sqlx(transparent)] struct It { id: i64 });
        stored_alike!("It { id: 7 }");
    }
}
