pub mod error;
pub mod nearest;
pub mod path;
