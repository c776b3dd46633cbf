//! Which required fields a builder holds, as one type parameter.
//!
//! The state is a [`Node`] of up to eight fields, each [`Unset`] or [`Set`], or for more fields a
//! node of such nodes. A setter therefore names one place rather than every other field, and trait
//! selection stays far from the recursion limit. Places that no field needs are `Set`.

use core::marker::PhantomData;

pub struct Set;
pub struct Unset;

#[expect(clippy::type_complexity, reason = "one parameter for each place")]
pub struct Node<A = Set, B = Set, C = Set, D = Set, E = Set, F = Set, G = Set, H = Set>(
    PhantomData<(A, B, C, D, E, F, G, H)>,
);

/// A node with every field set.
pub type Ready = Node;

/// A builder that holds every required field.
pub trait Complete {}

/// The state of a builder: which of its required fields are set.
///
/// It is the bound that lets a function take a half-filled builder, call the setters that return `Self`, and give it
/// back. Only selfsame implements it.
///
/// ```
/// use selfsame::{BuilderState, Value};
///
/// #[derive(Value)]
/// struct Request {
///     url: String,
///     #[value(default = 30)]
///     timeout: u8,
/// }
///
/// fn impatient<S: BuilderState>(builder: RequestBuilder<S>) -> RequestBuilder<S> {
///     builder.timeout(1)
/// }
///
/// assert_eq!(impatient(Request::builder()).url("/".into()).build().timeout(), 1);
/// ```
pub trait BuilderState: State {}

impl<S: State> BuilderState for S {}

/// A place within a state.
pub trait Place {
    type SetIn<S: State>: State;
}

macro_rules! places {
    ($($with:ident $within:ident $at:ident $inside:ident $start:ident [$($before:ident)*] $own:ident [$($after:ident)*];)*) => {
        /// The progress of a builder.
        #[doc(hidden)]
        pub trait State {
            $(
                /// The state after setting the field in this place.
                type $with: State;
                /// The state after setting the field at `P` of the node in this place.
                type $within<P: Place>: State;
            )*
        }

        impl<A: State, B: State, C: State, D: State, E: State, F: State, G: State, H: State> State
            for Node<A, B, C, D, E, F, G, H>
        {
            $(
                type $with = Node<$($before,)* Set, $($after),*>;
                type $within<P: Place> = Node<$($before,)* P::SetIn<$own>, $($after),*>;
            )*
        }

        impl State for Set {
            $(type $with = Self; type $within<P: Place> = Self;)*
        }

        impl State for Unset {
            $(type $with = Self; type $within<P: Place> = Self;)*
        }

        $(
            pub struct $at;
            pub struct $inside<P>(PhantomData<P>);

            impl Place for $at {
                type SetIn<S: State> = S::$with;
            }

            impl<P: Place> Place for $inside<P> {
                type SetIn<S: State> = S::$within<P>;
            }

            /// A node of so many fields, none of them set.
            pub type $start = Node<$(places!(unset $before),)* Unset>;
        )*
    };
    (unset $field:ident) => { Unset };
}

places! {
    With1 Within1 Field1 Group1 Needs1 [] A [B C D E F G H];
    With2 Within2 Field2 Group2 Needs2 [A] B [C D E F G H];
    With3 Within3 Field3 Group3 Needs3 [A B] C [D E F G H];
    With4 Within4 Field4 Group4 Needs4 [A B C] D [E F G H];
    With5 Within5 Field5 Group5 Needs5 [A B C D] E [F G H];
    With6 Within6 Field6 Group6 Needs6 [A B C D E] F [G H];
    With7 Within7 Field7 Group7 Needs7 [A B C D E F] G [H];
    With8 Within8 Field8 Group8 Needs8 [A B C D E F G] H [];
}
