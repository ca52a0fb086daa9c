//! The worker's side: reads files and runs studies.

use super::blob::{BlobReader, Content};
use super::{Fallible, from_json, scripts, to_js};
use crate::audit;
use crate::chart::Columns;
use crate::error::{Error, Result};
use crate::import::{Reading, trade_list};
use crate::report;
use crate::series::ColumnId;
use crate::session::replay::{Replay, ReplayInfo};
use crate::session::{
    Session,
    data_info::DataInfo,
    results::{Results, Sorted},
};
use crate::sweep::{Findings, Plan, layout::Layout};
use crate::workspace::{Dataset, Workspace, link, samples};
use js_sys::{Float64Array, Function, Uint8Array};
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
    /// Of the last call of `sweep`.
    left_out: Vec<(usize, String)>,
    replay: Replay,
    /// Of the workspace that was taken last.
    replayed: Option<ReplayInfo>,
}

impl Engine {
    fn plan(&self) -> Result<&Plan> {
        self.plan.as_ref().ok_or_else(|| Error::new("No sweep is planned."))
    }

    /// A workspace from JSON, with its scripts compiled and its inputs bound.
    fn bind(&mut self, workspace: &str) -> Fallible<Workspace> {
        let workspace: Workspace = from_json(workspace)?;
        workspace.check()?;
        self.session.shelf.stock(&workspace.scripts);
        Ok(self.session.bound(&workspace, &workspace.data))
    }

    /// The same, to be run: the session's files are cut where a replay stands.
    fn take(&mut self, workspace: &str) -> Fallible<Workspace> {
        let workspace = self.bind(workspace)?;
        self.replayed = self.replay.apply(&mut self.session, &workspace);
        Ok(workspace)
    }

    fn compute(&mut self, workspace: &str) -> Fallible<Results> {
        let workspace = self.take(workspace)?;
        self.columns.clear();
        self.session.run(&workspace)?;
        self.workspace = workspace;
        Ok(self.session.results(&self.workspace))
    }

    /// The session with its files whole, as they are shared.
    fn whole(&mut self) -> &mut Session {
        self.replay.restore(&mut self.session);
        &mut self.session
    }

    fn open(&mut self, id: &str, name: &str, file: BlobReader, options: &str) -> Fallible<JsValue> {
        let (opened, reading) = Dataset::open(name, file, &from_json(options)?);
        self.keep(id, opened, reading)
    }

    /// A file that cannot be read leaves what was open under its id.
    fn keep(&mut self, id: &str, opened: Result<Dataset>, reading: Option<Reading>) -> Fallible<JsValue> {
        let info = DataInfo::of(&opened, reading);
        if let Ok(dataset) = opened {
            self.whole().data.insert(id.to_owned(), dataset);
        }
        to_js(&info)
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        let mut engine = Self::default();
        engine.session.on_start = Some(scripts::tell_of_start);
        engine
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
        self.open(id, name, BlobReader::new(Content::Blob(file), progress), options)
    }

    /// As `openFile`, from the file's bytes.
    #[wasm_bindgen(js_name = openBytes)]
    pub fn open_bytes(
        &mut self,
        id: &str,
        name: &str,
        bytes: &Uint8Array,
        options: &str,
        progress: &Function,
    ) -> Fallible<JsValue> {
        self.open(id, name, BlobReader::new(Content::Bytes(bytes), progress), options)
    }

    #[wasm_bindgen(js_name = openSample)]
    pub fn open_sample(&mut self, id: &str, sample: &str) -> Fallible<JsValue> {
        self.keep(id, samples::open(sample), None)
    }

    pub fn close(&mut self, id: &str) {
        self.whole().data.remove(id);
    }

    /// Names the studies that later runs leave out, by their keys.
    pub fn pause(&mut self, keys: Vec<String>) {
        self.session.paused = keys;
    }

    /// Has later runs, sweeps and checks see no bar after this one. Undefined ends the replay.
    #[wasm_bindgen(js_name = replayTo)]
    pub fn replay_to(&mut self, last: Option<f64>) {
        self.replay.last = last.map(|time| time as i64);
    }

    /// What to give `replayTo` for the bar so many after that at `time`, which `is_partial` if it came from here.
    #[wasm_bindgen(js_name = findReplayBar)]
    pub fn find_replay_bar(&mut self, workspace: &str, time: f64, by: i32, is_partial: bool) -> Fallible<f64> {
        let workspace = self.bind(workspace)?;
        Ok(self.replay.find(&self.session, &workspace, time as i64, by, is_partial)? as f64)
    }

    /// The last run's `ReplayInfo`, or null.
    pub fn replayed(&self) -> Fallible<JsValue> {
        to_js(&self.replayed)
    }

    /// Gives `Results`, or throws a `Problem`.
    pub fn run(&mut self, workspace: &str) -> Fallible<JsValue> {
        to_js(&self.compute(workspace)?)
    }

    /// The same as JSON, which is quicker to make and to send.
    #[wasm_bindgen(js_name = runToJson)]
    pub fn run_to_json(&mut self, workspace: &str) -> Fallible<String> {
        Ok(serde_json::to_string(&self.compute(workspace)?).unwrap_or_default())
    }

