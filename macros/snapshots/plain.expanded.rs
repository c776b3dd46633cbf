#[doc(hidden)]
pub struct __ChangeableFieldsOfUser {
    pub name: ::selfsame::__private::PlainSlot<String>,
    pub age: ::selfsame::__private::PlainSlot<u8>,
    pub nickname: ::selfsame::__private::PlainSlot<Option<String>>,
}
/**A builder of [`User`]. Call its setters in any order, then `build`.

Required: `name`.

`S` records which of those are set. `UserBuilder` alone is the complete builder, and generic code takes any state by the bound `selfsame::BuilderState`. Do not write the other names that you see here:

- `State` is that bound, under its internal name.
- `S::With1`: the state once the first required field is set too, and so on.
- `Ready` and `Complete`: every required field is set.*/
#[must_use = "a builder does nothing until `build` is called"]
pub struct UserBuilder<S = ::selfsame::__private::Ready> {
    #[doc(hidden)]
    pub draft: __ChangeableFieldsOfUser,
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

- `age` defaults to `21`.
- `nickname` defaults to `None`.*/
            #[must_use]
            #[inline]
            pub fn new(name: impl __p::Into<String>) -> Self {
                __p::make(__ChangeableFieldsOfUser {
                    name: __p::Filled(__p::Into::<String>::into(name)),
                    age: __p::Vacant,
                    nickname: __p::Vacant,
                })
            }
        }
    };
    impl User {
        /**Starts a [`UserBuilder`] with no field set.

`Needs1` says that one required field is still to be set.*/
        #[inline]
        pub fn builder() -> UserBuilder<__p::Needs1> {
            UserBuilder {
                draft: __ChangeableFieldsOfUser::EMPTY,
                state: __p::PhantomData,
            }
        }
        /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
        #[inline]
        pub fn to_builder(&self) -> UserBuilder {
            UserBuilder {
                draft: __p::Copier::fill(__ChangeableFieldsOfUser::EMPTY, self),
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

It defaults to `21`.*/
        #[must_use]
        #[inline]
        pub fn age(&self) -> u8 {
            self.age
        }
        /**Returns `nickname`.

It defaults to `None`.*/
        #[must_use]
        #[inline]
        pub fn nickname(&self) -> __p::Option<&__p::str> {
            __p::Option::as_deref(&self.nickname)
        }
        ///Returns a copy with `name` replaced.
        #[must_use]
        #[inline]
        pub fn with_name(&self, value: impl __p::Into<String>) -> Self {
            let mut __draft = __ChangeableFieldsOfUser::EMPTY;
            __draft.name = __p::Filled(__p::Into::<String>::into(value));
            __draft.__copy(self)
        }
        /**Returns a copy with `age` replaced.

In years.*/
        #[must_use]
        #[inline]
        pub fn with_age(&self, value: u8) -> Self {
            let mut __draft = __ChangeableFieldsOfUser::EMPTY;
            __draft.age = __p::Filled(value);
            __draft.__copy(self)
        }
        ///Returns a copy with `nickname` replaced.
        #[must_use]
        #[inline]
        pub fn with_nickname(&self, value: String) -> Self {
            let mut __draft = __ChangeableFieldsOfUser::EMPTY;
            __draft.nickname = __p::Filled(__p::Some(value));
            __draft.__copy(self)
        }
        ///Returns a copy with `nickname` set to `None`.
        #[must_use]
        #[inline]
        pub fn without_nickname(&self) -> Self {
            let mut __draft = __ChangeableFieldsOfUser::EMPTY;
            __draft.nickname = __p::Filled(__p::None);
            __draft.__copy(self)
        }
    }
    impl<S: __p::State> UserBuilder<S> {
        ///Sets `name`. Required.
        #[inline]
        pub fn name(mut self, value: impl __p::Into<String>) -> UserBuilder<S::With1> {
            self.draft.name = __p::Filled(__p::Into::<String>::into(value));
            UserBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Sets `age`. It defaults to `21`.

In years.*/
        #[inline]
        pub fn age(mut self, value: u8) -> Self {
            self.draft.age = __p::Filled(value);
            self
        }
        /**Sets `age` if given `Some`; `None` leaves it to its default. It defaults to `21`.

In years.*/
        #[inline]
        pub fn maybe_age(mut self, value: __p::Option<u8>) -> Self {
            self.draft.age = __p::plain_slot(value);
            self
        }
        ///Sets `nickname`. It defaults to `None`.
        #[inline]
        pub fn nickname(mut self, value: String) -> Self {
            self.draft.nickname = __p::Filled(__p::Some(value));
            self
        }
        ///Sets `nickname` to the `Option` given. It defaults to `None`.
        #[inline]
        pub fn maybe_nickname(mut self, value: __p::Option<String>) -> Self {
            self.draft.nickname = __p::Filled(value);
            self
        }
        ///Makes the [`User`]. Compiles only once every required field is set, which is what `Complete` means.
        #[must_use]
        #[inline]
        pub fn build(self) -> User
        where
            Self: __p::Complete,
        {
            __p::make(self.draft)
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
    #[automatically_derived]
    impl __p::Value for User {
        const NAME: &'static __p::str = "User";
        const FIELDS: &'static [&'static __p::str] = &["name", "age", "nickname"];
        #[doc(hidden)]
        type __Derived = __ChangeableFieldsOfUser;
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
                __p::Hides::Nothing,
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
            __p::Hashed::feed((&self.name, &self.age, &self.nickname), state);
        }
    }
};
const _: () = {
    use ::selfsame::__private as __p;
    impl __ChangeableFieldsOfUser {
        const EMPTY: Self = __ChangeableFieldsOfUser {
            name: __p::Vacant,
            age: __p::Vacant,
            nickname: __p::Vacant,
        };
        #[inline(always)]
        fn __copy(self, __value: &User) -> User {
            __p::copy(self, __value)
        }
    }
    impl __p::Gate<User> for __ChangeableFieldsOfUser {
        #[inline(always)]
        fn make(self, __permit: __p::Permit<Self, User>) -> User {
            User {
                name: __p::given(self.name),
                age: __p::given(
                    match self.age {
                        __p::Vacant => {
                            __p::Filled({
                                let __default: u8 = 21;
                                __default
                            })
                        }
                        __given => __given,
                    },
                ),
                nickname: __p::or_default(self.nickname),
            }
        }
        #[inline]
        fn swap(&mut self, __value: &mut User, __permit: __p::Permit<Self, User>) {
            __p::swap_plain(&mut self.name, &mut __value.name);
            __p::swap_plain(&mut self.age, &mut __value.age);
            __p::swap_plain(&mut self.nickname, &mut __value.nickname);
        }
    }
    impl __p::Copier<User> for __ChangeableFieldsOfUser {
        type Builder = UserBuilder;
        const START: UserBuilder = UserBuilder {
            draft: __ChangeableFieldsOfUser::EMPTY,
            state: __p::PhantomData,
        };
        #[inline(always)]
        fn fill_plain(self, __value: &User) -> Self {
            let Self { name: __slot0, age: __slot1, nickname: __slot2, .. } = self;
            let __slot0 = __p::or_clone(__slot0, &__value.name);
            let __slot2 = __p::or_clone(__slot2, &__value.nickname);
            let __slot1 = __p::or_clone(__slot1, &__value.age);
            __ChangeableFieldsOfUser {
                name: __p::Filled(__slot0),
                age: __p::Filled(__slot1),
                nickname: __p::Filled(__slot2),
            }
        }
    }
};
