//! The derives against a real PostgreSQL, which `.ci/postgres` starts for these tests.

use crate::rows::{Customer, Email, refusal};
use selfsame::Value;
use sqlx::{Connection, PgConnection, query_as, query_scalar};

/// A connection in a transaction that is never committed.
async fn database() -> PgConnection {
    let url = std::env::var("SELFSAME_POSTGRES_URL").expect("run these tests by `.ci/postgres`");
    let mut db = PgConnection::connect(&url).await.unwrap();
    sqlx::raw_sql("BEGIN").execute(&mut db).await.unwrap();
    db
}

fn ann() -> Email {
    Email::new("ann@example.org").unwrap()
}

#[tokio::test]
#[ignore = "needs a server"]
async fn a_newtype_is_stored_as_its_field() {
    let db = &mut database().await;
    for sql in ["SELECT $1::text", "SELECT upper($1)::varchar"] {
        assert_eq!(query_scalar::<_, Email>(sql).bind(ann()).fetch_one(&mut *db).await.unwrap(), ann());
    }
    assert_eq!(query_scalar::<_, Option<Email>>("SELECT NULL::text").fetch_one(&mut *db).await.unwrap(), None);
    assert_eq!(refusal(query_scalar::<_, Email>("SELECT 'nobody'").fetch_one(db).await), "column 0 /email");
}

#[tokio::test]
#[ignore = "needs a server"]
async fn each_item_of_an_array_passes_the_gate() {
    let db = &mut database().await;
    for sql in ["SELECT $1::text[]", "SELECT $1::varchar[]"] {
        assert_eq!(query_scalar::<_, Vec<Email>>(sql).bind([ann()]).fetch_one(&mut *db).await.unwrap(), [ann()]);
    }
    let read = query_scalar::<_, Vec<Email>>("SELECT ARRAY['a@b', 'nobody']").fetch_one(db).await;
    assert_eq!(refusal(read), "column 0 /email");
}

#[tokio::test]
#[ignore = "needs a server"]
async fn a_row_passes_the_gate() {
    let db = &mut database().await;
    let table = "CREATE TEMPORARY TABLE customers (email text, age smallint, name text)";
    sqlx::raw_sql(table).execute(&mut *db).await.unwrap();
    sqlx::query("INSERT INTO customers VALUES ($1, 21, NULL)").bind(ann()).execute(&mut *db).await.unwrap();
    let read = || query_as::<_, Customer>("SELECT * FROM customers");
    assert_eq!(read().fetch_one(&mut *db).await.unwrap(), Customer::new(ann()).unwrap());

    sqlx::raw_sql("UPDATE customers SET age = 3").execute(&mut *db).await.unwrap();
    assert_eq!(refusal(read().fetch_one(&mut *db).await), "row age/range");
    assert_eq!(query_scalar::<_, i16>("SELECT age FROM customers").fetch_one(db).await.unwrap(), 3);
}

#[tokio::test]
#[ignore = "needs a server"]
async fn type_name_names_a_domain_as_under_sqlxs_derive() {
    #[derive(Value)]
    #[value(derive(sqlx::Type, sqlx::postgres::PgHasArrayType))]
    #[sqlx(type_name = "percent")]
    struct Ours(#[value(range = ..=100)] i16);

    #[derive(Debug, sqlx::Type)]
    #[sqlx(type_name = "percent")]
    struct Theirs(i16);

    let db = &mut database().await;
    sqlx::raw_sql("CREATE DOMAIN percent AS smallint").execute(&mut *db).await.unwrap();
    let types = || query_as::<_, (String, String)>("SELECT pg_typeof($1)::text, pg_typeof($2)::text");
    let half = Ours::new(50).unwrap();
    let ours = types().bind(half.clone()).bind([half.clone()]).fetch_one(&mut *db).await.unwrap();
    assert_eq!(ours, types().bind(Theirs(50)).bind([Theirs(50)]).fetch_one(&mut *db).await.unwrap());
    assert_eq!(ours, ("percent".into(), "percent[]".into()));

    let read = |sql| query_scalar::<_, Vec<Ours>>(sql);
    assert_eq!(read("SELECT '{50}'::percent[]").fetch_one(&mut *db).await.unwrap(), [half]);
    assert_eq!(refusal(read("SELECT '{101}'::percent[]").fetch_one(db).await), "column 0 /range");
}
