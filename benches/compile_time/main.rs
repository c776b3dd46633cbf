//! Compile times beside the stacks that give the same API. The method is in `docs/performance.md`.
//!
//! Arguments choose among `shapes`, `checked`, `cold` and `scaling`; none means all, and then the
//! chart is drawn too.

mod chart;
mod project;
mod source;

use chart::Panel;
use project::{Project, fastest};
use source::{Shape, Stack};

const ROUNDS: usize = 5;
const COMMANDS: [&str; 2] = ["check", "build"];

fn plain(structs: usize, fields: usize) -> Shape {
    Shape { structs, fields, checked: false }
}

fn verdict(ratio: f64, target: f64) -> String {
    format!("{ratio:.2} | {target}{}", if ratio <= target { "" } else { ", missed" })
}

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let wants = |part: &str| chosen.is_empty() || chosen.iter().any(|argument| argument == part);
    let mut panels = Vec::new();
    if wants("shapes") {
        let stacks = [Stack::Selfsame, Stack::Bon, Stack::TypedBuilder, Stack::DeriveBuilder, Stack::Standard];
        panels.extend(compare(&stacks, &[(plain(100, 10), 0.6), (plain(10, 50), 0.4), (plain(1, 200), 0.3)]));
    }
    if wants("checked") {
        panels.extend(compare(&[Stack::Selfsame, Stack::Bon], &[(Shape { checked: true, ..plain(100, 10) }, 0.6)]));
    }
    if wants("cold") {
        let projects = [Stack::Selfsame, Stack::Bon].map(|stack| Project::new(stack, plain(1, 10)));
        let [ours, theirs] = fastest(&projects, 3, Project::build_cold)[..] else { unreachable!() };
        println!("\n| Cold build | selfsame | bon | Ratio | Target |\n|---|---|---|---|---|");
        println!(
            "| 1 x 10 | {:.2} | {:.2} | {} |",
            ours.seconds,
            theirs.seconds,
            verdict(ours.seconds / theirs.seconds, 0.6)
        );
    }
    if wants("scaling") {
        scaling();
    }
    if chosen.is_empty() {
        std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/compile-time.svg"), chart::draw(&panels)).unwrap();
    }
}

/// The ratio is to the faster of the stacks that check at compile time.
fn compare(stacks: &[Stack], shapes: &[(Shape, f64)]) -> Vec<Panel> {
    let names: Vec<_> = stacks.iter().map(|stack| stack.name()).collect();
    println!("\n| Shape | Command | {} | Ratio | Target |\n|{}", names.join(" | "), "---|".repeat(stacks.len() + 4));
    let mut panels = Vec::new();
    for &(shape, target) in shapes {
        let projects: Vec<_> = stacks.iter().map(|stack| Project::new(*stack, shape)).collect();
        for command in COMMANDS {
            let costs = fastest(&projects, ROUNDS, |project| project.compile(command));
            let bars: Vec<_> = stacks.iter().copied().zip(costs.iter().map(|cost| cost.seconds)).collect();
            let rivals = bars.iter().filter(|(stack, _)| matches!(stack, Stack::Bon | Stack::TypedBuilder));
            let ratio = bars[0].1 / rivals.map(|(_, seconds)| *seconds).fold(f64::INFINITY, f64::min);
            let times: Vec<_> = bars.iter().map(|(_, seconds)| format!("{seconds:.2}")).collect();
            println!("| {} | {command} | {} | {} |", shape.name(), times.join(" | "), verdict(ratio, target));
            panels.push(Panel { title: format!("{}: cargo {command}", shape.name()), bars });
        }
    }
    panels
}

fn scaling() {
    println!("\n| From | To | Command | Time | Target | Peak memory | Target |\n|{}", "---|".repeat(7));
    for [small, large] in
        [[plain(10, 10), plain(100, 10)], [plain(1, 20), plain(1, 200)], [plain(10, 20), plain(10, 200)]]
    {
        let projects = [small, large].map(|shape| Project::new(Stack::Selfsame, shape));
        for command in COMMANDS {
            let [from, to] = fastest(&projects, ROUNDS, |project| project.compile(command))[..] else { unreachable!() };
            let memory = to
                .megabytes
                .zip(from.megabytes)
                .map_or("not measured | 12".into(), |(to, from)| verdict(to / from, 12.0));
            println!(
                "| {} | {} | {command} | {} | {memory} |",
                small.name(),
                large.name(),
                verdict(to.seconds / from.seconds, 12.0)
            );
        }
    }
    let wide = [Project::new(Stack::Selfsame, plain(1, 500))];
    println!(
        "\n1 x 500 builds in {:.2} s, with the default recursion limit.",
        fastest(&wide, 1, |project| project.compile("build"))[0].seconds
    );
}
