#[doc(hidden)]
pub struct __BookingDraft(
    ::selfsame::__private::Slot<String>,
    ::selfsame::__private::Slot<u16>,
    ::selfsame::__private::Held<bool>,
);
/**A builder of [`Booking`]. Call its setters in any order, then `build`.

Required: `guest`, `nights`.

`S` records which of those are set, and is not for naming: `BookingBuilder` alone is the complete builder.*/
#[must_use = "a builder does nothing until `build` is called"]
pub struct BookingBuilder<S = ::selfsame::__private::Ready> {
    draft: __BookingDraft,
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

`guest` passes if:
- its length is in `1 ..= 64`

`nights` passes if:
- it is in `1 ..= 365`

The whole value must pass `Booking :: check`.*/
            #[inline]
            pub fn new(guest: String, nights: u16) -> __p::Result<Self, __p::Error> {
                __p::build(
                    __BookingDraft(
                        __p::Slot::Given(guest),
                        __p::Slot::Given(nights),
                        __p::Vacant,
                    ),
                )
            }
        }
    };
    impl Booking {
        /// Starts a builder with no field set.
        #[inline]
        pub fn builder() -> BookingBuilder<__p::Needs2> {
            BookingBuilder {
                draft: __BookingDraft::EMPTY,
                state: __p::PhantomData,
            }
        }
        /// Returns a complete builder that holds a clone of each field. Defaults do not run again.
        #[inline]
        pub fn to_builder(&self) -> BookingBuilder {
            BookingBuilder {
                draft: __p::Copier::keep(self),
                state: __p::PhantomData,
            }
        }
        /**Returns `guest`.

Normalised by `trim`.

The rules ensure that:
- its length is in `1 ..= 64`*/
        #[must_use]
        #[inline]
        pub fn guest(&self) -> &__p::str {
            &self.guest
        }
        /**Returns `nights`.

The rules ensure that:
- it is in `1 ..= 365`*/
        #[must_use]
        #[inline]
        pub fn nights(&self) -> u16 {
            self.nights
        }
        /**Returns `long`.

Derived by `| nights | * nights >= 28`.*/
        #[must_use]
        #[inline]
        pub fn long(&self) -> bool {
            self.long
        }
        /**Returns a copy with `guest` replaced. Normalised by `trim`.

# Errors

Fails if the result breaks a rule of `Booking`. This field passes if:
- its length is in `1 ..= 64`*/
        #[inline]
        pub fn with_guest(&self, value: String) -> __p::Result<Self, __p::Error> {
            let mut __draft = __BookingDraft::EMPTY;
            __draft.0 = __p::Slot::Given(value);
            __p::revise(__draft, self)
        }
        /**Returns a copy with `nights` replaced.

# Errors

Fails if the result breaks a rule of `Booking`. This field passes if:
- it is in `1 ..= 365`*/
        #[inline]
        pub fn with_nights(&self, value: u16) -> __p::Result<Self, __p::Error> {
            let mut __draft = __BookingDraft::EMPTY;
            __draft.1 = __p::Slot::Given(value);
            __p::revise(__draft, self)
        }
    }
    impl<S: __p::State> BookingBuilder<S> {
        /**Sets `guest`. Normalised by `trim`. Required.

# Errors

`build` checks this field, which passes if:
- its length is in `1 ..= 64`*/
        #[inline]
        pub fn guest(mut self, value: String) -> BookingBuilder<S::With1> {
            self.draft.0 = __p::Slot::Given(value);
            BookingBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Sets `nights`. Required.

# Errors

`build` checks this field, which passes if:
- it is in `1 ..= 365`*/
        #[inline]
        pub fn nights(mut self, value: u16) -> BookingBuilder<S::With2> {
            self.draft.1 = __p::Slot::Given(value);
            BookingBuilder {
                draft: self.draft,
                state: __p::PhantomData,
            }
        }
        /**Makes the [`Booking`]. Compiles only once every required field is set.

# Errors

Reports every rule that the value would break.

`guest` passes if:
- its length is in `1 ..= 64`

`nights` passes if:
- it is in `1 ..= 365`

The whole value must pass `Booking :: check`.*/
        #[inline(always)]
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
    impl __BookingDraft {
        const EMPTY: Self = __BookingDraft(
            __p::Slot::Empty,
            __p::Slot::Empty,
            __p::Vacant,
        );
        #[inline]
        fn normalize_guest(__value: String) -> String {
            let __value: String = __p::normalize::trim(__value);
            __value
        }
        #[inline]
        fn check_guest(__value: &String, __report: &mut __p::Report) -> __p::bool {
            __p::rules::length(
                __report,
                "guest",
                __p::rules::Extent::Text(__value),
                1..=64,
            )
        }
        #[inline]
        fn check_nights(__value: &u16, __report: &mut __p::Report) -> __p::bool {
            __p::rules::range(__report, "nights", __value, 1..=365, __p::Display::fmt)
        }
    }
    impl __p::Gate<Booking> for __BookingDraft {
        #[inline(always)]
        fn assemble(self, __report: &mut __p::Report) -> __p::Held<Booking> {
            let Self(__slot0, __slot1, __slot2, ..) = self;
            let __field0 = __p::Slot::admit(
                __slot0,
                __report,
                "guest",
                <__BookingDraft>::normalize_guest,
                <__BookingDraft>::check_guest,
            );
            let __field1 = __p::Slot::admit(
                __slot1,
                __report,
                "nights",
                __p::unchanged,
                <__BookingDraft>::check_nights,
            );
            let __field2 = match (__field1.as_ref(),) {
                (__p::Some(__input0),) => {
                    __p::Filled(
                        __p::run(|| {
                            let nights = __input0;
                            __p::expression!(* nights >= 28)
                        }),
                    )
                }
                _ => __p::Vacant,
            };
            if __report.failed() {
                return __p::Vacant;
            }
            __p::Filled(Booking {
                guest: __p::given(__field0),
                nights: __p::given(__field1),
                long: __p::given(__field2),
            })
        }
        const NAME: &'static __p::str = "Booking";
        const ORDER: &'static [&'static __p::str] = &["guest", "nights", "long"];
        #[inline]
        fn rules(__value: &Booking, __report: &mut __p::Report) {
            let _ = (match __p::coerce::Verdict::verdict(Booking::check(__value)) {
                __p::Ok(()) => true,
                __p::Err(__error) => {
                    use __p::probe::RefusalUnshowable as _;
                    __report
                        .add(
                            "",
                            {
                                use __p::probe::{RefusalAsItIs as _, RefusalByDisplay as _};
                                (&&&__p::probe::Probe(&__error)).refusal("invalid")
                            },
                        );
                    false
                }
            });
        }
        #[inline]
        fn change(&mut self, __value: &mut Booking, __report: &mut __p::Report) {
            __p::Slot::change(
                &mut self.0,
                &mut __value.guest,
                __report,
                "guest",
                <__BookingDraft>::normalize_guest,
                <__BookingDraft>::check_guest,
            );
            __p::Slot::change(
                &mut self.1,
                &mut __value.nights,
                __report,
                "nights",
                __p::unchanged,
                <__BookingDraft>::check_nights,
            );
            if true && !__report.has("nights") {
                self.2 = {
                    let __input0 = &__value.nights;
                    __p::Filled(
                        __p::run(|| {
                            let nights = __input0;
                            __p::expression!(* nights >= 28)
                        }),
                    )
                };
                __p::exchange(&mut self.2, &mut __value.long);
            }
        }
    }
    impl __p::Copier<Booking> for __BookingDraft {
        #[inline]
        fn keep(__base: &Booking) -> Self {
            __BookingDraft(
                __p::Slot::Kept(__p::Clone::clone(&__base.guest)),
                __p::Slot::Kept(__base.nights),
                __p::Vacant,
            )
        }
        #[inline(always)]
        fn revise(
            self,
            __base: &Booking,
            __report: &mut __p::Report,
        ) -> __p::Held<Booking> {
            let Self(__slot0, __slot1, __slot2, ..) = self;
            let __field0 = match __slot0 {
                __p::Slot::Empty => __p::Filled(__p::Clone::clone(&__base.guest)),
                __slot => {
                    __p::Slot::admit(
                        __slot,
                        __report,
                        "guest",
                        <__BookingDraft>::normalize_guest,
                        <__BookingDraft>::check_guest,
                    )
                }
            };
            let __field1 = match __slot1 {
                __p::Slot::Empty => __p::Filled(__base.nights),
                __slot => {
                    __p::Slot::admit(
                        __slot,
                        __report,
                        "nights",
                        __p::unchanged,
                        <__BookingDraft>::check_nights,
                    )
                }
            };
            let __field2 = match (__field1.as_ref(),) {
                (__p::Some(__input0),) => {
                    __p::Filled(
                        __p::run(|| {
                            let nights = __input0;
                            __p::expression!(* nights >= 28)
                        }),
                    )
                }
                _ => __p::Vacant,
            };
            if __report.failed() {
                return __p::Vacant;
            }
            __p::Filled(Booking {
                guest: __p::given(__field0),
                nights: __p::given(__field1),
                long: __p::given(__field2),
            })
        }
    }
    #[doc(hidden)]
    pub struct ChangeableFieldsOfBooking<'__a> {
        pub guest: __p::edit::Guarded<__p::edit::Normalized<'__a, String>>,
        pub nights: __p::edit::Guarded<__p::edit::Staged<'__a, u16>>,
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl __p::edit::Edit for Booking {
        type Builder = BookingBuilder;
        type Draft = __BookingDraft;
        type Places<'__a> = ChangeableFieldsOfBooking<'__a> where Self: '__a;
        #[inline]
        fn start() -> BookingBuilder {
            BookingBuilder {
                draft: __BookingDraft::EMPTY,
                state: __p::PhantomData,
            }
        }
        #[inline]
        fn draft(__builder: BookingBuilder) -> __BookingDraft {
            __builder.draft
        }
        #[inline]
        fn lend<'__a>(
            &'__a mut self,
            __draft: &'__a mut __BookingDraft,
        ) -> ChangeableFieldsOfBooking<'__a> {
            ChangeableFieldsOfBooking {
                guest: __p::edit::Guarded(
                    __p::edit::Normalized(&mut self.guest, &mut __draft.0),
                ),
                nights: __p::edit::Guarded(
                    __p::edit::Staged(&mut self.nights, &mut __draft.1),
                ),
            }
        }
    }
    #[automatically_derived]
    impl __p::Value for Booking {
        const NAME: &'static __p::str = "Booking";
        const FIELDS: &'static [&'static __p::str] = &["guest", "nights", "long"];
        #[doc(hidden)]
        type __Derived = ();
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
                true,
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
            __p::Hash::hash(&self.guest, state);
            __p::Hash::hash(&self.nights, state);
            __p::Hash::hash(&self.long, state);
        }
    }
};
