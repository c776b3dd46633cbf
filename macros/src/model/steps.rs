//! The order of the gate's steps.
//!
//! A rule over several fields runs before anything that is computed from its own field, so that a derived field never
//! sees values which do not fit together. The exception is a rule that reads such a field itself.

use super::field::Input;
use super::plan::Plan;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// The default, the normalisers and the own rules of the field at this position.
    Field(usize),
    /// One of the rules of a field that read others.
    CrossRule { position: usize, number: usize },
}

struct Schedule<'a> {
    plan: &'a Plan,
    steps: Vec<Step>,
    /// The fields that wait for the one at hand.
    waiting: Vec<usize>,
}

impl Plan {
    pub fn steps(&self) -> Vec<Step> {
        let mut schedule = Schedule { plan: self, steps: Vec::new(), waiting: Vec::new() };
        for position in &self.order {
            schedule.add_field(*position);
        }
        for position in 0..self.fields.len() {
            schedule.add_cross_rules(position);
        }
        schedule.steps
    }
}

impl Schedule<'_> {
    fn add_field(&mut self, position: usize) {
        if self.steps.contains(&Step::Field(position)) {
            return;
        }
        self.waiting.push(position);
        for Input(input, _) in &self.plan.fields[position].inputs {
            self.add_field(*input);
            self.add_cross_rules(*input);
        }
        self.waiting.pop();
        self.steps.push(Step::Field(position));
    }

    /// Adds those rules of the field that need no waiting field.
    fn add_cross_rules(&mut self, position: usize) {
        for (number, rule) in self.plan.fields[position].cross_rules.iter().enumerate() {
            let step = Step::CrossRule { position, number };
            if self.steps.contains(&step) || self.needs_waiting(&rule.inputs) {
                continue;
            }
            for Input(input, _) in &rule.inputs {
                self.add_field(*input);
            }
            self.steps.push(step);
        }
    }

    fn needs_waiting(&self, inputs: &[Input]) -> bool {
        inputs.iter().any(|Input(input, _)| {
            let is_done = self.steps.contains(&Step::Field(*input));
            !is_done && (self.waiting.contains(input) || self.needs_waiting(&self.plan.fields[*input].inputs))
        })
    }
}
