use crate::support::{hash_of, tick, ticks};
use selfsame::Value;
use std::marker::PhantomData;

#[test]
fn a_newtype_wraps_and_converts() {
    #[derive(Value)]
    #[value(derive(Display, AsRef, Deref, From, TryFrom, FromStr))]
    struct Name(String);
    #[derive(Value)]
    #[value(derive(Display, TryFrom, FromStr, Default))]
    struct Count(PhantomData<()>, #[value(default = 3)] u32);

    let name = Name::new("Ann".into());
    assert_eq!((name.get(), name.as_ref(), name.len(), format!("{name:>4}").as_str()), ("Ann", "Ann", 3, " Ann"));
    assert_eq!(
        [Name::from("Ann"), Name::from(String::from("Ann")), "Ann".parse().unwrap()],
        [(); 3].map(|()| name.clone())
    );
    assert_eq!(name.into_inner(), "Ann");
    assert_eq!([Count::try_from(3), Count::try_from("3"), Ok(Count::default())], [(); 3].map(|()| Ok(Count::new(3))));
    assert_eq!("x".parse::<Count>().unwrap_err().to_string(), "invalid Count: invalid digit found in string");
}

#[test]
fn a_tuple_struct_has_new_and_accessors_for_renamed_fields() {
    #[derive(Value)]
    struct Point(#[value(rename = x)] i32, Option<i32>, #[value(default = 9)] i32);
    #[derive(Value)]
    struct Marker;
    let point = Point::new(1, Some(2));
    assert_eq!((point.with_x(5), point.x(), Point::FIELDS), (Point(5, Some(2), 9), 1, &["x", "1", "2"][..]));
    assert_eq!(Marker::new(), Marker);
}

#[test]
fn an_enum_has_the_traits() {
    #[derive(Value)]
    enum Shape {
        Dot,
        Line,
        Circle(f64),
        Square { side: f64 },
    }
    #[derive(Value)]
    #[value(derive(Ord))]
    enum Never {}
    let shapes = [Shape::Dot, Shape::Line, Shape::Circle(1.0), Shape::Circle(2.0), Shape::Square { side: 1.0 }];
    for (i, a) in shapes.iter().enumerate() {
        for (j, b) in shapes.clone().iter().enumerate() {
            assert_eq!((a == b, hash_of(a) == hash_of(b)), (i == j, i == j));
        }
    }
    assert_eq!((Shape::NAME, Never::FIELDS.len()), ("Shape", 0));
}

#[test]
fn a_type_with_drop_derives_as_it_is() {
    #[derive(Value)]
    struct Guard {
        name: String,
    }
    #[derive(Value)]
    #[value(skip(into_inner))]
    struct Handle(String);
    impl Drop for Guard {
        fn drop(&mut self) {
            tick();
        }
    }
    impl Drop for Handle {
        fn drop(&mut self) {
            tick();
        }
    }
    assert_eq!(ticks(|| (Guard::new("a".into()).with_name("b".into()), Handle::new("c".into()))), 3);
}

#[test]
fn a_narrowed_constructor_works_within_its_reach() {
    mod shop {
        #[derive(selfsame::Value)]
        #[value(vis(new = pub(super), builder = pub(self)))]
        pub struct Receipt {
            total: u32,
        }

        pub fn issue() -> Receipt {
            Receipt::builder().total(1).build()
        }
    }
    assert_eq!(shop::issue(), shop::Receipt::new(1));
}
