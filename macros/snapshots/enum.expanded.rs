const _: () = {
    use ::selfsame::__private::{
        self as __p, binding as value, binding as other, binding as state, binding as f,
    };
    #[automatically_derived]
    impl<T> __p::Value for Reading<T> {
        const NAME: &'static __p::str = "Reading";
        const FIELDS: &'static [&'static __p::str] = &[];
        #[doc(hidden)]
        type __Derived = ();
    }
    #[automatically_derived]
    impl<T> __p::Clone for Reading<T>
    where
        T: __p::Clone,
    {
        #[inline]
        fn clone(&self) -> Self {
            match self {
                Self::Absent { .. } => Self::Absent {},
                Self::Exact { 0: __a0, .. } => {
                    Self::Exact {
                        0: __p::FieldClone::cloned(__a0),
                    }
                }
                Self::Estimate { mean: __a0, source: __a1, .. } => {
                    Self::Estimate {
                        mean: __p::FieldClone::cloned(__a0),
                        source: __p::FieldClone::cloned(__a1),
                    }
                }
            }
        }
    }
    #[automatically_derived]
    impl<T> __p::Debug for Reading<T>
    where
        T: __p::Debug,
    {
        #[inline]
        fn fmt(&self, f: &mut __p::Formatter<'_>) -> __p::fmt::Result {
            match self {
                Self::Absent { .. } => {
                    __p::debug_tuple(f, "Absent", &[], __p::Hides::Nothing)
                }
                Self::Exact { 0: __a0, .. } => {
                    __p::debug_tuple(f, "Exact", &[__a0], __p::Hides::Nothing)
                }
                Self::Estimate { mean: __a0, source: __a1, .. } => {
                    __p::debug_struct(
                        f,
                        "Estimate",
                        &["mean", "source"],
                        &[__a0, __a1],
                        __p::Hides::Nothing,
                    )
                }
            }
        }
    }
    #[automatically_derived]
    impl<T> __p::PartialEq for Reading<T>
    where
        T: __p::PartialEq,
    {
        #[inline]
        fn eq(&self, other: &Self) -> __p::bool {
            match (self, other) {
                (Self::Exact { 0: __a0, .. }, Self::Exact { 0: __b0, .. }) => {
                    __p::FieldPartialEq::same(__a0, __b0)
                }
                (
                    Self::Estimate { mean: __a0, .. },
                    Self::Estimate { mean: __b0, .. },
                ) => __p::compare::Float::same(__a0, __b0),
                _ => __p::discriminant(self) == __p::discriminant(other),
            }
        }
    }
    #[automatically_derived]
    impl<T> __p::Eq for Reading<T>
    where
        T: __p::Eq,
    {}
    #[automatically_derived]
    impl<T> __p::Hash for Reading<T>
    where
        T: __p::Hash,
    {
        #[inline]
        fn hash<H: __p::Hasher>(&self, state: &mut H) {
            __p::Hash::hash(&__p::discriminant(self), state);
            match self {
                Self::Absent { .. } => {}
                Self::Exact { 0: __a0, .. } => {
                    __p::FieldHash::feed(__a0, state);
                }
                Self::Estimate { mean: __a0, .. } => {
                    __p::compare::Float::feed(__a0, state);
                }
            }
        }
    }
};
const _: () = {
    use ::selfsame::__private as __p;
};
