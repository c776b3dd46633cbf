//! Documents that are a step or two from a valid one.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// Scalars and containers in the syntax of one text format or another.
const WORDS: &str = r#"0 1 -0 01 +1 300 -1 1.5 1e2 0x10 true null ~ "" "1" "A" x n s t A B Left None Some(1) [] [1] [1,2,3] {}
    {"n":1} {n=1} (n:1) () !B !!int !!str &a *a <n>1</n> <A/> 16777217.0000000001 340282366920938463463374607431768211455"#;

/// The markers of scalars and containers in the binary formats.
const MARKERS: &[u8] = b"\x00\x01\x02\x20\x41\x61\x7f\x80\x81\x90\x91\xa0\xa1\xc0\xc3\xc4\xcc\xf5\xf6\xff";

fn tokens(text: &[u8]) -> Vec<&[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"\"-.".contains(byte);
    text.chunk_by(|a, b| is_word(a) && is_word(b)).collect()
}

pub fn damaged(valid: &[u8], is_text: bool, count: usize) -> Vec<Vec<u8>> {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |end: usize| random.next_u32() as usize % end;
    let (parts, spares): (Vec<_>, Vec<_>) = match is_text {
        true => (tokens(valid), WORDS.split_whitespace().map(str::as_bytes).collect()),
        false => (valid.chunks(1).collect(), MARKERS.chunks(1).collect()),
    };
    let one = |_| {
        let mut copy = parts.clone();
        for _ in 0..=below(2) {
            let at = below(copy.len());
            match below(12) {
                0 => copy[at] = b"",
                1 => copy.truncate(at + 1),
                2 => copy.insert(at, spares[below(spares.len())]),
                3 | 4 => copy[at] = parts[below(parts.len())],
                _ => {
                    // A word for a word keeps most documents well-formed.
                    let word = (at..copy.len()).find(|at| !is_text || copy[*at].iter().any(u8::is_ascii_alphanumeric));
                    copy[word.unwrap_or(at)] = spares[below(spares.len())];
                }
            }
        }
        copy.concat()
    };
    (0..count).map(one).collect()
}
