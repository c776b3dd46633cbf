//! How the time and memory of `load` and `load_with` grow with their input.

use crate::data::{Order, document, load, load_with};
use std::process::Command;
use std::time::Instant;

/// Names the document for a copy of this program, whose peak memory is then that of one reading.
const CHILD: &str = "SELFSAME_BENCH_DOCUMENT";

type Reader = fn(&str) -> Result<Vec<Order>, selfsame::Error>;

const READERS: [(&str, Reader); 2] = [("load_with", load_with), ("load", load)];

/// Kilobytes, on Linux.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok())
}

/// The least seconds, and how far peak memory rose, the text of the document included.
pub fn as_child() -> Option<String> {
    let (path, before) = (std::env::var_os(CHILD)?, peak_memory());
    let text = std::fs::read_to_string(path).unwrap();
    let (_, read) = READERS.into_iter().find(|(name, _)| std::env::args().any(|argument| argument == *name))?;
    let time = |_| {
        let start = Instant::now();
        drop(std::hint::black_box(read(&text)));
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..9).map(time).fold(f64::INFINITY, f64::min);
    Some(format!("{seconds} {}", peak_memory().zip(before).map_or(f64::NAN, |(after, before)| after - before)))
}

fn measure(reader: &str, text: &str) -> Vec<f64> {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("orders.json");
    std::fs::write(&path, text).unwrap();
    let output = Command::new(std::env::current_exe().unwrap()).arg(reader).env(CHILD, path).output().unwrap();
    String::from_utf8_lossy(&output.stdout).split_whitespace().map(|number| number.parse().unwrap()).collect()
}

pub fn report() {
    println!("\n| Reader | Input | ms for 10,000 | ms for 100,000 | Time | Peak memory |\n|---|---|---|---|---|---|");
    let inputs = [
        ("valid", (|_, _| false) as fn(usize, usize) -> bool),
        ("50 problems, spread out", |at, count| at % (count / 50) == 0),
        ("a problem in every record", |_, _| true),
    ];
    for (reader, (name, mistyped)) in READERS.iter().flat_map(|(reader, _)| inputs.map(|input| (reader, input))) {
        let [small, large] = [10_000, 100_000].map(|count| measure(reader, &document(count, |at| mistyped(at, count))));
        println!(
            "| `{reader}` | {name} | {:.2} | {:.2} | {:.1} | {:.1} |",
            small[0] * 1e3,
            large[0] * 1e3,
            large[0] / small[0],
            large[1] / small[1]
        );
    }
}
