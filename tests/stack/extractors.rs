//! The extractors of `selfsame_axum`, beside axum's own on the same requests.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::DefaultBodyLimit;
use axum::http::{Request, header::CONTENT_TYPE};
use axum::routing::any;
use selfsame::Value;
use selfsame_axum::{Form, Json, Patch, Query, Rejection};
use serde_json::json;
use tower::ServiceExt;

#[derive(Value)]
#[value(derive(Deserialize))]
struct Login {
    #[value(coerce, length = 1..)]
    name: String,
    #[value(secret, default = 1, range = 1..)]
    pin: u16,
}

/// Each route answers with the name that it has read.
macro_rules! router {
    ($json:path, $query:path, $form:path) => {{
        use {$form as Form, $json as Json, $query as Query};
        Router::new()
            .route("/json", any(async |Json(it): Json<Login>| it.name))
            .route("/optional", any(async |it: Option<Json<Login>>| it.map_or("nobody".into(), |it| it.0.name)))
            .route("/query", any(async |Query(it): Query<Login>| it.name))
            .route("/form", any(async |Form(it): Form<Login>| it.name))
    }};
}

async fn change(patch: Patch) -> Result<String, Rejection> {
    let german = |violation: &selfsame::Violation| (violation.code() == "length").then(|| "ist leer".into());
    Ok(patch.apply(&Login::new("old")?).map_err(|rejection| rejection.reword(german))?.name)
}

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";
const ANN: &[u8] = br#"{"name": "Ann"}"#;

/// The status, the content type and the body of the response.
async fn answer(router: Router, line: &str, content_type: &str, body: &[u8]) -> (u16, String, String) {
    let (method, uri) = line.split_once(' ').unwrap();
    let mut request = Request::builder().method(method).uri(uri);
    if !content_type.is_empty() {
        request = request.header(CONTENT_TYPE, content_type);
    }
    let request = request.body(Body::from(body.to_vec())).unwrap();
    let (head, body) = router.layer(DefaultBodyLimit::max(100)).oneshot(request).await.unwrap().into_parts();
    let body = String::from_utf8(to_bytes(body, usize::MAX).await.unwrap().into()).unwrap();
    (head.status.as_u16(), head.headers[CONTENT_TYPE].to_str().unwrap().into(), body)
}

/// Our status and body. Any refusal must be a problem document.
async fn ours(line: &str, content_type: &str, body: &[u8]) -> (u16, String) {
    let router = router!(Json, Query, Form).route("/patch", any(change));
    let (status, content_type, body) = answer(router, line, content_type, body).await;
    if status != 200 {
        let problem: serde_json::Value = serde_json::from_str(&body).unwrap();
        assert_eq!((content_type.as_str(), &problem["status"]), ("application/problem+json", &json!(status)));
        let schema = json!(<Rejection as utoipa::PartialSchema>::schema());
        assert!(jsonschema::is_valid(&schema, &problem) && !body.contains("hunter2"), "{body}");
    }
    (status, body)
}

/// Our status and axum's. Where both accept, they must have read the same.
async fn statuses(line: &str, content_type: &str, body: &[u8]) -> (u16, u16) {
    let router = router!(axum::Json, axum::extract::Query, axum::Form);
    let (theirs, _, their_body) = answer(router, line, content_type, body).await;
    let (status, body) = ours(line, content_type, body).await;
    assert!(status != 200 || body == their_body, "{line}: {body} beside {their_body}");
    (status, theirs)
}

#[tokio::test]
async fn content_types_are_judged_as_axum_does() {
    for (content_type, status) in [
        (JSON, 200),
        ("application/json; charset=utf-8", 200),
        ("application/json;charset=\"latin1\"", 200),
        ("Application/JSON", 200),
        ("application/ld+json", 200),
        ("application/LD+JSON; v=1", 200),
        ("text/json", 415),
        ("application/jsonp", 415),
        ("json", 415),
        ("", 415),
    ] {
        assert_eq!(statuses("POST /json", content_type, ANN).await, (status, status), "{content_type}");
        assert_eq!(ours("PATCH /patch", content_type, ANN).await.0, status, "{content_type}");
    }
    for content_type in
        [FORM, "application/x-www-form-urlencoded; charset=utf-8", "APPLICATION/X-WWW-FORM-URLENCODED", JSON, ""]
    {
        let (ours, theirs) = statuses("POST /form", content_type, b"name=Ann").await;
        assert_eq!(ours, theirs, "{content_type}");
    }
    assert_eq!(ours("PATCH /patch", "application/merge-patch+json", ANN).await, (200, "Ann".into()));
    assert_eq!(ours("PATCH /patch", "application/json-patch+json", b"[]").await.0, 415);
}

