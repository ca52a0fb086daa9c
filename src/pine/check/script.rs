//! Checks a whole script, under the version that it names or else the first that it fits.

use super::checker::Checker;
use crate::pine::library::declare::NEWEST;
use crate::pine::limits;
use crate::pine::machine::NA;
use crate::pine::machine::program::{Code, Program};
use crate::pine::syntax::tree::Script;
use crate::pine::syntax::{self, Library, Mistake, Sources, Span};

/// The program, and whether its version had to be found out; and the texts that its spans are in.
pub fn check(source: &str, libraries: &[Library]) -> (Result<(Program, bool), Vec<Mistake>>, Sources) {
    if source.len() > limits::SOURCE {
        let message = format!("The script goes past the limit on source, {} MB.", limits::SOURCE >> 20);
        return (
            Err(vec![Mistake::new(Span::default(), message).advise("Is it a file of data?")]),
            Sources::plain(source),
        );
    }
    let (sources, script, mistakes) = Sources::link(source, libraries);
    // Without a library, nothing can be said of what uses it.
    (if sources.lacking.is_empty() { check_linked(source, &script, mistakes) } else { Err(mistakes) }, sources)
}

fn check_linked(source: &str, script: &Script, mut mistakes: Vec<Mistake>) -> Result<(Program, bool), Vec<Mistake>> {
    let versions = match syntax::version_of(source) {
        Some((written, span)) => match written.parse() {
            Ok(version @ 1..=NEWEST) => version..=version,
            _ => {
                let message = format!("There is no version “{}” of Pine here.", crate::text::excerpt(written, 10));
                return Err(vec![Mistake::new(span, message).help(format!("Versions 1 to {NEWEST} can be run."))]);
            }
        },
        None => 1..=NEWEST,
    };
    let (first, mut fewest) = (*versions.start(), None::<Vec<Mistake>>);
    // Version 2 only added to version 1, and both are read alike.
    for version in versions.filter(|&version| version != 2 || first == 2) {
        match check_as(script, version) {
            Ok(program) if mistakes.is_empty() => return Ok((program, version != first)),
            Ok(_) => fewest = Some(Vec::new()),
            Err(found) => fewest = fewest.filter(|fewest| fewest.len() <= found.len()).or(Some(found)),
        }
    }
    // What could not be read leaves gaps, so only what comes before it is sure to be wrong.
    let broken = mistakes.iter().map(|mistake| mistake.span.start).min().unwrap_or(u32::MAX);
    mistakes.extend(
        fewest
            .into_iter()
            .flatten()
            .filter(|found| found.span.start < broken && (broken == u32::MAX || found.span != Span::default())),
    );
    mistakes.sort_by_key(|mistake| mistake.span.start);
    mistakes.truncate(limits::MISTAKES);
    Err(mistakes)
}

fn check_as(script: &Script, version: u8) -> Result<Program, Vec<Mistake>> {
    let program = Program { version, registers: vec![NA, 0.0], ..Program::default() };
    let mut checker = Checker { script: Some(script), program, ..Checker::default() };
    checker.globals.end = u32::MAX;
    checker.declare_types(&script.body.statements);
    checker.statements(&script.body.statements, false);
    if !checker.has_header && checker.mistakes.is_empty() {
        let example = if version >= 5 { "indicator" } else { "study" };
        let help = format!("Start it with a line such as {example}(\"My script\").");
        checker.report(Mistake::new(Span::default(), "The script does not declare what it is.").help(help));
    }
    if let Some((name, span)) = checker.trades.filter(|_| checker.has_header && !checker.program.is_strategy) {
        let mistake = Mistake::new(span, format!("Only a strategy can use {name}."));
        checker.report(mistake.advise("Declare the script with strategy(…)."));
    }
    let Program { heap, header, .. } = &mut checker.program;
    heap.drawn.limit(|name| header.number(name));
    let (program, opening) = (std::mem::take(&mut checker.program), std::mem::take(&mut checker.opening));
    let requested = std::mem::take(&mut checker.requested);
    // The dry run needs as many places as the variables hold, but none of what is in them.
    checker.program = Program {
        version,
        registers: program.registers.clone(),
        heap: program.heap.clone(),
        histories: program.histories.clone(),
        each_bar: program.each_bar.clone(),
        ..Program::default()
    };
    checker.look_through_uncalled();
    if !checker.mistakes.is_empty() {
        return Err(checker.mistakes);
    }
    // The places that were held for nothing go, and so do the expressions that only other bars work out.
    let mut is_run: Vec<bool> = program.each_bar.ops.iter().map(|op| op.code != Code::Nothing).collect();
    let whole =
        (!program.requests.is_empty()).then(|| opening.clone().append(&program.each_bar, |place| is_run[place]));
    requested.into_iter().for_each(|places| is_run[places].fill(false));
    let each_bar = opening.append(&program.each_bar, |place| is_run[place]);
    Ok(Program { each_bar, whole: whole.unwrap_or_default(), ..program })
}
