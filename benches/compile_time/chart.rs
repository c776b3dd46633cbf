//! Draws the times as an SVG bar chart.

use crate::source::Stack;
use std::fmt::Write;

pub struct Panel {
    pub title: String,
    pub bars: Vec<(Stack, f64)>,
}

/// Two panels to a row, each on its own scale.
pub fn draw(panels: &[Panel]) -> String {
    const WIDTH: usize = 410;
    const HEIGHT: usize = 140;
    let (width, height) = (2 * WIDTH, panels.len().div_ceil(2) * HEIGHT + 10);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <title>Seconds to compile; shorter is better</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    for (number, panel) in panels.iter().enumerate() {
        let (x, y) = (number % 2 * WIDTH + 10, number / 2 * HEIGHT + 24);
        let longest = panel.bars.iter().map(|(_, seconds)| *seconds).fold(0.0, f64::max);
        writeln!(svg, r#"<text x="{x}" y="{y}" font-weight="bold">{}</text>"#, panel.title).unwrap();
        for (row, (stack, seconds)) in panel.bars.iter().enumerate() {
            let (top, left, length) = (y + 9 + 20 * row, x + 100, 230.0 * seconds / longest);
            let (colour, line) = (if *stack == Stack::Selfsame { "#1f6feb" } else { "#afb8c1" }, top + 12);
            writeln!(svg, r#"<text x="{x}" y="{line}">{}</text>"#, stack.name()).unwrap();
            writeln!(svg, r#"<rect x="{left}" y="{top}" width="{length:.0}" height="15" fill="{colour}"/>"#).unwrap();
            writeln!(svg, r#"<text x="{:.0}" y="{line}">{seconds:.2} s</text>"#, left as f64 + length + 6.0).unwrap();
        }
    }
    svg + "</svg>\n"
}
