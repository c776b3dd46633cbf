//! Compiles and runs the examples of the README and the manual, as doctests. `tests/stack` runs those of its page.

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
        forms "../docs/forms.md"
    guide "../docs/guide.md"
    moving_in "../docs/moving-in.md"
    options "../docs/options.md"
    recipes "../docs/recipes.md"
    reflection "../docs/reflection.md"
    rules "../docs/rules.md"
    schemas "../docs/schemas.md"
    testing "../docs/testing.md"
    updates "../docs/updates.md"
}
