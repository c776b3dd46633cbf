//! Compiles and runs the examples of the README and the manual, as doctests.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme "../README.md"
    composition "../docs/composition.md"
    data "../docs/data.md"
    guide "../docs/guide.md"
    options "../docs/options.md"
    rules "../docs/rules.md"
    translations "../docs/translations.md"
}
