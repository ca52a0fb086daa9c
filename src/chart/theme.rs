//! Colours. The page's style sheet has the same background, text and line colours.

use super::palette::{self, Palette};
use crate::report::Tone;
use plotters::style::{Color, RGBAColor, RGBColor};

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub background: RGBAColor,
    pub grid: RGBAColor,
    pub border: RGBAColor,
    pub text: RGBAColor,
    pub muted: RGBAColor,
    up: RGBAColor,
    down: RGBAColor,
    warn: RGBAColor,
    /// Rising and falling candles.
    pub candles: [RGBAColor; 2],
    own: [RGBAColor; 8],
    /// The strength of the halo around the main lines; 0 for none.
    pub glow: u8,
}

const STRONGEST_GLOW: u8 = 5;

fn rgb(hex: u32) -> RGBAColor {
    let [_, red, green, blue] = hex.to_be_bytes();
    RGBColor(red, green, blue).to_rgba()
}

/// From 0xRRGGBBAA.
pub fn rgba(hex: u32) -> RGBAColor {
    let [red, green, blue, opacity] = hex.to_be_bytes();
    RGBAColor(red, green, blue, f64::from(opacity) / 255.0)
}

pub fn css(color: RGBAColor) -> String {
    format!("#{:02x}{:02x}{:02x}", color.0, color.1, color.2)
}

/// As WCAG 2 defines it: from 1 to 21.
fn contrast(a: RGBAColor, b: RGBAColor) -> f64 {
    let linear = |part: u8| match f64::from(part) / 255.0 {
        low @ ..=0.04045 => low / 12.92,
        high => libm::pow((high + 0.055) / 1.055, 2.4),
    };
    let [a, b] = [a, b].map(|c| 0.2126 * linear(c.0) + 0.7152 * linear(c.1) + 0.0722 * linear(c.2) + 0.05);
    a.max(b) / a.min(b)
}

/// White where that reads well enough on `color`, and else black.
pub fn ink_on(color: RGBAColor) -> RGBAColor {
    rgb(if contrast(color, rgb(0xffffff)) >= 3.5 { 0xffffff } else { 0x0c0f14 })
}

impl Theme {
    pub fn new(dark: bool, palette: Palette) -> Self {
        let pick = |light: u32, night: u32| rgb(if dark { night } else { light });
        let [up, down, warn, own @ ..] = palette::colors(palette)[usize::from(dark)].map(rgb);
        Self {
            background: pick(0xffffff, 0x11151c),
            grid: pick(0xf0f2f6, 0x1b212b),
            border: pick(0xdde1e8, 0x2a323f),
            text: pick(0x1a2130, 0xdde3ee),
            muted: pick(0x667085, 0x8e99ad),
            up,
            down,
            warn,
            candles: if palette == Palette::Quiet {
                [pick(0xa4adbd, 0xc3cbd9), pick(0x3b4456, 0x5f6a7e)]
            } else {
                [up, down]
            },
            own,
            glow: 0,
        }
    }

    pub fn glowing(self, strength: u8) -> Self {
        Self { glow: strength.min(STRONGEST_GLOW), ..self }
    }

    pub fn color(&self, tone: Tone) -> RGBAColor {
        match tone {
            Tone::Own(place) => self.own[usize::from(place) % self.own.len()],
            Tone::Twin(place) => {
                let RGBAColor(red, green, blue, _) = self.color(Tone::Own(place));
                let is_dark = self.background.0 < self.text.0;
                let [red, green, blue] =
                    [red, green, blue].map(|part| if is_dark { 255 - (255 - part) / 4 } else { part / 2 });
                RGBColor(red, green, blue).to_rgba()
            }
            Tone::Up => self.up,
            Tone::Down => self.down,
            Tone::Warn => self.warn,
            Tone::Muted => self.muted,
            Tone::Text => self.text,
            Tone::Given(hex) => rgba(hex),
        }
    }

    /// Up, down, and then the studies' colours, for the page.
    #[cfg(any(page, test))]
    pub fn swatches(&self) -> Vec<String> {
        [self.up, self.down].into_iter().chain(self.own).map(css).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Palette::*;

    fn themes() -> impl Iterator<Item = (String, Theme)> {
        let both = |palette| [false, true].map(|dark| (format!("{palette:?}, dark {dark}"), Theme::new(dark, palette)));
        [Gold, Edge, Behavioral, Quant, Ocean, Fire, Matrix, Arctic].into_iter().flat_map(both)
    }

    fn distance(a: RGBAColor, b: RGBAColor) -> u32 {
        [a.0.abs_diff(b.0), a.1.abs_diff(b.1), a.2.abs_diff(b.2)].map(u32::from).iter().sum()
    }

    #[test]
    fn contrast_matches_the_published_values() {
        assert!((contrast(rgb(0), rgb(0xffffff)) - 21.0).abs() < 1e-9);
        assert!((contrast(rgb(0xffffff), rgb(0x767676)) - 4.54).abs() < 0.005);
    }

    #[test]
    fn every_colour_stands_out_from_the_background_and_from_the_others() {
        for (name, theme) in themes() {
            for color in [theme.up, theme.down, theme.warn].into_iter().chain(theme.own) {
                assert!(contrast(color, theme.background) >= 3.0, "{name}: {}", css(color));
            }
            assert!(distance(theme.up, theme.down) >= 150, "{name}");
            for (place, &color) in theme.own.iter().enumerate() {
                assert!(theme.own[..place].iter().all(|&other| distance(color, other) >= 45), "{name}: {place}");
            }
        }
    }

    #[test]
    fn a_twin_differs_from_its_colour_and_is_as_easy_to_see() {
        for theme in [false, true].map(|dark| Theme::new(dark, Standard)) {
            for [own, twin] in (0..8).map(|place| [Tone::Own(place), Tone::Twin(place)].map(|tone| theme.color(tone))) {
                assert!(contrast(own, twin) >= 1.4, "{}", css(own));
                assert!(contrast(twin, theme.background) > contrast(own, theme.background));
            }
        }
    }
}
