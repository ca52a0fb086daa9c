//! Colours. The page's style sheet has the same background, text and line colours.

use crate::report::Tone;
use plotters::style::{Color, RGBAColor, RGBColor};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Palette {
    #[default]
    Standard,
    /// Blue and orange for up and down, and Okabe and Ito's colours for lines.
    ColourBlind,
    /// Red for up, as is usual in East Asia.
    RedUp,
    /// Grey candles, which leave the colour to the studies.
    Quiet,
}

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
}

fn rgb(hex: u32) -> RGBAColor {
    let [_, red, green, blue] = hex.to_be_bytes();
    RGBColor(red, green, blue).to_rgba()
}

pub fn css(color: RGBAColor) -> String {
    format!("#{:02x}{:02x}{:02x}", color.0, color.1, color.2)
}

/// Black or white, whichever reads better on `color`.
pub fn ink_on(color: RGBAColor) -> RGBAColor {
    let brightness = 0.299 * f64::from(color.0) + 0.587 * f64::from(color.1) + 0.114 * f64::from(color.2);
    rgb(if brightness > 140.0 { 0x0c0f14 } else { 0xffffff })
}

impl Theme {
    pub fn new(dark: bool, palette: Palette) -> Self {
        let pick = |light: u32, night: u32| rgb(if dark { night } else { light });
        let (green, red) = (pick(0x0e9582, 0x2bb5a0), pick(0xe0424f, 0xf0616d));
        let [up, down] = match palette {
            Palette::ColourBlind => [pick(0x0072b2, 0x56b4e9), pick(0xd55e00, 0xf08a3c)],
            Palette::RedUp => [red, green],
            _ => [green, red],
        };
        let own = match (palette, dark) {
            (Palette::ColourBlind, false) => {
                [0x332288, 0xe69f00, 0xcc79a7, 0x009e73, 0x56b4e9, 0x882255, 0x999933, 0x555555]
            }
            (Palette::ColourBlind, true) => {
                [0xb0a4ff, 0xf0e442, 0xcc79a7, 0x2cc49a, 0xa5d8f5, 0xe69f00, 0xbbcc33, 0xbbbbbb]
            }
            (_, false) => [0x2a62e0, 0xe08600, 0x8e4fd6, 0x0a9bc0, 0xd0459c, 0x6c9a14, 0x96633a, 0x54637d],
            (_, true) => [0x6398ff, 0xf5a93a, 0xb98aff, 0x3cc8e8, 0xf279c2, 0xa3cf4c, 0xcf9e70, 0xa3b1cc],
        };
        Self {
            background: pick(0xffffff, 0x11151c),
            grid: pick(0xf0f2f6, 0x1b212b),
            border: pick(0xdde1e8, 0x2a323f),
            text: pick(0x1a2130, 0xdde3ee),
            muted: pick(0x667085, 0x8e99ad),
            up,
            down,
            warn: pick(0xc98a00, 0xe8bb45),
            candles: if palette == Palette::Quiet {
                [pick(0xa4adbd, 0xc3cbd9), pick(0x3b4456, 0x5f6a7e)]
            } else {
                [up, down]
            },
            own: own.map(rgb),
        }
    }

    pub fn color(&self, tone: Tone) -> RGBAColor {
        match tone {
            Tone::Own(place) => self.own[usize::from(place) % self.own.len()],
            Tone::Up => self.up,
            Tone::Down => self.down,
            Tone::Warn => self.warn,
            Tone::Muted => self.muted,
            Tone::Text => self.text,
        }
    }

    /// Up, down, and then the studies' colours, for the page.
    pub fn swatches(&self) -> Vec<String> {
        [self.up, self.down].into_iter().chain(self.own).map(css).collect()
    }
}
