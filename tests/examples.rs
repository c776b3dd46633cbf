//! Runs each example as its documentation says to.

use serde_json::{Value as Json, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

fn example(name: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--example", name, "--"]).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    cargo
}

/// The output of a success, or the errors of a failure.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[track_caller]
fn shows(output: &str, parts: &[&str]) {
    for part in parts {
        assert!(output.contains(part), "no {part:?} in:\n{output}");
    }
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn the_tour_shows_values_rules_and_composition() {
    let output = run(&mut example("tour")).unwrap();
    shows(&output, &["token: <redacted>", "invalid Booking: guest: must not be empty; first: must be at most 365"]);
    shows(&output, &["books[0].stars: must be at most 5", r#"changed surname: "Ronson" -> "Snow""#]);
}

const SETTINGS: &str = "examples/config/settings.toml";

const PASSWORD: [(&str, &str); 1] = [("SHOP_DATABASE__PASSWORD", "00123456")];

#[test]
fn config_checks_only_the_layered_result() {
    let read = |file: &str| run(example("config").arg(file).envs(PASSWORD)).unwrap();
    assert_eq!(read(SETTINGS), read("examples/config/settings.yaml"));
    shows(&read(SETTINGS), &["host: 127.0.0.1", "port: 8443"]);
    shows(&run(example("config").arg(SETTINGS)).unwrap_err(), &["settings.toml: database.password: is required"]);

    std::fs::write(scratch("mended.yml"), "name: ''\ndatabase: {url: db, pool: 2.5}").unwrap();
    let mended = |pool| {
        run(example("config").arg(scratch("mended.yml")).envs(PASSWORD).envs([
            ("SHOP_NAME", "A"),
            ("SHOP_DATABASE__POOL", pool),
            ("SHOP_ORIGINS", "a, b"),
        ]))
    };
    shows(&mended("3").unwrap(), &["pool: 3", "\"b\","]);
    shows(&mended("").unwrap_err(), &["mended.yml: database.pool: must be an integer"]);
}

#[test]
fn config_applies_the_environment() {
    let overrides = [("SHOP_SERVER__PORT", "80"), ("SHOP_DEBUG", "yes"), ("SHOP_DATABASE__PASSWORD", "12345678")];
    let output = run(example("config").arg(SETTINGS).envs(overrides)).unwrap();
    shows(&output, &["port: 80,", "debug: true", "pool: 8", "https://shop.example", "password: <redacted>"]);
    let problems =
        run(example("config").arg(SETTINGS).envs([("SHOP_SERVER__PORT", "0"), ("SHOP_DEBUGG", "1")])).unwrap_err();
    shows(&problems, &["environment: server.port: must be at least 1", "did you mean `debug`?"]);
}

#[test]
fn config_lists_every_problem() {
    let problems = run(example("config").arg("examples/config/broken.json")).unwrap_err();
    let paths: Vec<_> =
        problems.lines().filter_map(|line| line.split_once("broken.json: ")?.1.split(": ").next()).collect();
    assert_eq!(paths, ["name", "server.host", "server.prot", "database.url", "database.pool", "database.password"]);
    assert!(!problems.contains("1234"));
}

#[test]
fn config_reads_files_as_editors_save_them() {
    let text = "name = \"Café\"\n[database]\nurl = \"db\"\n";
    let read = |bytes: &[u8]| {
        std::fs::write(scratch("saved.toml"), bytes).unwrap();
        run(example("config").arg(scratch("saved.toml")).envs(PASSWORD))
    };
    let (plain, marked) = (read(text.as_bytes()).unwrap(), format!("\u{feff}{}", text.replace('\n', "\r\n")));
    shows(&plain, &["Café"]);
    assert_eq!(read(marked.as_bytes()).unwrap(), plain);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(read(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>()).unwrap(), plain);
    }
    shows(&read(b"name = \"Caf\xe9\"").unwrap_err(), &["is not valid UTF-8"]);
    shows(&read(b"n\0a\0").unwrap_err(), &["UTF-16 without a byte-order mark"]);
    let problem = read(b"\npassword = hunter2").unwrap_err();
    assert!(problem.contains("line 2") && !problem.contains("hunter2"), "{problem}");
}

struct Server(Child, String);

impl Server {
    fn start() -> Self {
        let mut server = Self(example("api").arg("0").stdout(Stdio::piped()).spawn().unwrap(), String::new());
        let line = BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        server.1 = line.strip_prefix("listening on http://").unwrap().to_owned();
        server
    }

    fn send(&self, request: &str, body: &str) -> (u16, Json) {
        self.send_in("", request, body)
    }

    fn send_in(&self, languages: &str, request: &str, body: &str) -> (u16, Json) {
        let (mut stream, mut answer) = (std::net::TcpStream::connect(&self.1).unwrap(), String::new());
        let content_type = if body.starts_with('{') { "json" } else { "x-www-form-urlencoded" };
        let headers = format!("accept-language: {languages}\r\ncontent-type: application/{content_type}");
        write!(stream, "{request} HTTP/1.0\r\n{headers}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).unwrap();
        stream.read_to_string(&mut answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.split(' ').nth(1).unwrap().parse().unwrap(), serde_json::from_str(body).unwrap_or_default())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn the_api_refuses_patches_and_describes() {
    let server = Server::start();
    let (status, refusal) = server.send("POST /users", r#"{"age": 5, "address": {"street": "", "city": "Oslo"}}"#);
    let violations = json!([
        { "path": "displayName", "code": "missing", "message": "is required", "params": {} },
        { "path": "age", "code": "range", "message": "must be at least 13", "params": { "min": "13", "max": "120" } },
        { "path": "address.street", "code": "length", "message": "must not be empty", "params": { "min": "1" } },
    ]);
    assert_eq!((status, &refusal["violations"]), (422, &violations));
    assert_eq!(server.send("POST /users", "{").1["violations"][0]["code"], "syntax");

    let user = r#"{"displayName": " Ann ", "age": 30, "language": "nb", "address": {"street": "A", "city": "Oslo"}}"#;
    assert_eq!(server.send("POST /users", &format!("{user} more")).0, 400);
    assert_eq!(server.send("POST /users", user).0, 201);
    let patched = json!({ "id": 1, "displayName": "Ann", "age": 30, "language": "en", "address": { "street": "A", "city": "Bergen" },
        "email": null, "homepage": null, "interests": [] });
    assert_eq!(
        server.send("PATCH /users/1", r#"{"language": null, "address": {"city": "Bergen"}}"#),
        (200, patched.clone())
    );
    assert_eq!(server.send("PATCH /users/1", r#"{"age": 200}"#).0, 422);
    assert_eq!(server.send("GET /users/1", ""), (200, patched));
    assert_eq!(server.send("PATCH /users/1", r#"{"id": 2}"#).0, 422);
    assert_eq!([server.send("GET /users/2", "").0, server.send("GET /users/ann", "").0], [404; 2]);
    let schemas = &server.send("GET /openapi.json", "").1["components"]["schemas"];
    assert_eq!(schemas["Age"]["minimum"], 13);
    assert_eq!(schemas["User"]["required"], json!(["id", "displayName", "age"]));
}

#[test]
fn the_api_takes_a_form_and_lists_by_a_query() {
    let server = Server::start();
    let paths = |(_, refusal): (u16, Json)| {
        Json::from_iter(refusal["violations"].as_array().unwrap().iter().map(|it| it["path"].clone()))
    };
    assert_eq!(paths(server.send("POST /sign-up", "name=+&email=ann&age=")), json!(["name", "email", "age", "terms"]));
    for age in [20, 30, 40] {
        assert_eq!(server.send("POST /sign-up", &format!("name=Ann&email=a%40b&age={age}&terms=on")).0, 303);
    }
    let (_, listed) = server.send("GET /users?minAge=25&limit=1", "");
    assert_eq!((listed.as_array().unwrap().len(), &listed[0]["age"]), (1, &json!(30)));
    assert_eq!(paths(server.send("GET /users?minAge=x&limit=0", "")), json!(["minAge", "limit"]));
}

#[test]
fn the_api_reports_every_problem_in_the_language_asked_for() {
    let server = Server::start();
    let form = r#"{"displayName": "Ann", "email": "ann", "age": 5, "language": "fr", "homepage": "http://a", "interests": ["a", "B", "a"]}"#;
    let column = |languages: &str, name: &str| {
        let (status, refusal) = server.send_in(languages, "POST /users", form);
        assert_eq!(status, 422);
        Json::from_iter(refusal["violations"].as_array().unwrap().iter().map(|violation| violation[name].clone()))
    };
    assert_eq!(column("de", "path"), json!(["email", "age", "language", "homepage", "interests[2]", "interests[1]"]));
    assert_eq!(column("de", "code"), json!(["email", "range", "one_of", "insecure", "unique", "pattern"]));
    assert_eq!(column("de", "params")[2], json!({ "allowed": "de, en, nb" }));
    for german in ["de", "DE-ch", "fr, de;q=0.8, en;q=0.5", "en;q=0, de;q=0.1", "de, en"] {
        assert_eq!(column(german, "message")[1], "muss zwischen 13 und 120 liegen", "{german}");
    }
    for english in ["", "fr", "en, de", "de;q=0", "de;q=0.2, *", "de;q=x"] {
        assert_eq!(column(english, "message")[3], "must start with https://", "{english}");
    }

    assert_eq!(server.send("POST /users", r#"{"displayName": "Ann", "email": "Ann@Example.org", "age": 30}"#).0, 201);
    let (_, refusal) = server.send_in("de", "PATCH /users/1", r#"{"email": "bo@example.org"}"#);
    assert_eq!(refusal["violations"][0]["message"], "darf hier nicht angegeben werden");
    assert_eq!(server.send("GET /users/1", "").1["email"], "ann@example.org");
}

#[test]
fn the_repository_survives_a_restart() {
    let path = scratch("books.redb");
    let _ = std::fs::remove_file(&path);
    shows(
        &run(example("repository").arg(&path)).unwrap(),
        &["hook: Create atlas", "loans: 1 }", "hook: Destroy leaflet"],
    );
    shows(&run(example("repository").arg(&path)).unwrap(), &["changed: true (loans: 1 -> 2)"]);
}

#[test]
fn the_history_changes_refuses_and_undoes() {
    let output = run(&mut example("history")).unwrap();
    shows(
        &output,
        &["columns.todo[1].points: 5 -> 8", "undo columns.todo[1].points: 8 -> 5", "dig: Some(5)", "[8, 11, 8]"],
    );
    shows(&output, &["columns.todo[0].points: must be at most 13; columns.done: does not exist"]);
}
