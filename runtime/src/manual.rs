//! The manual. Start with the [`guide`], or with [`translations`] if your crate uses a builder or a validator already.

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[doc = selfsame_macros::__manual!($name)]
        pub mod $name {}
    )*};
}

pages!(guide options rules composition data translations performance architecture);
