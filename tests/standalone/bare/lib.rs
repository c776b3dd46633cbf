//! Has a panic handler of its own, which is an error as soon as anything links std.

#![no_std]

use selfsame::{Value, new, with};

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[derive(Value)]
#[value(extendable, mutable, derive(Ord, Parts))]
pub struct Pin {
    number: u8,
    #[value(default = |number| *number > 7)]
    high: bool,
    #[value(normalize = |level: f32| level.abs(), default)]
    level: f32,
}

#[derive(Value)]
pub struct Sensor<'a> {
    #[value(flatten)]
    pin: Pin,
    #[value(secret)]
    name: &'a str,
    #[value(derived = |number| u32::from(*number) * 4)]
    offset: u32,
    gains: Option<[f64; 2]>,
}

#[derive(Value)]
pub struct Board<'a> {
    sensor: Sensor<'a>,
}

#[derive(Value)]
#[value(derive(Display, From, Deref))]
pub struct Volts(f32);

pub fn rewire(name: &str) -> Board<'_> {
    let board = Board::new(new!(Sensor { name, number: 3 }).with_high(true));
    with!(board, sensor.number = 4)
}

#[cfg(feature = "alloc")]
pub mod with_alloc {
    extern crate alloc;
    use alloc::{string::String, vec::Vec};

    #[derive(selfsame::Value)]
    #[value(derive(Reflect), extendable)]
    #[cfg_attr(feature = "serde", value(derive(Serialize, Deserialize)))]
    #[cfg_attr(feature = "schemars", value(derive(JsonSchema)))]
    pub struct Label {
        #[value(coerce, normalize(trim), length = 1..=8)]
        text: String,
        #[value(item = mark)]
        marks: Vec<u8>,
        style: Option<Style>,
    }

    #[derive(selfsame::Value)]
    #[cfg_attr(feature = "serde", value(derive(Serialize, Deserialize)))]
    pub struct Sign {
        #[value(flatten)]
        label: Label,
    }

    #[derive(selfsame::Value)]
    #[cfg_attr(feature = "serde", value(derive(Serialize, Deserialize)))]
    #[cfg_attr(feature = "schemars", value(derive(JsonSchema)))]
    pub enum Style {
        Plain,
        Scaled(f32),
    }

    pub fn relabel(sign: &Sign) -> Result<Sign, selfsame::Error> {
        selfsame::with!(sign, text = "stop", marks[0] = 1)
    }
}

/// A rule, where the runtime has none.
#[cfg(all(feature = "misuse", not(feature = "alloc")))]
#[derive(selfsame::Value)]
pub struct Percent(#[value(range = ..=100)] u8);
