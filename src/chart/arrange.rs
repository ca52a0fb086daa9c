//! Applies the user's arrangement to a scene's panes: which of them show, in what order, and with which lines.

use super::arrangement::{Arrangement, LineChoice, opaque};
use super::scene::{Layer, ScenePane};
use crate::report::{Dash, Form, Paint, Pen, Shape, Stroke, Tone};

/// The pen of a line whose width and dashes can be chosen.
pub fn pen_of<C>(layer: &Layer<C>) -> Option<Pen> {
    let pen = |form, width, dash| Some(Pen { form, width, dash, ..Pen::default() });
    match layer.shape {
        Shape::Line { stroke, .. } => match stroke {
            Stroke::Solid => pen(Form::Line, 1.5, Dash::Solid),
            Stroke::Thin => pen(Form::Line, 1.0, Dash::Solid),
            Stroke::Dashed => pen(Form::Line, 1.0, Dash::Dashed),
            Stroke::Step => pen(Form::Steps, 1.5, Dash::Solid),
            Stroke::Pen(pen) if pen.form == Form::Line || pen.is_stepped() => Some(pen),
            _ => None,
        },
        _ => None,
    }
}

pub fn choice_for<'a, C>(arrangement: &'a Arrangement, layer: &Layer<C>) -> Option<&'a LineChoice> {
    arrangement.lines.iter().find(|line| !line.name.is_empty() && line.study == layer.study && line.name == layer.name)
}

pub fn restyle<C>(layer: &mut Layer<C>, choice: &LineChoice) {
    let tone = choice.color.as_deref().and_then(opaque).map(Tone::Given);
    let pen = pen_of(layer).filter(|_| choice.width.is_some() || choice.dash.is_some());
    layer.tone = tone.unwrap_or(layer.tone);
    let Shape::Line { stroke, paint, .. } = &mut layer.shape else { return };
    if tone.is_some() {
        *paint = Paint::Plain;
    }
    if let Some(pen) = pen {
        let dash = choice.dash.map_or(pen.dash, Dash::from);
        *stroke = Stroke::Pen(Pen { width: choice.width.unwrap_or(pen.width).clamp(0.5, 8.0), dash, ..pen });
    }
}

/// The last pane is never hidden.
pub fn arrange<C>(mut panes: Vec<ScenePane<C>>, arrangement: &Arrangement) -> Vec<ScenePane<C>> {
    for pane in &mut panes {
        pane.layers.retain_mut(|layer| {
            choice_for(arrangement, layer).inspect(|choice| restyle(layer, choice)).is_none_or(|choice| !choice.hidden)
        });
    }
    let is_shown = |pane: &ScenePane<C>| pane.is_worth_showing() && !arrangement.hidden.contains(&pane.key);
    if panes.iter().any(is_shown) {
        panes.retain(is_shown);
    }
    let is_maximised = |pane: &ScenePane<C>| arrangement.maximised.as_ref() == Some(&pane.key);
    if panes.iter().any(is_maximised) {
        panes.retain(is_maximised);
    }
    // The panes that the order names take each other's places, and a new one stays where the scene has it.
    let mut next = 0;
    for key in &arrangement.order {
        let Some(from) = (next..panes.len()).find(|&place| panes[place].key == *key) else { continue };
        let to = (next..from).find(|&place| arrangement.order.contains(&panes[place].key)).unwrap_or(from);
        panes.swap(from, to);
        next = to + 1;
    }
    panes
}
