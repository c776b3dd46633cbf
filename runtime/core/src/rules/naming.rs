//! How a value appears in a message, and a key in a path.

use crate::support::debug::{Show, meets_secret};
use crate::support::probe::{Probe, specialize};
use alloc::string::{String, ToString};
use core::fmt::{self, Debug, Display};

specialize! { __show:
    0 [T: Display] T => Show<T> = Display::fmt;
    1 [T: Debug] T => Show<T> = Debug::fmt;
    2 [T] T => Show<T> = |_, f| f.write_str("its limit");
}

pub(super) fn shown<T>(value: &T, show: Show<T>) -> String {
    fmt::from_fn(|f| show(value, f)).to_string()
}

/// Gives the text of a key, or `None` for one that holds a secret.
pub type Naming<K> = fn(&K) -> Option<String>;

/// The key as the first of `ways` shows it, unless any of them meets a secret.
pub(crate) fn named<K>(key: &K, ways: &[Show<K>]) -> Option<String> {
    ways.iter().all(|show| !meets_secret(|f| show(key, f))).then(|| shown(key, ways[0]))
}

specialize! { __naming:
    0 [K: Display + Debug] K => Naming<K> = |key| named(key, &[Display::fmt, Debug::fmt]);
    1 [K: Display] K => Naming<K> = |key| named(key, &[Display::fmt]);
    2 [K: Debug] K => Naming<K> = |key| named(key, &[Debug::fmt]);
    3 [K] K => Naming<K> = |_| Some("?".into());
}
