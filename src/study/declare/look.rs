//! The settings of a single run that change only its picture. A workspace keeps them in its view.

use super::setting::{Declared, Setting};

pub const THEME: Setting<str> = Setting::choice(
    "theme",
    "Colours",
    &[
        "standard",
        "colour_blind",
        "red_up",
        "quiet",
        "gold",
        "edge",
        "behavioral",
        "quant",
        "ocean",
        "fire",
        "matrix",
        "arctic",
    ],
)
.help("For the whole chart.");
pub const GLOW: Setting<usize> =
    Setting::integer("glow", "Glow", 0).range(0.0, 5.0).help("The strength of a halo around the main lines.");

pub const LOOK_SETTINGS: Declared = &[&THEME, &GLOW];

#[cfg(test)]
mod tests {
    use crate::testing::*;
    use std::collections::HashSet;

    #[test]
    fn each_theme_and_each_strength_of_glow_has_its_own_picture() {
        let themes = super::THEME.choices().map(|choice| format!("theme={}", choice.0));
        let picture = |settings: String| prepare("rsi", &[("", &walk(1, 40))], &settings).run().unwrap().svg();
        let pictures: HashSet<String> = themes.chain((1..=5).map(|glow| format!("glow={glow}"))).map(picture).collect();
        assert_eq!(pictures.len(), 12 + 5);
        assert!(refusal("rsi", &[("", &walk(1, 40))], "theme=pink").contains("matrix or arctic"));
    }
}
