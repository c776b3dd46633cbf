//! `derive(sqlx::Type, sqlx::FromRow)` pass the gate, on SQLite.

use selfsame::{Error, Value};
use sqlx::sqlite::SqliteRow;
use sqlx::{Connection, FromRow, SqliteConnection};

pub async fn database() -> SqliteConnection {
    SqliteConnection::connect("sqlite::memory:").await.unwrap()
}

/// One row with these columns.
pub async fn row(columns: &str) -> SqliteRow {
    sqlx::query(sqlx::AssertSqlSafe(format!("SELECT {columns}"))).fetch_one(&mut database().await).await.unwrap()
}

async fn read<T: for<'r> FromRow<'r, SqliteRow>>(columns: &str) -> sqlx::Result<T> {
    T::from_row(&row(columns).await)
}

/// The kind of sqlx's error, its column, and our violations.
pub fn refusal<T: std::fmt::Debug>(result: sqlx::Result<T>) -> String {
    let ours = |source: &sqlx::error::BoxDynError| match source.downcast_ref::<Error>() {
        Some(error) => {
            Vec::from_iter(error.violations().iter().map(|it| format!("{}/{}", it.path(), it.code()))).join(" ")
        }
        None => "of the driver".into(),
    };
    match result.unwrap_err() {
        sqlx::Error::ColumnDecode { index, source } => format!("column {index} {}", ours(&source)),
        sqlx::Error::Decode(source) => format!("row {}", ours(&source)),
        sqlx::Error::ColumnNotFound(name) => format!("no column {name}"),
        other => other.to_string(),
    }
}

#[derive(Value)]
#[value(derive(sqlx::Type, sqlx::postgres::PgHasArrayType))]
pub struct Email(#[value(coerce, normalize(trim, lowercase), email)] String);

#[derive(Value)]
#[value(extendable, derive(sqlx::FromRow))]
pub struct Customer {
    email: Email,
    #[value(default = 21, range = 18..)]
    age: i16,
    #[value(normalize(trim), length = 1..)]
    name: Option<String>,
    #[value(derived = |age| *age >= 67)]
    is_retired: bool,
}

#[tokio::test]
async fn a_value_is_stored_and_read_back() {
    let ann = Customer::new(Email::new("ann@example.org").unwrap()).unwrap().with_age(70).unwrap();
    let query = sqlx::query_as("SELECT ? AS email, ? AS age, NULL AS name").bind(ann.email()).bind(ann.age());
    let read: Customer = query.fetch_one(&mut database().await).await.unwrap();
    assert_eq!((&read, read.is_retired()), (&ann, true));
}

#[tokio::test]
async fn columns_are_normalised_and_a_derived_field_is_not_read() {
    let ann: Customer = read("' Ann@Example.org' email, 30 age, ' Ann ' name, true is_retired").await.unwrap();
    assert_eq!((ann.email().get(), ann.name(), ann.is_retired()), ("ann@example.org", Some("Ann"), false));
}

#[tokio::test]
async fn a_row_that_was_changed_behind_our_back_is_refused_and_left_as_it_is() {
    for (change, expected) in [
        ("email = 'nobody'", r#"column "email" /email"#),
        ("age = 'old'", r#"column "age" of the driver"#),
        ("age = 70000", r#"column "age" of the driver"#),
        ("age = 3, name = ' '", "row age/range name/length"),
    ] {
        let db = &mut database().await;
        let set_up = format!(
            "CREATE TABLE customers (email, age, name);
            INSERT INTO customers VALUES ('ann@example.org', 30, NULL); UPDATE customers SET {change}"
        );
        sqlx::raw_sql(sqlx::AssertSqlSafe(set_up)).execute(&mut *db).await.unwrap();
        let dump = || sqlx::query_scalar::<_, String>("SELECT json_array(email, age, name) FROM customers");
        let before = dump().fetch_one(&mut *db).await.unwrap();
        let read = sqlx::query_as::<_, Customer>("SELECT * FROM customers").fetch_one(&mut *db).await;
        assert_eq!(refusal(read), expected);
        assert_eq!(dump().fetch_one(db).await.unwrap(), before);
    }
}

#[tokio::test]
async fn a_missing_column_is_an_error_whatever_the_default() {
    assert_eq!(refusal(read::<Customer>("'a@b' email, NULL name").await), "no column age");
    assert_eq!(refusal(read::<Customer>("'a@b' email, 30 age").await), "no column name");
}

#[tokio::test]
async fn default_and_skip_take_the_declared_default() {
    #[derive(Value)]
    #[value(derive(sqlx::FromRow))]
    struct Page {
        #[value(default = 20, range = 1..)]
        #[sqlx(default)]
        size: u8,
        #[value(default = |size| size * 2)]
        #[sqlx(skip)]
        limit: u8,
        #[value(range = 1..)]
        #[sqlx(default)]
        number: u8,
    }
    let page: Page = read("1 number, 9 `limit`").await.unwrap();
    assert_eq!((page.size(), page.limit()), (20, 40));
    assert_eq!(refusal(read::<Page>("0 size").await), "row size/range number/range");
}

#[tokio::test]
async fn a_flattened_type_is_read_from_the_same_row() {
    #[derive(Value)]
    #[value(validate = |it: &Self| it.age() < 100, derive(sqlx::FromRow))]
    #[sqlx(rename_all = "UPPERCASE")]
    struct Member<T> {
        level: T,
        #[value(flatten)]
        customer: Customer,
        since: i32,
    }
    let columns = |age| format!("1 LEVEL, 'a@b' EMAIL, {age} AGE, NULL NAME, 2020 SINCE");
    let member: Member<u8> = read(&columns(70)).await.unwrap();
    assert_eq!((*member.level(), member.is_retired(), member.since()), (1, true, 2020));
    assert_eq!(refusal(read::<Member<u8>>(&columns(3)).await), "row age/range");
    assert_eq!(refusal(read::<Member<u8>>(&columns(100)).await), "row /invalid");
}

#[tokio::test]
async fn generic_and_borrowing_types_are_read() {
    #[derive(Value)]
    #[value(derive(sqlx::Type))]
    struct Id<T>(#[value(range = 1..)] i64, std::marker::PhantomData<T>);

    #[derive(Value)]
    #[value(derive(sqlx::FromRow))]
    struct Label<'a> {
        id: Id<Customer>,
        #[value(length = 1..)]
        text: &'a str,
    }
    assert_eq!(Label::from_row(&row("1 id, 'a' text").await).unwrap().text(), "a");
    assert_eq!(refusal(Label::from_row(&row("0 id, 'a' text").await)), r#"column "id" /range"#);
}

#[tokio::test]
async fn no_error_quotes_a_secret() {
    #[derive(Value)]
    #[value(derive(sqlx::FromRow))]
    struct Login {
        #[value(secret)]
        #[sqlx(json)]
        pin: u16,
    }
    let error = read::<Login>(r#"'"hunter2"' pin"#).await.unwrap_err();
    let shown = format!("{error} {error:?}");
    assert!(shown.contains("pin") && !shown.contains("hunter2"), "{shown}");
}
