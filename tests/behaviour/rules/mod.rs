//! Rules, normalisers and their errors.

mod across_fields;
mod basics;
mod causes;
mod items;
mod nested_options;
mod subjects;
mod text;
