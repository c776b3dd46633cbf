//! Compiles and runs the examples of the page "With your stack", as doctests.

#![cfg(doctest)]
#![doc = include_str!("../../docs/stack.md")]
