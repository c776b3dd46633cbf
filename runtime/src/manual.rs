//! The manual. Start with the [`guide`], or with [`moving_in`] if your crate uses a builder or a validator already.

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[doc = selfsame_macros::__manual!($name)]
        pub mod $name {}
    )*};
}

pages! {
    guide rules updates data forms stack recipes moving_in composition reflection schemas testing options performance
    architecture
}
