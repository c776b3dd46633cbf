//! Rules, normalisers and their errors.

mod basics;
mod causes;
mod items;
mod nested_options;
mod subjects;
mod text;
