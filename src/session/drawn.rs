//! Which of a workspace's drawings are on its chart.

use super::Session;
use crate::chart::hand::HandDrawing;
use crate::workspace::{Source, Workspace};

impl Session {
    pub fn charted_drawings(&self, workspace: &Workspace) -> Vec<HandDrawing> {
        let Some(Source::Series { data, series }) = &workspace.chart else { return Vec::new() };
        let main = self.data.get(data).map(|dataset| &dataset.series[0].name);
        let is_charted = |drawing: &&HandDrawing| {
            drawing.data == *data && drawing.series.as_ref().or(main) == series.as_ref().or(main)
        };
        workspace.drawings.iter().filter(is_charted).cloned().collect()
    }
}