    /// A warning if a `DataFile`, as JSON, was made with other data than is open under its id.
    pub fn mismatch(&mut self, file: &str) -> Fallible<Option<String>> {
        let file: crate::workspace::DataFile = from_json(file)?;
        Ok(self.whole().data.get(&file.id).and_then(|dataset| file.mismatch(dataset)))
    }

    /// The workspace as a file, with its data. Throws a `Problem` if a file is not open, unless its id is in `only_named`.
    pub fn seal(&mut self, workspace: &str, only_named: Option<Vec<String>>) -> Fallible<String> {
        Ok(self.whole().sealed(&from_json(workspace)?, true, &only_named.unwrap_or_default())?.to_readable_json()?)
    }

    /// The workspace as a link's fragment.
    pub fn link(&mut self, workspace: &str, with_data: bool, only_named: Option<Vec<String>>) -> Fallible<String> {
        Ok(link::write(&self.whole().sealed(&from_json(workspace)?, with_data, &only_named.unwrap_or_default())?)?)
    }

    /// Lays out a sweep, given as a `SweepSetup` in JSON. Gives a `SweepLayout`, or throws a `Problem`.
    #[wasm_bindgen(js_name = planSweep)]
    pub fn plan_sweep(&mut self, workspace: &str, setup: &str) -> Fallible<JsValue> {
        let workspace = self.take(workspace)?;
        self.plan = None;
        to_js(&Layout::of(self.plan.insert(Plan::new(&mut self.session, &workspace, &from_json(setup)?)?)))
    }

    /// The metrics of the planned runs from one number to before another. Those of a run that fails are NaN, and so is
    /// the first of one that is left out.
    pub fn sweep(&mut self, from: usize, to: usize) -> Fallible<Vec<f64>> {
        let (plan, mut values, mut left_out) = (self.plan()?, Vec::new(), Vec::new());
        for run in from..to.min(plan.runs()) {
            match plan.measure(run, &plan.metrics) {
                Ok(measured) => {
                    values.extend([measured.score()].iter().chain(&measured.values[1..]));
                    left_out.extend(measured.left_out.map(|why| (run, why.to_owned())));
                }
                Err(error) => {
                    values.extend(plan.metrics.iter().map(|_| f64::NAN));
                    left_out.push((run, error.to_string()));
                }
            }
        }
        self.left_out = left_out;
        Ok(values)
    }

    /// Those runs of the last call of `sweep` that failed or are left out: each one's number, and why.
    #[wasm_bindgen(js_name = leftOut)]
    pub fn left_out(&self) -> Fallible<JsValue> {
        to_js(&self.left_out)
    }

    /// Gives `Findings`, from the first metric of every planned run, and its Sharpe ratio.
    #[wasm_bindgen(js_name = concludeSweep)]
    pub fn conclude_sweep(&self, scores: &[f64], sharpes: Option<Vec<f64>>) -> Fallible<JsValue> {
        let plan = self.plan()?;
        to_js(&Findings::of(plan, scores)?.deflating(plan, &sharpes.unwrap_or_default())?)
    }

    /// Gives `CheckFindings`, or throws a `Problem`. `list` has the bytes of an exported list of trades.
    pub fn check(&mut self, workspace: &str, study: &str, name: &str, list: Option<Vec<u8>>) -> Fallible<JsValue> {
        let workspace = self.take(workspace)?;
        let list = list.map(|bytes| trade_list::read(name, std::io::Cursor::new(bytes), None)).transpose();
        let list = list.map_err(|error| error.about("trades"))?;
        to_js(&audit::Findings::of(&mut self.session, &workspace, study, list.as_deref())?)
    }

    /// Has later scenes point out some bars: a list of `Flag`s, as JSON.
    pub fn flag(&mut self, flags: &str) -> Fallible<()> {
        self.session.flags = from_json(flags)?;
        Ok(())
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

    /// In the order of `columnIds`.
    #[wasm_bindgen(js_name = columnLengths)]
    pub fn column_lengths(&self) -> Vec<usize> {
        self.columns.values().map(|column| column.len()).collect()
    }

    /// Fills `part` from one of those columns, from `first` on.
    #[wasm_bindgen(js_name = copyPart)]
    pub fn copy_part(&self, id: ColumnId, first: usize, part: &Float64Array) {
        let values = self.columns.get(&id).and_then(|column| column.get(first..)?.get(..part.length() as usize));
        values.inspect(|values| part.copy_from(values));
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

    /// Gives the `Analysis` of a study's closed trades.
    pub fn analysis(&self, study: &str) -> Fallible<JsValue> {
        let backtest = self.session.computed.get(study).and_then(|computed| computed.report.backtest.as_ref());
        to_js(&backtest.map(report::analysis::Analysis::of).unwrap_or_default())
    }

    /// What a study did at a bar, a line each.
    pub fn story(&self, study: &str, time: f64) -> Vec<String> {
        self.session.computed.get(study).map_or_else(Vec::new, |computed| report::story(&computed.report, time as i64))
    }
}
