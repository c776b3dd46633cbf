//! `load`, `load_with`, `load_json` and `load_text`.

mod agreement;
mod assumptions;
mod basics;
mod flatten;
mod forms;
mod guesses;
mod json;
mod keys;
mod limits;
mod memory;
mod problems;
mod secrets;
mod state;
mod stored;
mod text;
mod unknown;
mod words;
