//! The worker's side: reads files and runs studies.

use super::blob::BlobReader;
use super::{Fallible, from_json, to_js};
use crate::chart::Columns;
use crate::error::{Error, Result};
use crate::import::Reading;
use crate::report;
use crate::series::ColumnId;
use crate::sweep::{Findings, Layout, Plan};
use crate::workspace::{DataInfo, Dataset, Session, Sorted, Workspace, link, samples};
use js_sys::{Float64Array, Function};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    session: Session,
    /// As it was run last, with its inputs bound.
    workspace: Workspace,
    /// Those of the last scene.
    columns: Columns,
    sorted: Sorted,
    plan: Option<Plan>,
}

impl Engine {
    fn plan(&self) -> Result<&Plan> {
        self.plan.as_ref().ok_or_else(|| Error::new("No sweep is planned."))
    }

    /// A file that cannot be read leaves what was open under its id.
    fn keep(&mut self, id: &str, opened: Result<Dataset>, reading: Option<Reading>) -> Fallible<JsValue> {
        let info = DataInfo::of(&opened, reading);
        if let Ok(dataset) = opened {
            self.session.data.insert(id.to_owned(), dataset);
        }
        to_js(&info)
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a `DataInfo`. `options` is `ImportOptions` as JSON.
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(
        &mut self,
        id: &str,
        name: &str,
        file: &Blob,
        options: &str,
        progress: &Function,
    ) -> Fallible<JsValue> {
        let (opened, reading) = Dataset::open(name, BlobReader::new(file, progress), &from_json(options)?);
        self.keep(id, opened, reading)
    }

    #[wasm_bindgen(js_name = openSample)]
    pub fn open_sample(&mut self, id: &str, sample: &str) -> Fallible<JsValue> {
        self.keep(id, samples::open(sample), None)
    }

    pub fn close(&mut self, id: &str) {
        self.session.data.remove(id);
    }

    /// Gives `Results`, or throws a `Problem`.
    pub fn run(&mut self, workspace: &str) -> Fallible<JsValue> {
        let workspace: Workspace = from_json(workspace)?;
        let workspace = self.session.bound(&workspace, &workspace.data);
        self.columns.clear();
        self.session.run(&workspace)?;
        self.workspace = workspace;
        to_js(&self.session.results(&self.workspace))
    }

    /// A warning if a `DataFile`, as JSON, was made with other data than is open under its id.
    pub fn mismatch(&self, file: &str) -> Fallible<Option<String>> {
        let file: crate::workspace::DataFile = from_json(file)?;
        Ok(self.session.data.get(&file.id).and_then(|dataset| file.mismatch(dataset)))
    }

    /// The workspace as a file, with its data.
    pub fn seal(&self, workspace: &str) -> Fallible<String> {
        Ok(self.session.sealed(&from_json(workspace)?, true)?.to_json())
    }

    /// The workspace as a link's fragment.
    pub fn link(&self, workspace: &str, with_data: bool) -> Fallible<String> {
        Ok(link::write(&self.session.sealed(&from_json(workspace)?, with_data)?)?)
    }

    /// Lays out a sweep, given as a `SweepSetup` in JSON. Gives a `SweepLayout`, or throws a `Problem`.
    #[wasm_bindgen(js_name = planSweep)]
    pub fn plan_sweep(&mut self, workspace: &str, setup: &str) -> Fallible<JsValue> {
        let workspace: Workspace = from_json(workspace)?;
        let workspace = self.session.bound(&workspace, &workspace.data);
        self.plan = None;
        to_js(&Layout::of(self.plan.insert(Plan::new(&mut self.session, &workspace, &from_json(setup)?)?)))
    }

    /// The metrics of the planned runs from one number to before another. Those of a run that fails are NaN.
    pub fn sweep(&self, from: usize, to: usize) -> Fallible<Vec<f64>> {
        let plan = self.plan()?;
        let measure = |run| plan.measure(run, &plan.metrics).unwrap_or_else(|_| vec![f64::NAN; plan.metrics.len()]);
        Ok((from..to.min(plan.runs())).flat_map(measure).collect())
    }

    /// Gives `Findings`, from the first metric of every planned run.
    #[wasm_bindgen(js_name = concludeSweep)]
    pub fn conclude_sweep(&self, scores: &[f64]) -> Fallible<JsValue> {
        to_js(&Findings::of(self.plan()?, scores)?)
    }

    /// The last run's scene, for `ChartView.show`.
    pub fn scene(&mut self) -> String {
        let scene;
        (scene, self.columns) = self.session.scene(&self.workspace);
        serde_json::to_string(&scene).unwrap_or_default()
    }

    #[wasm_bindgen(js_name = columnIds)]
    pub fn column_ids(&self) -> Vec<ColumnId> {
        self.columns.keys().copied().collect()
    }

    /// A copy of one of the scene's columns, which can be transferred.
    pub fn column(&self, id: ColumnId) -> Float64Array {
        self.columns.get(&id).map_or(&[][..], |column| column).into()
    }

    /// Gives a `Page` for a `PageRequest` as JSON.
    pub fn page(&mut self, request: &str) -> Fallible<JsValue> {
        to_js(&self.session.page(&from_json(request)?, &mut self.sorted))
    }

    /// One of a study's tables as CSV. `kind` is a `ListingKind` as JSON.
    pub fn csv(&self, study: &str, kind: &str) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::new();
        let written = self.session.with_listing(study, from_json(kind)?, |listing, _| listing.write_csv(&mut bytes));
        written.and_then(|written| written.ok()).ok_or_else(|| Error::new("This study has no such table."))?;
        Ok(bytes)
    }

    /// What a study did at a bar, a line each.
    pub fn story(&self, study: &str, time: f64) -> Vec<String> {
        self.session.computed.get(study).map_or_else(Vec::new, |computed| report::story(&computed.report, time as i64))
    }
}
