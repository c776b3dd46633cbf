//! Narrows a pattern to texts of about one length.

use alloc::{string::String, vec, vec::Vec};
use regex_syntax::hir::{Hir, HirKind};

/// The least and the greatest number of characters that the pattern matches.
pub fn lengths(pattern: &Hir) -> (usize, usize) {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => (0, 0),
        HirKind::Class(_) => (1, 1),
        HirKind::Literal(literal) => {
            let length = String::from_utf8_lossy(&literal.0).chars().count();
            (length, length)
        }
        HirKind::Capture(capture) => lengths(&capture.sub),
        HirKind::Concat(parts) => {
            parts.iter().map(lengths).fold((0, 0), |a, b| (a.0.saturating_add(b.0), a.1.saturating_add(b.1)))
        }
        HirKind::Alternation(parts) => {
            parts.iter().map(lengths).fold((usize::MAX, 0), |a, b| (a.0.min(b.0), a.1.max(b.1)))
        }
        HirKind::Repetition(repetition) => {
            let (least, most) = lengths(&repetition.sub);
            (
                least.saturating_mul(repetition.min as usize),
                most.saturating_mul(repetition.max.map_or(usize::MAX, |max| max as usize)),
            )
        }
    }
}

/// A number in the range, from a linear congruential step of `seed`.
fn pick(seed: &mut u64, least: usize, most: usize) -> usize {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    least + (*seed >> 33) as usize % (most.saturating_sub(least) + 1)
}

/// A pattern without repetitions or anchors, whose matches the original matches too. They have
/// `length` characters where the pattern allows it; the gate refuses the others.
pub fn narrowed(pattern: &Hir, length: usize, seed: &mut u64) -> Hir {
    match pattern.kind() {
        HirKind::Look(_) => Hir::empty(),
        HirKind::Capture(capture) => narrowed(&capture.sub, length, seed),
        HirKind::Concat(parts) => shared(&parts.iter().collect::<Vec<_>>(), length, seed),
        HirKind::Alternation(parts) => {
            let fits = |part: &&Hir| matches!(lengths(part), (least, most) if (least..=most).contains(&length));
            let is_hopeless = !parts.iter().any(|part| fits(&part));
            Hir::alternation(
                parts
                    .iter()
                    .filter(|part| is_hopeless || fits(part))
                    .map(|part| narrowed(part, length, seed))
                    .collect(),
            )
        }
        HirKind::Repetition(repetition) => {
            let (least, most) = lengths(&repetition.sub);
            let count = pick(seed, length.div_ceil(most.max(1)), length / least.max(1));
            let count = count.clamp(repetition.min as usize, repetition.max.map_or(usize::MAX, |max| max as usize));
            shared(&vec![&*repetition.sub; count], length, seed)
        }
        _ => pattern.clone(),
    }
}

/// The parts in a row, with `length` shared among them.
fn shared(parts: &[&Hir], mut length: usize, seed: &mut u64) -> Hir {
    let limits: Vec<_> =
        parts.iter().map(|part| lengths(part)).map(|(least, most)| (least, most.min(length).max(least))).collect();
    let (mut later_least, mut later_most) = limits.iter().fold((0, 0), |sum, limit| (sum.0 + limit.0, sum.1 + limit.1));
    let narrow = |(part, (least, most)): (&&Hir, (usize, usize))| {
        (later_least, later_most) = (later_least - least, later_most - most);
        let [least, most] = [later_most, later_least].map(|later| length.saturating_sub(later).clamp(least, most));
        let share = pick(seed, least, most);
        length = length.saturating_sub(share);
        narrowed(part, share, seed)
    };
    Hir::concat(parts.iter().zip(limits).map(narrow).collect())
}
