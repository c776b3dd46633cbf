//! Run-time costs beside hand-written code and other crates. The method is in `docs/performance.md`.
//!
//! Arguments choose among `api`, `equality`, `rules`, `wide`, `sign-up`, `data`, `patch` and `growth`; none means all.

mod api;
mod data;
mod equality;
mod growth;
mod harness;
mod patch;
mod rules;
mod sign_up;
mod wide;

fn main() {
    if let Some(result) = growth::as_child() {
        return println!("{result}");
    }
    let chosen: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let wants = |part: &str| chosen.is_empty() || chosen.iter().any(|argument| argument == part);
    let parts = [
        ("api", api::cases as fn() -> _),
        ("equality", equality::cases),
        ("rules", rules::cases),
        ("wide", wide::cases),
        ("sign-up", sign_up::cases),
        ("data", data::cases),
        ("patch", patch::cases),
    ];
    let parts = parts.iter().filter(|(name, _)| wants(name)).map(|(name, cases)| (*name, cases()));
    if harness::is_counting() {
        return parts.for_each(|(_, cases)| harness::count(&cases));
    }
    parts.for_each(|(name, cases)| harness::report(name, &cases));
    if wants("growth") {
        growth::report();
    }
}
