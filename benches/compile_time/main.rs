//! Compile times beside the stacks that give the same API. The method is in `docs/performance.md`.
//!
//! Arguments choose among `shapes`, `checked`, `builder`, `dynamic`, `edit`, `cold`, `scaling` and `reading`; none means all,
//! and then the chart is drawn too. With `--quick`, `reading` builds once and compares CPU time.

mod chart;
mod project;
mod reading;
mod source;

use chart::Panel;
use project::{Cost, Project, fastest};
use source::{Api, Shape, Stack};

const ROUNDS: usize = 5;
const PAIR: [Stack; 2] = [Stack::Selfsame, Stack::Bon];
const COMMANDS: [&str; 2] = ["check", "build"];

fn plain(structs: usize, fields: usize) -> Shape {
    Shape { structs, fields, api: Api::Whole }
}

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let wants = |part: &str| chosen.is_empty() || chosen.iter().any(|argument| argument == part);
    let mut panels = Vec::new();
    if wants("shapes") {
        let stacks = [Stack::Selfsame, Stack::Bon, Stack::TypedBuilder, Stack::DeriveBuilder, Stack::Standard];
        panels.extend(compare(&stacks, &[plain(100, 10), plain(10, 50), plain(1, 200)]));
    }
    for (part, api) in [("checked", Api::Checked), ("builder", Api::Builder)] {
        if wants(part) {
            panels.extend(compare(&PAIR, &[Shape { api, ..plain(100, 10) }]));
        }
    }
    if wants("dynamic") {
        compare(&[Stack::Selfsame, Stack::DeriveBuilder], &[Shape { api: Api::DynamicBuilder, ..plain(100, 10) }]);
    }
    if wants("edit") {
        beside_bon("check after an edit", plain(100, 10), ROUNDS, Project::check_edited);
    }
    if wants("cold") {
        beside_bon("build with all dependencies", plain(1, 10), 3, Project::build_cold);
    }
    if wants("scaling") {
        scaling();
    }
    if wants("reading") {
        let is_quick = std::env::args().any(|argument| argument == "--quick");
        if is_quick {
            reading::report(0, |cost| cost.cpu_seconds.expect("`--quick` needs GNU time"));
        } else {
            reading::report(ROUNDS, |cost| cost.seconds);
        }
    }
    if chosen.is_empty() {
        std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/compile-time.svg"), chart::draw(&panels)).unwrap();
    }
}

fn beside_bon(what: &str, shape: Shape, rounds: usize, measure: fn(&Project) -> Cost) {
    let projects = PAIR.map(|stack| Project::new(stack, shape));
    let [ours, theirs] = fastest(&projects, rounds, measure)[..] else { unreachable!() };
    println!("\n| Shape | Command | selfsame | bon | Ratio |\n|{}", "---|".repeat(5));
    println!(
        "| {} | {what} | {:.2} | {:.2} | {:.2} |",
        shape.name(),
        ours.seconds,
        theirs.seconds,
        ours.seconds / theirs.seconds
    );
}

/// The ratio is to the faster of the stacks that check at compile time, or to the one other stack.
fn compare(stacks: &[Stack], shapes: &[Shape]) -> Vec<Panel> {
    let names: Vec<_> = stacks.iter().map(|stack| stack.name()).collect();
    println!("\n| Shape | Command | {} | Ratio |\n|{}", names.join(" | "), "---|".repeat(stacks.len() + 3));
    let mut panels = Vec::new();
    for &shape in shapes {
        let projects: Vec<_> = stacks.iter().map(|stack| Project::new(*stack, shape)).collect();
        for command in COMMANDS {
            let costs = fastest(&projects, ROUNDS, |project| project.compile(command));
            let bars: Vec<_> = stacks.iter().copied().zip(costs.iter().map(|cost| cost.seconds)).collect();
            let rivals = bars[1..]
                .iter()
                .filter(|(stack, _)| bars.len() == 2 || matches!(stack, Stack::Bon | Stack::TypedBuilder));
            let ratio = bars[0].1 / rivals.map(|(_, seconds)| *seconds).fold(f64::INFINITY, f64::min);
            let times: Vec<_> = bars.iter().map(|(_, seconds)| format!("{seconds:.2}")).collect();
            println!("| {} | {command} | {} | {ratio:.2} |", shape.name(), times.join(" | "));
            panels.push(Panel { title: format!("{}: cargo {command}", shape.name()), bars });
        }
    }
    panels
}

fn scaling() {
    println!("\n| From | To | Command | Time | Peak memory |\n|{}", "---|".repeat(5));
    for [small, large] in
        [[plain(10, 10), plain(100, 10)], [plain(1, 20), plain(1, 200)], [plain(10, 20), plain(10, 200)]]
    {
        let projects = [small, large].map(|shape| Project::new(Stack::Selfsame, shape));
        for command in COMMANDS {
            let [from, to] = fastest(&projects, ROUNDS, |project| project.compile(command))[..] else { unreachable!() };
            let memory = to
                .megabytes
                .zip(from.megabytes)
                .map_or("not measured".into(), |(to, from)| format!("{:.1}", to / from));
            println!(
                "| {} | {} | {command} | {:.1} | {memory} |",
                small.name(),
                large.name(),
                to.seconds / from.seconds
            );
        }
    }
    let wide = [Project::new(Stack::Selfsame, plain(1, 500))];
    println!(
        "\n1 x 500 builds in {:.2} s, with the default recursion limit.",
        fastest(&wide, 1, |project| project.compile("build"))[0].seconds
    );
}
