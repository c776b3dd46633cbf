//! What the service reads and stores. A value that exists is valid, so no handler checks one.

use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize, ToSchema, sqlx::Type))]
pub struct Name(#[value(normalize(trim), length = 1..=40)] String);

#[derive(Value)]
#[value(derive(Serialize, Deserialize, ToSchema, sqlx::Type))]
pub struct Email(#[value(normalize(trim, lowercase), email)] String);

#[derive(Value, Copy)]
#[value(derive(Serialize, Deserialize, ToSchema, sqlx::Type))]
pub struct Age(#[value(range = 13..=120)] u8);

/// What users say of themselves. A request can set nothing else.
#[derive(Value)]
#[value(extendable, get(copy(for(Age))), derive(Serialize, Deserialize, ToSchema, sqlx::FromRow))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Profile {
    /// As shown to others.
    display_name: Name,
    /// Where to write. It is given once, at sign-up.
    #[value(skip(patch))]
    email: Option<Email>,
    age: Age,
    #[value(default = "en", coerce, one_of = ["de", "en", "nb"])]
    language: String,
    #[value(url, pattern("https://.*", message = "must start with https://", code = "insecure"))]
    homepage: Option<String>,
    #[value(default, length = ..=8, unique, each(pattern = "[a-z-]+"))]
    #[sqlx(json)]
    interests: Vec<String>,
    #[sqlx(json)]
    address: Option<Address>,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Address {
    #[value(length = 1..)]
    street: String,
    #[value(length = 1..)]
    city: String,
}

/// Someone with an account.
#[derive(Value)]
#[value(derive(Serialize, ToSchema, sqlx::FromRow))]
pub struct User {
    id: i64,
    #[value(flatten)]
    profile: Profile,
}

/// The form on the page for signing up.
#[derive(Value)]
#[value(get(copy(for(Age))), derive(Deserialize, ToSchema))]
pub struct SignUp {
    name: Name,
    email: Email,
    age: Age,
    /// A browser sends nothing for a box that is not ticked.
    #[value(default, one_of([true], message = "must be accepted", code = "terms"))]
    terms: bool,
}

#[derive(Value)]
#[value(derive(Deserialize, IntoParams))]
#[serde(rename_all = "camelCase")]
#[into_params(parameter_in = Query)]
pub struct Search {
    min_age: Option<Age>,
    /// How many users to list.
    #[value(default = 20, range = 1..=100)]
    limit: u8,
}
