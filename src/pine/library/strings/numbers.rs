//! Numbers written by a pattern such as `#,##0.00`, as Java's DecimalFormat reads it.

/// No number has digits further from the point.
const MOST_DECIMALS: usize = 340;

#[derive(Clone, Copy, PartialEq)]
pub enum Ties {
    /// By the digits as they are written, so 2.675 gives 2.68. `str.tostring` does this.
    Up,
    /// By the exact value, so 2.675 gives 2.67. `str.format` does this.
    Even,
}

#[derive(Default)]
pub struct Pattern {
    /// What comes before and after the digits.
    around: [String; 2],
    around_negative: Option<[String; 2]>,
    least_whole: usize,
    least_decimals: usize,
    most_decimals: usize,
    group: Option<usize>,
    /// The least digits of the exponent, if there is one.
    exponent: Option<usize>,
    scale: f64,
}

impl Pattern {
    pub fn decimals(least_decimals: usize, most_decimals: usize) -> Self {
        Self { least_whole: 1, least_decimals, most_decimals, scale: 1.0, ..Self::default() }
    }

    pub fn read(written: &str) -> Self {
        let mut letters = written.chars().peekable();
        let positive = Self::read_one(&mut letters);
        Self { around_negative: letters.peek().is_some().then(|| Self::read_one(&mut letters).around), ..positive }
    }

    /// Up to a semicolon.
    fn read_one(letters: &mut std::iter::Peekable<std::str::Chars>) -> Self {
        let mut own = Self { scale: 1.0, ..Self::default() };
        let (mut is_quoted, mut has_digits, mut has_point) = (false, false, false);
        while let Some(letter) = letters.next() {
            match letter {
                '\'' if letters.next_if_eq(&'\'').is_none() => is_quoted = !is_quoted,
                ';' if !is_quoted => break,
                '#' | '0' | ',' | '.' if !is_quoted => {
                    has_digits = true;
                    match (letter, has_point) {
                        ('.', _) => has_point = true,
                        (',', false) => own.group = Some(0),
                        (',', true) => {}
                        (_, false) => {
                            own.least_whole += usize::from(letter == '0');
                            own.group = own.group.map(|size| size + 1);
                        }
                        (_, true) => {
                            own.most_decimals = MOST_DECIMALS.min(own.most_decimals + 1);
                            own.least_decimals = if letter == '0' { own.most_decimals } else { own.least_decimals };
                        }
                    }
                }
                'E' if !is_quoted && has_digits && letters.peek() == Some(&'0') => {
                    own.exponent = Some(std::iter::from_fn(|| letters.next_if_eq(&'0')).take(9).count());
                }
                _ => {
                    own.scale = match letter {
                        '%' if !is_quoted => 100.0,
                        '‰' if !is_quoted => 1000.0,
                        _ => own.scale,
                    };
                    own.around[usize::from(has_digits)].push(letter);
                }
            }
        }
        // Only a pattern that insists on decimals, such as #.00, leaves out the zero before the point.
        own.least_whole = own.least_whole.max(usize::from(own.least_decimals == 0));
        own
    }

    pub fn write(&self, number: f64, ties: Ties, out: &mut String) {
        let mut size = number.abs() * self.scale;
        if !size.is_finite() {
            return out.push_str("NaN");
        }
        let [before, after] = self.around_negative.as_ref().filter(|_| number < 0.0).unwrap_or(&self.around);
        if number < 0.0 && self.around_negative.as_ref().is_none_or(|around| *around == self.around) {
            out.push('-');
        }
        out.push_str(before);
        let mut power = 0;
        if self.exponent.is_some() && size > 0.0 {
            let (shift, written) = (
                self.least_whole.clamp(1, 20) - 1,
                format!("{size:.0$e}", self.most_decimals + self.least_whole.clamp(1, 20) - 1),
            );
            let (digits, exponent) = written.split_once('e').unwrap_or_default();
            size = format!("{digits}e{shift}").parse().unwrap_or(size);
            power = exponent.parse().unwrap_or(0) - shift as i32;
        }
        let digits = digits(size, self.most_decimals, ties);
        let (whole, decimals) = digits.split_once('.').unwrap_or((&digits, ""));
        let (whole, decimals) = (whole.trim_start_matches('0'), decimals.trim_end_matches('0'));
        let zeros = |count| std::iter::repeat_n('0', count);
        let width = whole.len().max(self.least_whole);
        for (place, digit) in zeros(width - whole.len()).chain(whole.chars()).enumerate() {
            if place > 0 && self.group.is_some_and(|size| (width - place).is_multiple_of(size)) {
                out.push(',');
            }
            out.push(digit);
        }
        if decimals.len().max(self.least_decimals) > 0 {
            out.push('.');
            out.extend(decimals.chars().chain(zeros(self.least_decimals.saturating_sub(decimals.len()))));
        }
        if let Some(width) = self.exponent {
            out.push_str(&format!("E{}{:0width$}", if power < 0 { "-" } else { "" }, power.abs()));
        }
        out.push_str(after);
    }
}

/// The shortest digits that read back as `size`, rounded to at most so many decimals.
fn digits(size: f64, decimals: usize, ties: Ties) -> String {
    let shortest = size.to_string();
    let decimals = if size >= 1e-3 { decimals.min(16) } else { decimals };
    match shortest.split_once('.').and_then(|(_, own)| own.get(decimals..)) {
        None | Some("") => shortest,
        Some("5") if ties == Ties::Up => format!("{:.decimals$}", size.next_up()),
        _ => format!("{size:.decimals$}"),
    }
}
