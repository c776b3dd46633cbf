//! `IntoParams`: one parameter for each field.

use crate::{FieldSchemas, refine, typed};
use selfsame_json_schema::{Generator, Json, Properties, SchemaExt as _, any};
use serde_json::{Map, json};
use utoipa::IntoParams;
use utoipa::openapi::Required;
use utoipa::openapi::path::{Parameter, ParameterIn};

/// While the shared code works on the schema of a field, this keyword holds the number of its parameter.
const NUMBER: &str = "$selfsame::parameter";

/// The generator for `IntoParams`.
pub struct Parameters {
    /// Where the parameters are, unless an attribute says otherwise.
    place: Option<ParameterIn>,
    /// What utoipa's derive has made of the fields of the twins.
    templates: Vec<Parameter>,
    /// Nothing registers what a parameter refers to, so its schema is inline.
    no_definitions: Map<String, Json>,
}

impl Generator for Parameters {
    fn definitions(&self) -> &Map<String, Json> {
        &self.no_definitions
    }

    fn is_for_writing(&self) -> bool {
        false
    }
}

impl Parameters {
    pub fn new(place: Option<ParameterIn>) -> Self {
        Self { place, templates: Vec::new(), no_definitions: Map::new() }
    }

    /// Each twin has one more field, so that it tells its place to the types that it flattens.
    pub fn fields<Twin: IntoParams>(&mut self) -> FieldSchemas {
        let mut schemas = Map::new();
        for mut template in Twin::into_params(|| self.place.clone()) {
            let mut schema = template.schema.take().map_or_else(any, |schema| json!(schema));
            refine::mend(&mut schema, self);
            schema.insert(NUMBER.into(), self.templates.len().into());
            schemas.insert(template.name.clone(), schema);
            self.place = Some(template.parameter_in.clone());
            self.templates.push(template);
        }
        FieldSchemas(schemas)
    }
}

pub fn parameters(properties: &Properties, generator: &Parameters) -> Vec<Parameter> {
    let parameter = |(key, schema, is_required): (&str, &Json, bool)| {
        let mut schema = schema.clone();
        let number = schema.remove(NUMBER).and_then(|number| number.as_u64());
        let mut parameter = match number {
            Some(number) => generator.templates[number as usize].clone(),
            None => Parameter::builder().parameter_in(generator.place.clone().unwrap_or_default()).build(),
        };
        parameter.name = key.into();
        let description = schema.remove("description").and_then(|text| text.as_str().map(String::from));
        parameter.description = parameter.description.or(description);
        let is_required = is_required || parameter.parameter_in == ParameterIn::Path;
        parameter.required = if is_required { Required::True } else { Required::False };
        parameter.schema = Some(typed(schema));
        parameter
    };
    properties.listed().map(parameter).collect()
}
