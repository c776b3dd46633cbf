::selfsame::__private::if_alloc! {
    {} else { ::selfsame::__private::compile_error! {
    "`validate` needs the feature `alloc`: add `features = [\"alloc\"]` to the selfsame dependency in Cargo.toml"
    } }
}
#[doc(hidden)]
pub struct __ChangeableFieldsOfBooking {
    __slot0: ::selfsame::__private::Slot<String>,
    __slot1: ::selfsame::__private::Slot<u16>,
    __slot2: ::selfsame::__private::Slot<bool>,
    pub guest: ::selfsame::__private::edit::Fallible,
    pub nights: ::selfsame::__private::edit::Fallible,
}
/**A builder of [`Booking`]. Call its setters in any order, then `build`.

Required: `guest`, `nights`.

`S` records which of those are set. `BookingBuilder` alone is the complete builder, and generic code takes any state by the bound `selfsame::BuilderState`. Do not write the other names that you see here:

- `State` is that bound, under its internal name.
- `S::With1`: the state once the first required field is set too, and so on.
- `Ready` and `Complete`: every required field is set.*/
#[must_use = "a builder does nothing until `build` is called"]
pub struct BookingBuilder<S = ::selfsame::__private::Ready> {
    #[doc(hidden)]
    pub draft: __ChangeableFieldsOfBooking,
    state: ::selfsame::__private::PhantomData<S>,
}
const _: () = {
    use ::selfsame::__private::{
        self as __p, binding as value, binding as other, binding as state, binding as f,
    };
    const _: () = {
        use __p::{binding as guest, binding as nights};
        impl Booking {
            /**Makes a new `Booking` from its required fields.

# Errors

Reports every rule that the value would break.

- `guest` must have from 1 to 64 characters.
- `nights` must be from 1 to 365.
- The whole value must pass `Booking :: check`.
*/
            #[inline]
            pub fn new(guest: String, nights: u16) -> __p::Result<Self, __p::Error> {
                __p::build(__ChangeableFieldsOfBooking {
                    __slot0: __p::Slot::given(guest),
                    __slot1: __p::Slot::given(nights),
                    __slot2: __p::Slot::Empty,
                    guest: __p::edit::Fallible,
                    nights: __p::edit::Fallible,
                })
            }
        }
    };
    impl Booking {
        /**Starts a [`BookingBuilder`] with no field set.

`Needs2` says that 2 required fields are still to be set.*/
        #[inline]
        pub fn builder() -> BookingBuilder<__p::Needs2> {
            BookingBuilder {
                draft: __ChangeableFieldsOfBooking::EMPTY,
                state: __p::PhantomData,
            }
        }
        /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
        #[inline]
        pub fn to_builder(&self) -> BookingBuilder {
            BookingBuilder {
                draft: __p::Copier::fill(__ChangeableFieldsOfBooking::EMPTY, self),
                state: __p::PhantomData,
            }
        }
        /**Returns `guest`.

It is trimmed.

`guest` must have from 1 to 64 characters.*/
        #[must_use]
        #[inline]
        pub fn guest(&self) -> &__p::str {
            &self.guest
        }
        /**Returns `nights`.

`nights` must be from 1 to 365.*/
        #[must_use]
        #[inline]
        pub fn nights(&self) -> u16 {
            self.nights
        }
        /**Returns `long`.

It is derived by `| nights | * nights >=28`.*/
        #[must_use]
        #[inline]
        pub fn long(&self) -> bool {
            self.long
        }
        /**Returns a copy with `guest` replaced. It is trimmed.

# Errors

Fails if the result breaks a rule of `Booking`.

- `guest` must have from 1 to 64 characters.
- The whole value must pass `Booking :: check`.*/
        #[inline]
        pub fn with_guest(&self, value: String) -> __p::Result<Self, __p::Error> {
            let mut __draft = __ChangeableFieldsOfBooking::EMPTY;
            __draft.__slot0 = __p::Slot::given(value);
            __draft.__try_copy(self)
        }
        /**Returns a copy with `nights` replaced.

# Errors

Fails if the result breaks a rule of `Booking`.

- `nights` must be from 1 to 365.
- The whole value must pass `Booking :: check`.*/
        #[inline]
        pub fn with_nights(&self, value: u16) -> __p::Result<Self, __p::Error> {
            let mut __draft = __ChangeableFieldsOfBooking::EMPTY;
            __draft.__slot1 = __p::Slot::given(value);
            __draft.__try_copy(self)
        }
    }
    impl<S: __p::State> BookingBuilder<S> {
        /**Sets `guest`. It is trimmed. Required.

# Checked by `build`

`guest` must have from 1 to 64 characters.*/
        #[inline]
        pub fn guest(mut self, value: String) -> BookingBuilder<S::With1> {
            self.draft.__slot0 = __p::Slot::given(value);
            BookingBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Sets `nights`. Required.

# Checked by `build`

`nights` must be from 1 to 365.*/
        #[inline]
        pub fn nights(mut self, value: u16) -> BookingBuilder<S::With2> {
            self.draft.__slot1 = __p::Slot::given(value);
            BookingBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Makes the [`Booking`]. Compiles only once every required field is set, which is what `Complete` means.

# Errors

Reports every rule that the value would break.

- `guest` must have from 1 to 64 characters.
- `nights` must be from 1 to 365.
- The whole value must pass `Booking :: check`.
*/
        #[inline]
        pub fn build(self) -> __p::Result<Booking, __p::Error>
        where
            Self: __p::Complete,
        {
            __p::build(self.draft)
        }
    }
    mod __required {
        #[diagnostic::on_unimplemented(
            message = "missing required field `guest`",
            label = "`guest` must be set before this"
        )]
        pub trait required_field_guest {}
        #[diagnostic::on_unimplemented(
            message = "missing required field `nights`",
            label = "`nights` must be set before this"
        )]
        pub trait required_field_nights {}
    }
    use __required::*;
    impl required_field_guest for __p::Set {}
    impl required_field_nights for __p::Set {}
    #[doc(hidden)]
    impl<__S0: required_field_guest, __S1: required_field_nights> __p::Complete
    for BookingBuilder<__p::Node<__S0, __S1>> {}
    #[automatically_derived]
    impl __p::Value for Booking {
        const NAME: &'static __p::str = "Booking";
        const FIELDS: &'static [&'static __p::str] = &["guest", "nights", "long"];
        #[doc(hidden)]
        type __Derived = __ChangeableFieldsOfBooking;
    }
    #[automatically_derived]
    impl __p::Clone for Booking {
        #[inline]
        fn clone(&self) -> Self {
            Self {
                guest: __p::Clone::clone(&self.guest),
                nights: self.nights,
                long: self.long,
            }
        }
    }
    #[automatically_derived]
    impl __p::Debug for Booking {
        #[inline]
        fn fmt(&self, f: &mut __p::Formatter<'_>) -> __p::fmt::Result {
            __p::debug_struct(
                f,
                "Booking",
                <Self as __p::Value>::FIELDS,
                &[&self.guest, &self.nights, &self.long],
                __p::Hides::Nothing,
            )
        }
    }
    #[automatically_derived]
    impl __p::PartialEq for Booking {
        #[inline]
        fn eq(&self, other: &Self) -> __p::bool {
            self.nights == other.nights && self.long == other.long
                && self.guest == other.guest
        }
    }
    #[automatically_derived]
    impl __p::Eq for Booking {}
    #[automatically_derived]
    impl __p::Hash for Booking {
        #[inline]
        fn hash<H: __p::Hasher>(&self, state: &mut H) {
            __p::Hashed::feed((&self.guest, &self.nights, &self.long), state);
        }
    }
};
const _: () = {
    use ::selfsame::__private as __p;
    impl __ChangeableFieldsOfBooking {
        const EMPTY: Self = __ChangeableFieldsOfBooking {
            __slot0: __p::Slot::Empty,
            __slot1: __p::Slot::Empty,
            __slot2: __p::Slot::Empty,
            guest: __p::edit::Fallible,
            nights: __p::edit::Fallible,
        };
        #[inline]
        fn __rules_guest() -> impl __p::rules::Rule<String> {
            let __of = __p::probe::<String>();
            __p::rules::text_length(__of, 1..=64)
        }
        #[inline]
        fn __rules_nights() -> impl __p::rules::Rule<u16> {
            let __of = __p::probe::<u16>();
            __p::rules::range(__of, 1..=365, __of.__outside())
        }
        #[inline(always)]
        fn __try_copy(self, __value: &Booking) -> __p::Result<Booking, __p::Error> {
            __p::try_copy(self, __value)
        }
    }
    impl __p::Gate<Booking> for __ChangeableFieldsOfBooking {
        #[inline(always)]
        fn make(self, __permit: __p::Permit<Self, Booking>) -> Booking {
            Booking {
                guest: __p::Slot::filled(self.__slot0),
                nights: __p::Slot::filled(self.__slot1),
                long: __p::Slot::filled(self.__slot2),
            }
        }
        const NAME: &'static __p::str = "Booking";
        const ORDER: &'static [&'static __p::str] = &["guest", "nights", "long"];
        #[inline(always)]
        fn validate_fields(
            &mut self,
            mut __old: __p::Option<&mut Booking>,
            __report: &mut __p::Report,
            __fail_fast: __p::bool,
            __permit: __p::Permit<Self, Booking>,
        ) -> __p::bool {
            __p::Slot::normalize(
                &mut self.__slot0,
                |__value: String| {
                    let __value: String = __p::rules::trim(__value);
                    __value
                },
            );
            if !__p::Slot::check(
                &mut self.__slot0,
                __report,
                "guest",
                __fail_fast,
                <__ChangeableFieldsOfBooking>::__rules_guest,
            ) {
                return false;
            }
            if !__p::Slot::check(
                &mut self.__slot1,
                __report,
                "nights",
                __fail_fast,
                <__ChangeableFieldsOfBooking>::__rules_nights,
            ) {
                return false;
            }
            if !__p::Slot::is_computed(&self.__slot2) {
                if let (__p::Some(__input0),) = (
                    __p::Slot::read(
                        &self.__slot1,
                        __p::Option::map(
                            __p::Option::as_deref(&__old),
                            |__old| &__old.nights,
                        ),
                    ),
                ) {
                    self.__slot2 = __p::Slot::given(
                        __p::run(|| {
                            let nights = __input0;
                            __p::expression!(* nights >= 28)
                        }),
                    );
                } else {
                    self.__slot2 = __p::Slot::Empty;
                }
            }
            if !__p::Slot::accept(&mut self.__slot2, __report, "long", __fail_fast) {
                return false;
            }
            true
        }
        #[inline]
        fn swap(&mut self, __value: &mut Booking, __permit: __p::Permit<Self, Booking>) {
            __p::Slot::swap(&mut self.__slot0, &mut __value.guest);
            __p::Slot::swap(&mut self.__slot1, &mut __value.nights);
            __p::Slot::swap(&mut self.__slot2, &mut __value.long);
        }
        #[inline]
        fn rules(__value: &Booking, __report: &mut __p::Report) {
            __p::Report::check(
                __report,
                "",
                __value,
                {
                    let __of = __p::probe_of(__value);
                    __p::rules::custom(
                        __of,
                        |__value| {
                            let __function = &Booking::check;
                            __p::Result::map_err(
                                __p::rules::ValidateOutput::into_result(
                                    __function(__value),
                                ),
                                |__error| __p::rules::source(
                                        __p::probe_of(__function),
                                        &__error,
                                    )
                                    .__to_error()(__error, "invalid"),
                            )
                        },
                    )
                },
            );
        }
    }
    impl __p::Copier<Booking> for __ChangeableFieldsOfBooking {
        type Builder = BookingBuilder;
        const START: BookingBuilder = BookingBuilder {
            draft: __ChangeableFieldsOfBooking::EMPTY,
            state: __p::PhantomData,
        };
        #[inline(always)]
        fn fill_checked(self, __value: &Booking) -> Self {
            let Self { __slot0: __slot0, __slot1: __slot1, __slot2: __slot2, .. } = self;
            let __slot0 = match __slot0 {
                __p::Slot::Empty => {
                    __p::Slot::Full(__p::Stage::Kept, __p::Clone::clone(&__value.guest))
                }
                __given => __given,
            };
            let __slot1 = match __slot1 {
                __p::Slot::Empty => __p::Slot::Full(__p::Stage::Kept, __value.nights),
                __given => __given,
            };
            __ChangeableFieldsOfBooking {
                __slot0: __slot0,
                __slot1: __slot1,
                __slot2: __slot2,
                guest: __p::edit::Fallible,
                nights: __p::edit::Fallible,
            }
        }
    }
};