#[tokio::test]
async fn a_missing_empty_or_malformed_body_is_refused_as_axum_does() {
    for body in [&b""[..], b"{", br#"{"name": "Ann"} more"#, b"{\"name\": \"\xff\"}"] {
        assert_eq!(statuses("POST /json", JSON, body).await, (400, 400), "{body:?}");
        assert_eq!(ours("PATCH /patch", JSON, body).await.0, 400, "{body:?}");
    }
    assert_eq!(statuses("POST /form", FORM, b"").await, (422, 422));
    assert_eq!(statuses("POST /optional", "", b"").await, (200, 200));
    assert_eq!(statuses("POST /optional", JSON, b"").await, (400, 400));
    assert_eq!(statuses("POST /optional", FORM, ANN).await, (415, 415));
}

#[tokio::test]
async fn a_body_over_the_limit_is_refused_as_axum_does() {
    assert_eq!(statuses("POST /json", JSON, &[b' '; 101]).await, (413, 413));
    assert_eq!(statuses("POST /form", FORM, &[b'a'; 101]).await, (413, 413));
    assert_eq!(ours("PATCH /patch", JSON, &[b' '; 101]).await.0, 413);
}

#[tokio::test]
async fn pairs_are_decoded_as_axum_does() {
    for pairs in ["name=A+n%20n%2B", "&&name=%C3%A9&", "name=a=b", "na%6De=100%", "name=%zz&other"] {
        assert_eq!(statuses(&format!("GET /query?{pairs}"), "", b"").await, (200, 200), "{pairs}");
        assert_eq!(statuses(&format!("GET /form?{pairs}"), "", b"name=body").await, (200, 200), "{pairs}");
        assert_eq!(statuses("POST /form?name=query", FORM, pairs.as_bytes()).await, (200, 200), "{pairs}");
    }
}

#[tokio::test]
async fn pairs_that_are_not_utf8_are_refused_where_axum_changes_them() {
    assert_eq!(statuses("GET /query?name=%FF", "", b"").await, (400, 200));
    assert_eq!(statuses("POST /form", FORM, b"name=\xff").await, (400, 200));
}

#[tokio::test]
async fn every_problem_is_listed_and_no_secret_shows() {
    let expected = json!({ "type": "about:blank", "title": "Unprocessable Entity", "status": 422, "violations": [
        { "path": "name", "code": "missing", "message": "is required", "params": {} },
        { "path": "pin", "code": "range", "message": "must be at least 1", "params": { "min": "1" } },
    ] });
    for (line, content_type, body) in [
        ("POST /json", JSON, r#"{"pin": 0}"#),
        ("POST /form", FORM, "pin=0"),
        ("GET /form?pin=0", "", ""),
        ("GET /query?pin=0", "", ""),
    ] {
        assert_eq!(ours(line, content_type, body.as_bytes()).await, (422, expected.to_string()), "{line}");
    }
    assert_eq!(ours("POST /json", JSON, br#"{"pin": "hunter2"}"#).await.0, 422);
    assert_eq!(ours("PATCH /patch", JSON, br#"{"pin": "hunter2"}"#).await.0, 422);
    assert_eq!(ours("POST /json", JSON, br#"{"pin": hunter2}"#).await.0, 400);
    assert_eq!(ours("GET /query?pin=hunter2", "", b"").await.0, 422);
}

#[tokio::test]
async fn a_rejection_is_translated_and_gives_its_error_back() {
    assert!(ours("PATCH /patch", JSON, br#"{"name": ""}"#).await.1.contains("ist leer"));
    let error = Login::new("").unwrap_err();
    assert_eq!(Rejection::from(error.clone()).error(), Some(&error));
    let unread = <Patch as axum::extract::FromRequest<()>>::from_request(Request::new(Body::empty()), &()).await;
    assert_eq!(unread.unwrap_err().error(), None);
}
