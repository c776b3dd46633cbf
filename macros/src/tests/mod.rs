//! Tests of the expansion itself.

mod robustness;
mod snapshots;
