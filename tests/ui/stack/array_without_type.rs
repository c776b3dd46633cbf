#[derive(selfsame::Value)]
#[value(derive(sqlx::postgres::PgHasArrayType))]
struct Id(i64);

fn main() {}
