#[doc(hidden)]
pub struct __UserDraft(
    ::selfsame::__private::Held<String>,
    ::selfsame::__private::Held<u8>,
    ::selfsame::__private::Held<Option<String>>,
);
/**A builder of [`User`]. Call its setters in any order, then `build`.

Required: `name`.

`S` records which of those are set, and is not for naming: `UserBuilder` alone is the complete builder.*/
#[must_use = "a builder does nothing until `build` is called"]
pub struct UserBuilder<S = ::selfsame::__private::Ready> {
    draft: __UserDraft,
    state: ::selfsame::__private::PhantomData<S>,
}
const _: () = {
    use ::selfsame::__private::{
        self as __p, binding as value, binding as other, binding as state, binding as f,
    };
    const _: () = {
        use __p::binding as name;
        impl User {
            /**Makes a new `User` from its required fields.

The other fields take their defaults.

- `age`: Defaults to `21`.
- `nickname`: Defaults to `None`.*/
            #[must_use]
            #[inline]
            pub fn new(name: impl __p::Into<String>) -> Self {
                __p::Gate::make(
                    __UserDraft(
                        __p::Filled(__p::Into::<String>::into(name)),
                        __p::Vacant,
                        __p::Vacant,
                    ),
                )
            }
        }
    };
    impl User {
        /// Starts a builder with no field set.
        #[inline]
        pub fn builder() -> UserBuilder<__p::Needs1> {
            UserBuilder {
                draft: __UserDraft::EMPTY,
                state: __p::PhantomData,
            }
        }
        /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
        #[inline]
        pub fn to_builder(&self) -> UserBuilder {
            UserBuilder {
                draft: __p::Copier::keep(self),
                state: __p::PhantomData,
            }
        }
        ///Returns `name`.
        #[must_use]
        #[inline]
        pub fn name(&self) -> &__p::str {
            &self.name
        }
        /**In years.

Defaults to `21`.*/
        #[must_use]
        #[inline]
        pub fn age(&self) -> u8 {
            self.age
        }
        /**Returns `nickname`.

Defaults to `None`.*/
        #[must_use]
        #[inline]
        pub fn nickname(&self) -> __p::Option<&__p::str> {
            __p::Option::as_deref(&self.nickname)
        }
        ///Returns a copy with `name` replaced.
        #[must_use]
        #[inline]
        pub fn with_name(&self, value: impl __p::Into<String>) -> Self {
            let mut __draft = __UserDraft::EMPTY;
            __draft.0 = __p::Filled(__p::Into::<String>::into(value));
            __p::Copier::copy(__draft, self)
        }
        /**Returns a copy with `age` replaced. Defaults to `21`.

In years.*/
        #[must_use]
        #[inline]
        pub fn with_age(&self, value: u8) -> Self {
            let mut __draft = __UserDraft::EMPTY;
            __draft.1 = __p::Filled(value);
            __p::Copier::copy(__draft, self)
        }
        ///Returns a copy with `nickname` replaced. Defaults to `None`.
        #[must_use]
        #[inline]
        pub fn with_nickname(&self, value: String) -> Self {
            let mut __draft = __UserDraft::EMPTY;
            __draft.2 = __p::Filled(__p::Some(value));
            __p::Copier::copy(__draft, self)
        }
        ///Returns a copy with `nickname` set to `None`. Defaults to `None`.
        #[must_use]
        #[inline]
        pub fn without_nickname(&self) -> Self {
            let mut __draft = __UserDraft::EMPTY;
            __draft.2 = __p::Filled(__p::None);
            __p::Copier::copy(__draft, self)
        }
    }
    impl<S: __p::State> UserBuilder<S> {
        ///Sets `name`. Required.
        #[inline]
        pub fn name(mut self, value: impl __p::Into<String>) -> UserBuilder<S::With1> {
            self.draft.0 = __p::Filled(__p::Into::<String>::into(value));
            UserBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Sets `age`. Defaults to `21`.

In years.*/
        #[inline]
        pub fn age(mut self, value: u8) -> Self {
            self.draft.1 = __p::Filled(value);
            self
        }
        /**Sets `age` if given `Some`; `None` leaves it to its default. Defaults to `21`.

In years.*/
        #[inline]
        pub fn maybe_age(mut self, value: __p::Option<u8>) -> Self {
            self.draft.1 = __p::Held::of(value);
            self
        }
        ///Sets `nickname`. Defaults to `None`.
        #[inline]
        pub fn nickname(mut self, value: String) -> Self {
            self.draft.2 = __p::Filled(__p::Some(value));
            self
        }
        ///Sets `nickname` to the `Option` given. Defaults to `None`.
        #[inline]
        pub fn maybe_nickname(mut self, value: __p::Option<String>) -> Self {
            self.draft.2 = __p::Filled(value);
            self
        }
        ///Makes the [`User`]. Compiles only once every required field is set.
        #[must_use]
        #[inline(always)]
        pub fn build(self) -> User
        where
            Self: __p::Complete,
        {
            __p::Gate::make(self.draft)
        }
    }
    mod __required {
        #[diagnostic::on_unimplemented(
            message = "missing required field `name`",
            label = "`name` must be set before this"
        )]
        pub trait required_field_name {}
    }
    use __required::*;
    impl required_field_name for __p::Set {}
    #[doc(hidden)]
    impl<__S0: required_field_name> __p::Complete for UserBuilder<__p::Node<__S0>> {}
    impl __UserDraft {
        const EMPTY: Self = __UserDraft(__p::Vacant, __p::Vacant, __p::Vacant);
    }
    impl __p::Gate<User> for __UserDraft {
        #[inline(always)]
        fn make(self) -> User {
            let Self(__p::Filled(__field0), __field1, __field2, ..) = self else {
                __p::unfilled()
            };
            User {
                name: __field0,
                age: __p::given(
                    match __field1 {
                        __p::Vacant => {
                            __p::Filled({
                                let __default: u8 = 21;
                                __default
                            })
                        }
                        __given => __given,
                    },
                ),
                nickname: __p::Held::or_default(__field2),
            }
        }
    }
    impl __p::Copier<User> for __UserDraft {
        #[inline]
        fn keep(__base: &User) -> Self {
            __UserDraft(
                __p::Filled(__p::Clone::clone(&__base.name)),
                __p::Filled(__base.age),
                __p::Filled(__p::Clone::clone(&__base.nickname)),
            )
        }
        #[inline(always)]
        fn copy(self, __base: &User) -> User {
            let Self(__slot0, __slot1, __slot2, ..) = self;
            User {
                name: __p::FieldClone::unless(&__base.name, __slot0),
                age: __p::FieldClone::unless(&__base.age, __slot1),
                nickname: __p::FieldClone::unless(&__base.nickname, __slot2),
            }
        }
    }
    #[doc(hidden)]
    pub struct ChangeableFieldsOfUser<'__a> {
        pub name: &'__a mut String,
        pub age: &'__a mut u8,
        pub nickname: &'__a mut Option<String>,
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl __p::edit::Edit for User {
        type Builder = UserBuilder;
        type Draft = __UserDraft;
        type Places<'__a> = ChangeableFieldsOfUser<'__a> where Self: '__a;
        #[inline]
        fn start() -> UserBuilder {
            UserBuilder {
                draft: __UserDraft::EMPTY,
                state: __p::PhantomData,
            }
        }
        #[inline]
        fn draft(__builder: UserBuilder) -> __UserDraft {
            __builder.draft
        }
        #[inline]
        fn lend<'__a>(
            &'__a mut self,
            __draft: &'__a mut __UserDraft,
        ) -> ChangeableFieldsOfUser<'__a> {
            ChangeableFieldsOfUser {
                name: __p::edit::place(&mut self.name, &mut __draft.0),
                age: __p::edit::place(&mut self.age, &mut __draft.1),
                nickname: __p::edit::place(&mut self.nickname, &mut __draft.2),
            }
        }
    }
    #[automatically_derived]
    impl __p::Value for User {
        const NAME: &'static __p::str = "User";
        const FIELDS: &'static [&'static __p::str] = &["name", "age", "nickname"];
        #[doc(hidden)]
        type __Derived = ();
    }
    #[automatically_derived]
    impl __p::Clone for User {
        #[inline]
        fn clone(&self) -> Self {
            Self {
                name: __p::Clone::clone(&self.name),
                age: self.age,
                nickname: __p::Clone::clone(&self.nickname),
            }
        }
    }
    #[automatically_derived]
    impl __p::Debug for User {
        #[inline]
        fn fmt(&self, f: &mut __p::Formatter<'_>) -> __p::fmt::Result {
            __p::debug_struct(
                f,
                "User",
                <Self as __p::Value>::FIELDS,
                &[&self.name, &self.age, &self.nickname],
                true,
            )
        }
    }
    #[automatically_derived]
    impl __p::PartialEq for User {
        #[inline]
        fn eq(&self, other: &Self) -> __p::bool {
            self.age == other.age && self.name == other.name
                && self.nickname == other.nickname
        }
    }
    #[automatically_derived]
    impl __p::Eq for User {}
    #[automatically_derived]
    impl __p::Hash for User {
        #[inline]
        fn hash<H: __p::Hasher>(&self, state: &mut H) {
            __p::Hash::hash(&self.name, state);
            __p::Hash::hash(&self.age, state);
            __p::Hash::hash(&self.nickname, state);
        }
    }
};
