//! `const` types.

use selfsame::Value;
use std::marker::PhantomData;

const NO_LIMIT: Option<u8> = None;

#[derive(Value)]
#[value(const)]
struct Window<T> {
    width: u16,
    #[value(default = |width| *width / 2)]
    height: u16,
    #[value(derived = |width, height| *width as u32 * *height as u32)]
    area: u32,
    #[value(default)]
    title: String,
    #[value(default = 3)]
    border: Option<u8>,
    #[value(default = NO_LIMIT)]
    limit: Option<u8>,
    icon: Option<Vec<u8>>,
    unit: PhantomData<T>,
}

#[test]
fn a_constant_equals_what_the_gate_makes() {
    static WINDOW: Window<()> = Window::new(10);
    const SEEN: (u32, &str, Option<u8>, Option<&[u8]>) =
        (WINDOW.area(), WINDOW.title(), WINDOW.border(), WINDOW.icon());
    assert_eq!(WINDOW, Window::builder().width(10).build());
    assert_eq!(SEEN, (50, "", Some(3), None));
}

#[test]
#[should_panic = "invalid Ratio: The value must be finite."]
fn an_invalid_value_panics_at_run_time() {
    #[derive(Value)]
    #[value(const)]
    struct Ratio(#[value(finite)] f32);

    assert_eq!(const { Ratio::new_or_panic(0.5) }.get(), 0.5);
    let _ = Ratio::new_or_panic(f32::NAN);
}
