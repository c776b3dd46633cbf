//! `collect` as a plain loop. Each use of that compiles a dozen functions, and every clean build of a user waits for them.
//!
//! It takes about a tenth off the build of this crate, which is most of the benchmark "with all dependencies".

pub trait Gather: Iterator + Sized {
    fn listed(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }

    /// Tokens or text, as one piece.
    fn joined<C: FromIterator<Self::Item>>(self) -> C {
        C::from_iter(self.listed())
    }
}

impl<I: Iterator> Gather for I {}
