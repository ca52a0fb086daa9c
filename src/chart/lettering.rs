//! Measures, wraps and draws the texts of labels, boxes and tables.

use super::clip::{Point, Rect};
use super::painter::{Align, Painter};
use super::theme::rgba;
use crate::report::sketch::{Face, Words};
use plotters::style::RGBAColor;

/// From one line to the next, in font sizes.
pub const LEADING: f64 = 1.2;

/// In font sizes. The reader's font is not known, so this is near the widest of the likely ones.
fn advance(letter: char, face: Face) -> f64 {
    let width = match letter {
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\r' => return 0.0,
        '\u{1f000}'.. | '✅' | '❌' | '⚠' | '⚡' | '⭐' | '⚪' | '⚫' | '⬆' | '⬇' | '⬛' | '⬜' => {
            return 1.25;
        }
        '\u{2e80}'.. | '\u{2003}' => return 1.0,
        _ if face.monospace => return 0.61,
        '\u{2500}'..='\u{259f}' => 0.68,
        ' ' | '\t' | '\u{a0}' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' => 0.28,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '/' => 0.37,
        '-' | '"' | '*' => 0.46,
        'm' | 'w' | 'M' | '\u{2190}'.. => 0.88,
        'W' | '%' | '@' | '—' | '…' => 0.98,
        'a'..='z' => 0.58,
        'A'..='Z' => 0.69,
        _ => 0.62,
    };
    if face.bold { width * 1.06 } else { width }
}

fn width(line: &str, face: Face) -> f64 {
    line.chars().map(|letter| advance(letter, face)).sum()
}

/// A text in lines, at a size in device pixels.
pub struct Block<'a> {
    words: &'a Words,
    lines: Vec<&'a str>,
    pub size: f64,
}

impl<'a> Block<'a> {
    pub fn new(words: &'a Words, size: f64) -> Self {
        Self { words, size, lines: if words.text.is_empty() { Vec::new() } else { words.text.split('\n').collect() } }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Its width and its height.
    pub fn extent(&self) -> [f64; 2] {
        let widest = self.lines.iter().map(|line| width(line, self.words.face)).fold(0.0, f64::max);
        [widest * self.size, self.lines.len() as f64 * LEADING * self.size]
    }

    /// Breaks lines at spaces, or within a word that is too long, and drops those that then have no room.
    pub fn wrap(&mut self, [across, down]: [f64; 2]) {
        let (most, mut lines) = ((down / (LEADING * self.size)).max(1.0) as usize, Vec::new());
        for mut rest in self.lines.iter().copied() {
            while lines.len() < most {
                let mut used = 0.0;
                let is_over = |&(at, letter): &(usize, char)| {
                    used += advance(letter, self.words.face) * self.size;
                    used > across && at > 0
                };
                let Some((over, letter)) = rest.char_indices().find(is_over) else {
                    lines.push(rest);
                    break;
                };
                let cut = rest[..over].rfind(' ').filter(|&space| space > 0 && letter != ' ').unwrap_or(over);
                lines.push(&rest[..cut]);
                rest = rest[cut..].trim_start();
            }
        }
        self.lines = lines;
    }

    /// At its own side of a rectangle, which it may overflow.
    pub fn draw(&self, painter: &mut Painter, room: Rect) {
        self.draw_in(painter, room, [0.0; 2], rgba(self.words.color));
    }

    /// A line that would leave the pane at the top or the bottom is left out, as text cannot be clipped. At the sides
    /// the picture ends, or the axis covers it.
    pub fn draw_in(&self, painter: &mut Painter, room: Rect, [right, down]: Point, color: RGBAColor) {
        let (step, pane, face) = (LEADING * self.size, painter.clip, self.words.face);
        let [across, along] = self.words.side.map(|side| f64::from(side.signum() + 1) / 2.0);
        let x = room.left + room.width() * across + right;
        let top = room.top + (room.height() - step * self.lines.len() as f64) * along + down;
        let align = [Align::Left, Align::Center, Align::Right][(2.0 * across) as usize];
        for (row, line) in self.lines.iter().enumerate().filter(|(_, line)| color.3 > 0.0 && !line.trim().is_empty()) {
            let (y, width) = (top + (row as f64 + 0.5) * step, width(line, face) * self.size);
            let is_level = y - 0.45 * self.size >= pane.top && y + 0.45 * self.size <= pane.bottom;
            if is_level && x - width * across < pane.right && x + width * (1.0 - across) > pane.left {
                // An SVG would drop the spaces that scripts lay their texts out with.
                let is_padded = line.contains("  ") || line.trim_matches(' ') != *line;
                let line = if is_padded { &line.replace(' ', "\u{a0}") } else { *line };
                painter.faced_text(line, [x, y], align, color, face, self.size / painter.ratio);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_and_within_long_words() {
        let face = Face { monospace: true, ..Face::default() };
        let words = Words { text: "ab cd efghijkl\n\nm n o".to_owned(), face, ..Words::default() };
        let wrapped = |rows: f64| {
            let mut block = Block::new(&words, 10.0);
            block.wrap([31.0, rows * 12.0 + 1.0]);
            block.lines
        };
        assert_eq!(wrapped(9.0), ["ab cd", "efghi", "jkl", "", "m n o"]);
        assert_eq!(wrapped(2.0), ["ab cd", "efghi"]);
    }
}
