//! `derive(IntoParams)`.

use selfsame::Value;
use serde_json::{Value as Json, json};
use utoipa::IntoParams;
use utoipa::openapi::path::ParameterIn;

fn parameters<T: IntoParams>() -> Json {
    json!(T::into_params(|| Some(ParameterIn::Query)))
}

#[test]
fn each_key_is_a_parameter_with_its_docs_default_and_rules() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, ToSchema))]
    struct Word(#[value(length = 2..)] String);

    #[derive(Value)]
    #[value(extendable, derive(Deserialize, IntoParams))]
    struct Paging {
        /// How many.
        #[value(default = 20, range = 1..=100)]
        page_size: i32,
    }

    #[derive(Value)]
    #[value(derive(Deserialize, IntoParams))]
    #[serde(rename_all = "camelCase")]
    struct Search {
        word: Word,
        #[value(flatten(default(page_size = 10)))]
        paging: Paging,
        #[value(derived = |page_size| page_size * 2)]
        limit: i32,
    }
    let size = json!({ "type": "integer", "format": "int32", "default": 10, "minimum": 1, "maximum": 100 });
    let expected = json!([
        { "name": "word", "in": "query", "required": true, "schema": { "type": "string", "minLength": 2 } },
        { "name": "pageSize", "in": "query", "required": false, "description": "How many.", "schema": size },
    ]);
    assert_eq!(parameters::<Search>(), expected);
}

#[test]
fn the_attributes_of_utoipa_work_as_under_its_own_derive() {
    macro_rules! twin {
        ($name:ident $($derive:tt)*) => {
            $($derive)*
            #[into_params(parameter_in = Header, style = Simple)]
            #[allow(dead_code, reason = "only its parameters are used")]
            struct $name {
                /// Who asks.
                #[param(example = "ann", min_length = 2, explode = false, allow_reserved)]
                user: String,
                #[param(value_type = i32, required = false)]
                wait: std::time::Duration,
                #[param(ignore)]
                hidden: Option<u8>,
                limit: Option<i32>,
            }
        };
    }
    twin!(Ours #[derive(Value)] #[value(derive(IntoParams))]);
    twin!(Theirs #[derive(IntoParams)]);
    assert_eq!(parameters::<Ours>(), parameters::<Theirs>());
}
