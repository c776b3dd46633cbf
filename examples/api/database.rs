//! The queries. Each row passes the rules on its way out, so a row that is not valid is an error.

use crate::user::{Profile, Search, User};
use sqlx::sqlite::{Sqlite, SqliteArguments, SqlitePool, SqlitePoolOptions};
use sqlx::{Result, query::QueryAs, query_as, types::Json};

const SCHEMA: &str = "CREATE TABLE users (
    id INTEGER PRIMARY KEY, display_name TEXT NOT NULL, email TEXT, age INTEGER NOT NULL, language TEXT NOT NULL,
    homepage TEXT, interests TEXT NOT NULL, address TEXT NOT NULL
) STRICT";

#[derive(Clone)]
pub struct Database(SqlitePool);

impl Database {
    /// A database in memory lasts as long as its one connection.
    pub async fn open() -> Result<Self> {
        let options = SqlitePoolOptions::new().max_connections(1).idle_timeout(None).max_lifetime(None);
        let pool = options.connect("sqlite::memory:").await?;
        sqlx::raw_sql(SCHEMA).execute(&pool).await?;
        Ok(Self(pool))
    }

    pub async fn insert(&self, profile: &Profile) -> Result<User> {
        saving(None, profile).fetch_one(&self.0).await
    }

    pub async fn search(&self, search: &Search) -> Result<Vec<User>> {
        let query = query_as("SELECT * FROM users WHERE age >= coalesce(?, 0) ORDER BY id LIMIT ?");
        query.bind(search.min_age()).bind(search.limit()).fetch_all(&self.0).await
    }

    pub async fn user(&self, id: i64) -> Result<User> {
        finding(id).fetch_one(&self.0).await
    }

    /// Reads and writes in one transaction, so that of two changes at once neither is lost.
    pub async fn update<E: From<sqlx::Error>>(
        &self,
        id: i64,
        change: impl FnOnce(&Profile) -> Result<Profile, E>,
    ) -> Result<User, E> {
        let mut transaction = self.0.begin().await?;
        let profile = change(finding(id).fetch_one(&mut *transaction).await?.profile())?;
        let user = saving(Some(id), &profile).fetch_one(&mut *transaction).await?;
        transaction.commit().await?;
        Ok(user)
    }
}

fn finding(id: i64) -> QueryAs<'static, Sqlite, User, SqliteArguments> {
    query_as("SELECT * FROM users WHERE id = ?").bind(id)
}

/// Without an id, SQLite draws one.
fn saving(id: Option<i64>, profile: &Profile) -> QueryAs<'_, Sqlite, User, SqliteArguments> {
    query_as("REPLACE INTO users VALUES (?, ?, ?, ?, ?, ?, ?, ?) RETURNING *")
        .bind(id)
        .bind(profile.display_name())
        .bind(profile.email())
        .bind(profile.age())
        .bind(profile.language())
        .bind(profile.homepage())
        .bind(Json(profile.interests()))
        .bind(Json(profile.address()))
}
