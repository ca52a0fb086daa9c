//! Makes one tree of a script and the libraries that it imports. Their texts follow the script's, so that each span
//! has one meaning.

use super::diagnostic::{Diagnostic, Mistake, Span};
use super::renaming::{Defines, Renaming};
use super::statements::parse;
use super::token::{Kind, tokens, unquote, version_of};
use super::tree::{Script, Statement};
use crate::pine::limits;
use crate::text::excerpt;

/// A script that may be a library: what its owner calls it, and its text.
pub type Library<'a> = (&'a str, &'a str);

struct Part {
    name: String,
    start: usize,
    /// The script's own `import` that led to it.
    import: Span,
    /// `None` while it is being read.
    defines: Option<Defines>,
}

#[derive(Default)]
pub struct Sources {
    text: String,
    parts: Vec<Part>,
    /// The libraries that were not found.
    pub lacking: Vec<String>,
    /// The places of those that were.
    pub found: Vec<usize>,
}

/// What a text's `library()` calls it.
pub fn title_of(source: &str) -> Option<String> {
    let mut words = tokens(source)
        .filter(|token| token.kind != Kind::Comment)
        .map(|token| (token.kind, token.span.of(source)))
        .peekable();
    while !(words.next()?.1 == "library" && words.peek()?.1 == "(") {}
    words.find(|word| word.0 == Kind::Text).map(|word| unquote(word.1))
}

impl Sources {
    pub fn plain(source: &str) -> Self {
        Self { text: source.to_owned(), ..Self::default() }
    }

    pub fn link(source: &str, libraries: &[Library]) -> (Self, Script, Vec<Mistake>) {
        let mut sources = Self::plain(source);
        let ((mut script, mut mistakes), mut linked) = (parse(source, 0), Linked::default());
        let mut renaming = sources.imports(&script, libraries, None, &mut linked, &mut mistakes);
        if !renaming.imports.is_empty() {
            script.body.statements.iter_mut().for_each(|statement| renaming.definition(statement));
        }
        // What only a library's own demonstration uses is left out. A variable comes after those that it is made of.
        let mut used = renaming.used;
        let mut kept = Vec::new();
        for (statement, uses) in linked.statements.into_iter().rev() {
            if !matches!(&statement, Statement::Declare(declaration) if !used.contains(&declaration.name.text)) {
                used.extend(uses);
                kept.push(statement);
            }
        }
        script.body.statements.splice(..0, kept.into_iter().rev());
        for (name, places) in linked.assignments {
            let all = script.assignments.entry(name).or_default();
            all.extend(places.into_iter().filter(|place| place.1));
            all.sort_unstable();
        }
        (sources, script, mistakes)
    }

    fn imports(
        &mut self,
        script: &Script,
        libraries: &[Library],
        outer: Option<Span>,
        linked: &mut Linked,
        mistakes: &mut Vec<Mistake>,
    ) -> Renaming {
        let mut renaming = Renaming::default();
        for statement in &script.body.statements {
            let Statement::Import(span, path, alias) = statement else { continue };
            let name = path.split('/').nth(1).unwrap_or(path);
            match self.load(name, libraries, outer.unwrap_or(*span), linked, mistakes) {
                Ok(defines) => _ = renaming.imports.insert(alias.clone(), defines),
                Err((message, advice)) => mistakes.push(Mistake::new(*span, message).advise(advice)),
            }
        }
        renaming
    }

    fn load(
        &mut self,
        name: &str,
        libraries: &[Library],
        import: Span,
        linked: &mut Linked,
        mistakes: &mut Vec<Mistake>,
    ) -> Result<Defines, (String, &'static str)> {
        let shown = excerpt(name, 80);
        if let Some(part) = self.parts.iter().find(|part| part.name == name) {
            return part
                .defines
                .clone()
                .ok_or((format!("The library {shown} imports itself."), "Move what both need into a third."));
        }
        let titles: Vec<Option<String>> = libraries.iter().map(|library| title_of(library.1)).collect();
        let is_it = |own: &str| {
            own.trim_end_matches(".pine").rsplit(['/', '\\']).next().is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        let by_file = || (0..libraries.len()).find(|&place| titles[place].is_some() && is_it(libraries[place].0));
        let Some(place) = titles.iter().position(|title| title.as_deref().is_some_and(is_it)).or_else(by_file) else {
            self.lacking.push(shown.clone());
            let advice = "Copy its source from its page on TradingView, and add that to your scripts, or give it with --library FILE.";
            return Err((format!("The script needs the library {shown}."), advice));
        };
        self.found.push(place);
        let (source, start, number) = (libraries[place].1, self.text.len() + 1, self.parts.len());
        if source.len() > limits::SOURCE || number == limits::LIBRARIES || start > 8 * limits::SOURCE {
            return Err((
                format!("With the library {shown}, the script goes past the limit on source."),
                "Import fewer, or shorter ones.",
            ));
        }
        self.text.extend(["\n", source]);
        self.parts.push(Part { name: name.to_owned(), start, import, defines: None });
        let (library, found) = parse(&self.text, start);
        mistakes.extend(found);
        let mut renaming = self.imports(&library, libraries, Some(import), linked, mistakes);
        renaming.own = Defines::of(name.to_owned(), &library.body.statements);
        let version =
            version_of(source).and_then(|(written, _)| written.parse().ok()).filter(|version| matches!(version, 5 | 6));
        for mut statement in library.body.statements {
            match &mut statement {
                Statement::Function(function) => function.version = version,
                Statement::Declare(_) | Statement::Type(..) | Statement::Enum(..) => {}
                _ => continue,
            }
            renaming.definition(&mut statement);
            linked.statements.push((statement, renaming.used.drain().collect()));
        }
        linked.assignments.extend(library.assignments);
        Ok(self.parts[number].defines.insert(renaming.own).clone())
    }

    /// One in a library is shown at the script's `import`.
    pub fn locate(&self, mistake: Mistake) -> Diagnostic {
        let Some(part) = self.parts.iter().rfind(|part| part.start <= mistake.span.start as usize) else {
            return mistake.locate(&self.text);
        };
        let start = mistake.span.start - part.start as u32;
        let inner = Mistake { span: Span { start, end: start }, ..mistake }.locate(&self.text[part.start..]);
        let message = format!("In the library {}, line {}: {}", excerpt(&part.name, 80), inner.line, inner.message);
        Mistake::new(part.import, message).help(inner.help).locate(&self.text)
    }
}

/// What the libraries add to a script.
#[derive(Default)]
struct Linked {
    /// Each with the variables that it uses.
    statements: Vec<(Statement, Vec<String>)>,
    assignments: Vec<(String, Vec<(u32, bool)>)>,
}
