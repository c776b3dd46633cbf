use crate::support::hash_of;
use selfsame::{Value, new};
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

/// Has none of the traits.
struct Opaque;

#[test]
fn bounds_follow_the_fields() {
    #[derive(Value)]
    #[value(derive(Ord))]
    struct Id<T>(u64, PhantomData<T>);
    #[derive(Value)]
    struct Row<T> {
        id: Id<T>,
        #[value(ignore, skip(Debug))]
        shared: Rc<T>,
        marker: PhantomData<T>,
    }
    let row = Row::new(Id::new(1), Rc::new(Opaque));
    assert_eq!((row.clone(), hash_of(&row)), (row.with_id(Id::new(1)), hash_of(&row.to_builder().build())));
    assert!(Id::<Opaque>::new(1) < Id::new(2));
}

#[test]
fn building_and_reading_need_no_traits() {
    #[derive(Value)]
    struct Holder<T, U> {
        item: T,
        #[value(default)]
        extra: U,
    }
    let holder: Holder<_, u8> = new!(Holder { item: Opaque });
    assert!(matches!((holder.item(), holder.extra()), (Opaque, 0)));
    assert_eq!(new!(Holder<u8, u8> { item: 1 }), new!(Holder::<u8, u8> { item: 1 }));
}

#[test]
fn parameters_of_every_kind_work() {
    #[derive(Value)]
    #[value(derive(Parts))]
    struct Mixed<'a, 'b: 'a, const N: usize, I: Iterator, T: ?Sized = str, const M: usize = 1>
    where
        I::Item: Debug,
    {
        borrowed: &'a T,
        again: &'b T,
        boxed: Box<T>,
        text: Cow<'b, str>,
        array: [I::Item; N],
        #[value(default = [0; M])]
        other: [u8; M],
        #[value(ignore)]
        function: for<'x> fn(&'x str) -> &'x str,
    }
    type Concrete<'a> = Mixed<'a, 'a, 2, std::vec::IntoIter<u8>>;
    let mixed = Concrete::new("a", "b", "c".into(), "d".into(), [1, 2], str::trim);
    let builder: MixedBuilder<2, std::vec::IntoIter<u8>> = mixed.to_builder();
    assert_eq!(builder.build(), mixed);
    assert_eq!(selfsame::with!(mixed, borrowed = "z").into_parts().borrowed, "z");
}

#[test]
fn a_trait_object_can_be_borrowed() {
    #[derive(Value)]
    #[value(skip(Clone, PartialEq, Hash))]
    struct Task {
        main: Box<dyn Debug + Send>,
        spare: Option<Box<dyn Debug + Send>>,
    }
    let task = Task::new(Box::new(1));
    assert_eq!(format!("{:?} {:?}", task.main(), task.spare()), "1 None");
}

#[test]
fn recursive_types_compile() {
    #[derive(Value)]
    struct Tree<K, T> {
        value: T,
        #[value(item = child)]
        children: Vec<Self>,
        #[value(default)]
        named: HashMap<K, self::Leaf<T>>,
        next: Option<Box<Tree<K, T>>>,
    }
    #[derive(Value)]
    #[value(bound(T: Clone + Eq + std::hash::Hash + Debug))]
    struct Even<T> {
        item: T,
        odd: Option<Box<Odd<T>>>,
    }
    #[derive(Value)]
    struct Odd<T> {
        even: Vec<Even<T>>,
    }
    let tree: Tree<u8, u8> = Tree::builder().value(1).child(Tree::new(2)).build();
    assert_eq!(hash_of(&tree), hash_of(&tree.clone()));
    let even = Even::new(1).with_odd(Box::new(Odd::new(vec![Even::new(2)])));
    assert_eq!(even, even.clone());
}

#[derive(Value)]
pub struct Leaf<T>(T);

#[test]
fn self_means_the_users_type_everywhere() {
    trait Kind {
        type Id;
    }
    #[derive(Value)]
    struct Node<T>
    where
        Self: Sized,
    {
        #[value(default = Self::FIRST)]
        rank: u8,
        parent: Option<Box<Self>>,
        marker: PhantomData<T>,
    }
    impl<T> Node<T> {
        const FIRST: u8 = 4;
    }
    #[derive(Value)]
    struct Account {
        id: <Self as Kind>::Id,
    }
    impl Kind for Account {
        type Id = u8;
    }
    assert_eq!(Node::<Opaque>::builder().parent(Box::new(Node::new())).build().rank(), 4);
    assert_eq!(*Account::builder().id(1).build().id(), 1);
}

#[test]
fn rules_and_coercions_work_on_parameters() {
    #[derive(Value)]
    #[value(mutable)]
    struct Floor<T: Default, C> {
        #[value(coerce(parse), range = T::default()..)]
        level: T,
        #[value(item = push)]
        items: Vec<C>,
    }
    let mut floor = Floor::<i8, char>::builder().level("1").push('a').build().unwrap();
    assert_eq!(floor.set_level("-1").unwrap_err().to_string(), "invalid Floor: level: must be at least its limit");
}

#[test]
fn fields_may_differ_in_their_lifetimes_alone() {
    use std::borrow::Cow;
    #[derive(Value)]
    #[value(derive(Serialize))]
    struct Halves<'a, 'b, T: Clone> {
        left: Cow<'a, [T]>,
        right: Option<Cow<'b, [T]>>,
    }
    let halves = Halves::new(Cow::Borrowed(&[1]));
    assert_ne!(halves.with_right(Cow::Borrowed(&[2])), halves);
}

#[test]
fn a_field_may_be_a_projection_of_self() {
    trait Holds {
        type Item;
    }
    impl<T> Holds for Jar<T> {
        type Item = T;
    }
    #[derive(Value)]
    struct Jar<T> {
        item: <Self as Holds>::Item,
    }
    assert_eq!(Jar::<u8>::new(1).with_item(2), Jar::new(2));
}
