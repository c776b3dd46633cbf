//! What can be configured, and the defaults that lie under the file and the environment.

use selfsame::Value;
use std::net::IpAddr;

#[derive(Value)]
#[value(derive(Deserialize))]
#[serde(deny_unknown_fields)]
pub struct Settings {
    #[value(normalize(trim), length = 1..=40)]
    name: String,
    #[value(default)]
    debug: bool,
    #[value(default, length = ..=8)]
    origins: Vec<String>,
    #[value(default)]
    server: Server,
    database: Database,
}

#[derive(Value)]
#[value(derive(Default, Deserialize))]
#[serde(deny_unknown_fields)]
struct Server {
    #[value(default = IpAddr::from([127, 0, 0, 1]))]
    host: IpAddr,
    #[value(default = 8080, range = 1..)]
    port: u16,
}

#[derive(Value)]
#[value(derive(Deserialize))]
#[serde(deny_unknown_fields)]
struct Database {
    #[value(length = 1..)]
    url: String,
    #[value(default = 4, range = 1..=64)]
    pool: u8,
    /// Required, though usually only the environment gives it.
    #[value(secret, length = 8..)]
    password: String,
}
