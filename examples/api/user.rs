//! What the service stores. A `User` that exists is valid, so no handler checks one.

use selfsame::Value;

const TAG: &str = "[a-z-]+";

/// Someone with an account.
#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct User {
    /// As shown to others.
    #[value(normalize(trim), length = 1..=40)]
    display_name: String,
    /// Where to write. It is given once, at sign-up.
    #[value(normalize(trim, lowercase), email, skip(patch))]
    email: Option<String>,
    #[value(range = 13..=120)]
    age: u8,
    #[value(default = "en", coerce, one_of = ["de", "en", "nb"])]
    language: String,
    #[value(url, pattern("https://.*", message = "must start with https://", code = "insecure"))]
    homepage: Option<String>,
    #[value(default, length = ..=8, unique, each(pattern = TAG))]
    interests: Vec<String>,
    address: Option<Address>,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Address {
    #[value(length = 1..)]
    street: String,
    #[value(length = 1..)]
    city: String,
}
