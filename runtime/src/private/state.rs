//! Which required fields a builder holds, as one type parameter.
//!
//! The fields are the leaves of a balanced binary tree, so a setter names a path of logarithmic
//! length rather than every other field, and trait selection stays far from the recursion limit.
//! [`Empty`] and [`Full`] stand for whole subtrees, and two full halves fold into `Full`: every
//! complete builder has the same type, in whatever order it was filled.

use core::marker::PhantomData;

/// No field of this subtree is set.
pub struct Empty;
/// Every field of this subtree is set.
pub struct Full;
/// A subtree that is partly set.
pub struct Part<L, R>(PhantomData<(L, R)>);

/// The progress of a builder.
pub trait State {
    /// The state after setting the field at `P`.
    type With<P: Position>: State;
    /// The state of the field at `P`.
    type At<P: Position>: State;
    type Left: State;
    type Right: State;
    /// The tree with `Self` on the left.
    type Before<R: State>: State;
    /// The tree with `Self` on the right of a full half.
    type AfterFull: State;
}

macro_rules! states {
    ($([$($param:ident)*] $state:ty: $left:ty, $right:ty, $before:ty, $after_full:ty;)*) => {$(
        impl<$($param: State),*> State for $state {
            type With<P: Position> = P::Set<Self>;
            type At<P: Position> = P::Get<Self>;
            type Left = $left;
            type Right = $right;
            type Before<R: State> = $before;
            type AfterFull = $after_full;
        }
    )*};
}

states! {
    [] Empty: Empty, Empty, Part<Self, R>, Part<Full, Self>;
    [] Full: Full, Full, R::AfterFull, Full;
    [A B] Part<A, B>: A, B, Part<Self, R>, Part<Full, Self>;
}

/// A builder that holds every required field.
pub trait Complete {}

/// The way from the root of the tree to a field.
pub trait Position {
    type Set<S: State>: State;
    type Get<S: State>: State;
}

/// The leaf itself.
pub struct Field1;
/// To the left, then on by `P`.
pub struct Field2<P = Field1>(PhantomData<P>);
/// To the right, then on by `P`.
pub struct Field3<P = Field1>(PhantomData<P>);

impl Position for Field1 {
    type Set<S: State> = Full;
    type Get<S: State> = S;
}

impl<P: Position> Position for Field2<P> {
    type Set<S: State> = <P::Set<S::Left> as State>::Before<S::Right>;
    type Get<S: State> = P::Get<S::Left>;
}

impl<P: Position> Position for Field3<P> {
    type Set<S: State> = <S::Left as State>::Before<P::Set<S::Right>>;
    type Get<S: State> = P::Get<S::Right>;
}

/// Up to three steps under one name keep signatures short. Node `n` has children `2n` and `2n + 1`.
macro_rules! positions {
    ($($name:ident = $parent:ident $step:ident;)*) => {$(
        pub struct $name<P = Field1>(PhantomData<P>);

        impl<P: Position> Position for $name<P> {
            type Set<S: State> = <$parent<$step<P>> as Position>::Set<S>;
            type Get<S: State> = <$parent<$step<P>> as Position>::Get<S>;
        }
    )*};
}

positions! {
    Field4 = Field2 Field2; Field5 = Field2 Field3; Field6 = Field3 Field2; Field7 = Field3 Field3;
    Field8 = Field4 Field2; Field9 = Field4 Field3; Field10 = Field5 Field2; Field11 = Field5 Field3;
    Field12 = Field6 Field2; Field13 = Field6 Field3; Field14 = Field7 Field2; Field15 = Field7 Field3;
}
