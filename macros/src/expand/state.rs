//! The types that track a builder's required fields. The runtime's `state` module explains them.

use crate::code::{Code, code, joined, word};

/// The places of one node.
const WIDTH: usize = 8;

/// How many fields each place of the root holds.
fn reach(count: usize) -> usize {
    let mut reach = 1;
    while reach * WIDTH < count {
        reach *= WIDTH;
    }
    reach
}

/// A state of `count` fields. `leaves` writes the node of a run of them, given its start and length.
fn tree(private: &Code, count: usize, leaves: &impl Fn(usize, usize) -> Code) -> Code {
    fn level(private: &Code, start: usize, count: usize, reach: usize, leaves: &impl Fn(usize, usize) -> Code) -> Code {
        if reach == 1 {
            return leaves(start, count);
        }
        let children = (0..count)
            .step_by(reach)
            .map(|at| level(private, start + at, reach.min(count - at), reach / WIDTH, leaves));
        code!(#private::Node<#{joined(children, ",")}>)
    }
    level(private, 0, count, reach(count), leaves)
}

pub fn empty(count: usize) -> Code {
    tree(&code!(__p), count, &|_, length| Code::text(format!("__p::Needs{length}")))
}

/// The same type in whatever order the fields were set.
pub fn complete(private: &Code, count: usize) -> Code {
    tree(private, count, &|_, _| code!(#private::Ready))
}

/// Any state, with a parameter for each field.
pub fn any(count: usize) -> Code {
    tree(&code!(__p), count, &|start, length| code!(__p::Node<#{joined((start..start + length).map(parameter), ",")}>))
}

pub fn parameter(ordinal: usize) -> Code {
    Code::text(format!("__S{ordinal}"))
}

/// `state` after the field numbered `ordinal` of `count` is set.
pub fn with(state: &Code, ordinal: usize, count: usize) -> Code {
    let numbered = |name: &str, reach: usize| word(&format!("{name}{}", ordinal / reach % WIDTH + 1));
    let root = reach(count);
    if root == 1 {
        return code!(#state::#{numbered("With", 1)});
    }
    let (mut place, mut reach) = (code!(__p::#{numbered("Field", 1)}), WIDTH);
    while reach < root {
        place = code!(__p::#{numbered("Group", reach)}<#place>);
        reach *= WIDTH;
    }
    code!(#state::#{numbered("Within", root)}<#place>)
}
