//! Collects several plots that are made together, a bar at a time.

use crate::study::{Column, Context};

pub struct Traces<const N: usize> {
    /// `None` when only metrics are wanted.
    columns: Option<[Vec<f64>; N]>,
}

impl<const N: usize> Traces<N> {
    /// Gives the row back, to decide on.
    #[inline]
    pub fn push(&mut self, row: [f64; N]) -> [f64; N] {
        if let Some(columns) = &mut self.columns {
            columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
        }
        row
    }

    pub fn finish(self) -> [Column; N] {
        self.columns.unwrap_or([const { Vec::new() }; N]).map(Column::from)
    }
}

impl Context<'_> {
    pub fn traces<const N: usize>(&self) -> Traces<N> {
        Traces { columns: (!self.job.metrics_only).then(|| [(); N].map(|()| self.trace())) }
    }
}

/// Rows, turned into columns.
pub fn columns<const N: usize>(rows: impl IntoIterator<Item = [f64; N]>) -> [Column; N] {
    let rows = rows.into_iter();
    let mut traces = Traces { columns: Some([(); N].map(|()| Vec::with_capacity(rows.size_hint().0))) };
    rows.for_each(|row| _ = traces.push(row));
    traces.finish()
}
