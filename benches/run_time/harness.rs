//! Measures contenders side by side: in time, and in instructions where valgrind is installed.

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Set for the copy of this program that runs under valgrind.
const COUNTING: &str = "SELFSAME_BENCH_COUNTING";
const ROUNDS: usize = 31;

pub struct Contender {
    name: &'static str,
    repeat: Box<dyn Fn(u64)>,
}

/// One job. The ratios are of the first contender to each of the others.
pub struct Case {
    pub name: String,
    pub contenders: Vec<Contender>,
    /// How often to run it for a count of instructions.
    pub runs: u64,
}

pub fn contender<R>(name: &'static str, operation: impl Fn() -> R + 'static) -> Contender {
    #[inline(never)]
    fn once<R>(operation: &impl Fn() -> R) -> R {
        operation()
    }
    Contender {
        name,
        repeat: Box::new(move |times| (0..times).for_each(|_| drop(black_box(once(black_box(&operation)))))),
    }
}

pub fn case(name: impl Into<String>, contenders: impl Into<Vec<Contender>>) -> Case {
    Case { name: name.into(), contenders: contenders.into(), runs: 1000 }
}

/// Valgrind writes its counts on each entry.
#[inline(never)]
fn checkpoint() {
    black_box(());
}

pub fn is_counting() -> bool {
    std::env::var_os(COUNTING).is_some()
}

pub fn count(cases: &[Case]) {
    for case in cases {
        for contender in &case.contenders {
            (contender.repeat)(1);
            checkpoint();
            (contender.repeat)(case.runs);
            checkpoint();
        }
    }
}

pub fn report(part: &str, cases: &[Case]) {
    let mut counts = instructions(part).into_iter();
    println!("\n| Case | Beside | Our ns | Time | Our instructions | Instructions |\n|---|---|---|---|---|---|");
    for case in cases {
        let times = times(case);
        let counts: Vec<_> = counts.by_ref().take(times.len()).map(|count| count / case.runs as f64).collect();
        for (at, contender) in case.contenders.iter().enumerate().skip(1) {
            let counted = match counts.get(at) {
                Some(theirs) => format!("{:.0} | {:.2}", counts[0], counts[0] / theirs),
                None => "needs valgrind | ".to_owned(),
            };
            println!(
                "| {} | {} | {:.1} | {:.2} | {counted} |",
                case.name,
                contender.name,
                times[0],
                times[0] / times[at]
            );
        }
    }
}

/// The least nanoseconds per run. Contenders take turns, so that a busy spell hits them alike.
fn times(case: &Case) -> Vec<f64> {
    let time = |contender: &Contender, runs| {
        let start = Instant::now();
        (contender.repeat)(runs);
        start.elapsed()
    };
    let mut runs = 1;
    while time(&case.contenders[0], runs) < Duration::from_millis(2) {
        runs *= 2;
    }
    let mut best = vec![Duration::MAX; case.contenders.len()];
    for _ in 0..ROUNDS {
        for (best, contender) in best.iter_mut().zip(&case.contenders) {
            *best = time(contender, runs).min(*best);
        }
    }
    best.iter().map(|best| best.as_secs_f64() * 1e9 / runs as f64).collect()
}

/// The count for each contender of each case, in order. Empty without valgrind.
///
/// Each part has a process of its own, since the heap that one leaves behind changes what the next pays to allocate.
fn instructions(part: &str) -> Vec<f64> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("callgrind");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let status = Command::new("valgrind")
        .args(["--tool=callgrind", "--dump-before=run_time::harness::checkpoint", "--callgrind-out-file=counts"])
        .arg(std::env::current_exe().unwrap())
        .arg(part)
        .env(COUNTING, "")
        .current_dir(&folder)
        .stderr(Stdio::null())
        .status();
    if !status.is_ok_and(|status| status.success()) {
        return Vec::new();
    }
    let dumps = (1..).map_while(|number| std::fs::read_to_string(folder.join(format!("counts.{}", 2 * number))).ok());
    dumps.map(|dump| dump.lines().find_map(|line| line.strip_prefix("summary: ")?.parse().ok()).unwrap()).collect()
}
