//! Which registers an instruction reads and writes.

use super::program::{Code, Op, Program, Request};
use super::types::Type;
use crate::pine::limits;
use std::ops::Range;

impl Program {
    /// `Once` also writes the register that it remembers its visit in, which nothing else reads.
    pub fn written(&self, op: &Op) -> Range<u32> {
        let count = match op.code {
            Code::Track | Code::Retire | Code::SetField => 0,
            Code::Clear => op.b,
            Code::Request => self.requests[op.a as usize].values.len() as u32,
            Code::Call => match &self.sites[op.a as usize].result {
                Type::Tuple(parts) => parts.len() as u32,
                _ => 1,
            },
            code => u32::from(!code.jumps()),
        };
        op.to..op.to + count
    }

    /// Whether it can neither fail nor do anything but write its register. `registers` are `na` unless they are steady.
    pub fn is_harmless(&self, op: &Op, registers: &[f64]) -> bool {
        match op.code {
            Code::Nothing | Code::Math => true,
            Code::Column | Code::History => (0.0..=limits::HISTORY as f64).contains(&registers[op.b as usize]),
            code => code.is_arithmetic(),
        }
    }

    /// Of a request, without its expression.
    pub fn read(&self, op: &Op) -> Vec<u32> {
        match op.code {
            Code::Clear | Code::NewObject | Code::Jump | Code::Repeat | Code::Load => Vec::new(),
            Code::Column => vec![op.b],
            Code::Track | Code::Retire | Code::Field | Code::Once => vec![op.a],
            Code::History | Code::Math => vec![op.a, op.b],
            Code::SetField => vec![op.a, op.c],
            Code::Call => self.sites[op.a as usize].arguments.to_vec(),
            Code::Request => {
                let Request { symbol, timeframe, gaps, looks_ahead, most_bars, is_lenient, .. } =
                    self.requests[op.a as usize];
                vec![symbol, timeframe, gaps, looks_ahead, most_bars, is_lenient[0], is_lenient[1]]
            }
            _ => vec![op.a, op.b, op.c],
        }
    }
}
