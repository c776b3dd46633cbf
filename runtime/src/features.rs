//! Tells generated code which features this copy of the crate has.
//!
//! The macro crate cannot know. Cargo builds it once, with the features of every copy, and the copy
//! that a build script uses may have more than the one that the user's crate links.

macro_rules! switches {
    ($d:tt $($name:ident $feature:literal)*) => {$(
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ({ $d($d on:tt)* } else { $d($d off:tt)* }) => { $d($d on)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ({ $d($d on:tt)* } else { $d($d off:tt)* }) => { $d($d off)* };
        }

        pub use $name;
    )*};
}

switches!($ __if_alloc "alloc" __if_std "std" __if_serde "serde" __if_regex "regex");
switches!($ __if_url "url" __if_schemars "schemars" __if_proptest "proptest");
switches!($ __if_sqlx "sqlx" __if_utoipa "utoipa");

/// Goes on with a derive that has fetched a flattened type, and tells it which standard types it can name.
#[doc(hidden)]
#[macro_export]
macro_rules! __flatten {
    ($($input:tt)*) => {
        $crate::__private::if_std!({ $crate::__private::resume_derive! { { alloc std } $($input)* } } else {
            $crate::__private::if_alloc!({ $crate::__private::resume_derive! { { alloc } $($input)* } } else {
                $crate::__private::resume_derive! { {} $($input)* }
            });
        });
    };
}
