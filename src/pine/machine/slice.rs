//! Cuts a program down to what a request's expression depends on, which is all that runs on the requested bars.

use super::program::{Code, Op, Program, Routine};
use super::types::Type;
use std::collections::HashMap;
use std::ops::Range;

/// How many times the whole program is gone through for one request, at most.
const MOST_ROUNDS: usize = 400;

/// What instructions read and write: the registers, and after them the histories.
struct Cells<'a> {
    program: &'a Program,
    /// For each, one that may hold the same collection or object, or lead to it.
    kin: Vec<u32>,
}

impl Cells<'_> {
    fn history(&self, history: u32) -> u32 {
        self.program.registers.len() as u32 + history
    }

    fn written(&self, op: &Op) -> Range<u32> {
        match op.code {
            Code::Track | Code::Retire => self.history(op.b)..self.history(op.b) + 1,
            _ => self.program.written(op),
        }
    }

    fn read(&self, op: &Op) -> Vec<u32> {
        let mut cells = self.program.read(op);
        cells.extend((op.code == Code::History).then(|| self.history(op.c)));
        cells
    }

    /// The cells between which it may pass a collection or an object.
    fn shared(&self, op: &Op) -> Vec<u32> {
        match op.code {
            Code::Move | Code::CopyObject => vec![op.to, op.a],
            Code::Select => vec![op.to, op.b, op.c],
            Code::Track | Code::Retire => vec![op.a, self.history(op.b)],
            Code::History => vec![op.to, op.a],
            Code::Field if op.c == 1 => vec![op.to, op.a],
            Code::SetField if op.to == 1 => vec![op.a, op.c],
            Code::Call => {
                let site = &self.program.sites[op.a as usize];
                // Most results are new, and have nothing of the arguments but their numbers.
                let is_deep = |kind: &Type| matches!(kind, Type::Object(_)) || kind.item().is_shared();
                let is_tied =
                    site.types.iter().any(is_deep) || site.changes || site.names.get(1) == Some(&"index_from");
                let all = site.arguments.iter().copied().zip(&site.types).chain([(op.to, &site.result)]);
                all.filter(|(_, kind)| is_tied && kind.is_shared()).map(|(register, _)| register).collect()
            }
            _ => Vec::new(),
        }
    }

    fn changed(&self, op: &Op) -> Option<u32> {
        match op.code {
            Code::SetField => Some(op.a),
            Code::Call => {
                Some(&self.program.sites[op.a as usize]).filter(|site| site.changes)?.arguments.first().copied()
            }
            _ => None,
        }
    }

    fn family(&mut self, mut cell: u32) -> u32 {
        while self.kin[cell as usize] != cell {
            let next = self.kin[cell as usize];
            (self.kin[cell as usize], cell) = (self.kin[next as usize], next);
        }
        cell
    }
}

/// The setup and the routine of a bar. The blocks around the request count as always run, once.
pub fn slice(program: &Program, number: usize) -> Result<[Routine; 2], &'static str> {
    let (start, count) = (program.setup.ops.len(), program.registers.len() + program.histories.len());
    let ops: Vec<&Op> = program.setup.ops.iter().chain(&program.whole.ops).collect();
    let mut cells = Cells { program, kin: (0..count as u32).collect() };
    let (mut writers, mut changers) = (HashMap::<u32, Vec<usize>>::new(), HashMap::<u32, Vec<usize>>::new());
    for (place, op) in ops.iter().enumerate() {
        cells.written(op).for_each(|cell| writers.entry(cell).or_default().push(place));
    }
    for op in &ops {
        // A constant, such as `na`, ties nothing together.
        let shared: Vec<u32> = cells.shared(op).into_iter().filter(|cell| writers.contains_key(cell)).collect();
        for pair in shared.windows(2) {
            let (one, other) = (cells.family(pair[0]), cells.family(pair[1]));
            cells.kin[one as usize] = other;
        }
    }
    for (place, op) in ops.iter().enumerate() {
        cells.changed(op).into_iter().for_each(|cell| changers.entry(cells.family(cell)).or_default().push(place));
    }

    let own =
        ops.iter().position(|op| op.code == Code::Request && op.a as usize == number).ok_or("is never reached")?;
    let covered = |place: usize| {
        let target = start + ops[place].to as usize;
        target.min(place)..target.max(place)
    };
    let jumps = (start..ops.len()).filter(|&place| ops[place].code.jumps());
    let (around, mut jumps): (Vec<usize>, Vec<usize>) = jumps.partition(|&jump| covered(jump).contains(&own));
    let (mut is_kept, mut wanted, mut found) =
        (vec![false; ops.len()], program.requests[number].values.clone(), Vec::new());
    is_kept[own] = true;
    for round in 0.. {
        while !(wanted.is_empty() && found.is_empty()) {
            for cell in wanted.drain(..) {
                found.extend(writers.remove(&cell).into_iter().chain(changers.remove(&cells.family(cell))).flatten());
            }
            for place in found.drain(..).filter(|&place: &usize| !std::mem::replace(&mut is_kept[place], true)) {
                wanted.extend(cells.read(ops[place]));
            }
        }
        let before: Vec<u32> = is_kept
            .iter()
            .chain([&false])
            .scan(0, |sum, &is| Some(std::mem::replace(sum, *sum + u32::from(is))))
            .collect();
        found.extend(jumps.extract_if(.., |jump| before[covered(*jump).start] < before[covered(*jump).end]));
        match (found.is_empty(), round) {
            (true, _) => break,
            (_, MOST_ROUNDS) => return Err("depends on too long a chain of conditions"),
            _ => {}
        }
    }
    let counts = |&jump: &usize| ops[jump].code == Code::Repeat && is_kept[jump - 1] && ops[jump - 1].code == Code::Add;
    if around.iter().any(counts) {
        return Err("cannot depend on the loop that it is in. Only the symbol and the timeframe can");
    }
    let setup = Routine::default().append(&program.setup, |place| is_kept[place]);
    Ok([setup, Routine::default().append(&program.whole, |place| is_kept[start + place])])
}
