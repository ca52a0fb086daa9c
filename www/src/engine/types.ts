// Made from the Rust types by `./build.sh generate`. Do not edit.

export type AppliedPeriod = { applied: [string | null, string | null], own: [string | null, string | null], };

export type Axis = { key: string, from: number, to: number, step: number, };

export type CalendarReturn = { year: number, 
/**
 * From 1; absent for a whole year.
 */
month?: number, strategy: number, benchmark: number | null, alpha: number | null, };

export type ChartInfo = { timeframe: string, 
/**
 * The file's own, and the usual longer ones.
 */
timeframes: Array<string>, has_candles: boolean, 
/**
 * The chart in a sentence.
 */
description: string, };

export type Curve = { key: string, title: string, x_label: string, x_unit: Unit, y_unit: Unit, traces: unknown[], };

export type DataFile = { id: string, name: string, 
/**
 * The id of a bundled sample, whose data never changes.
 */
sample?: string, options?: ImportOptions, 
/**
 * Of the series as they were read, to tell whether a file is the same one.
 */
fingerprint?: string, 
/**
 * The series themselves, packed, in base 64.
 */
content?: string, };

export type DataInfo = { series: Array<SeriesInfo>, notes: Array<Note>, reading: Reading | null, problem: Problem | null, 
/**
 * The usual bar lengths that its main series can be resampled to.
 */
timeframes: Array<string>, 
/**
 * It seems to be something to trade, rather than an input for a study.
 */
is_price: boolean, 
/**
 * The ids of the studies that have an input of its name.
 */
wanted_by: Array<string>, };

export type DateChoice = { order: DateOrder, 
/**
 * The first and last dates, when read that way.
 */
span: string, };

export type DateOrder = "dmy" | "mdy" | "ymd";

export type Decimal = "point" | "comma";

export type Findings = { 
/**
 * The best cell of the first period.
 */
best: number | null, verdict: string, steps: Array<WalkStep>, 
/**
 * The steps' equity, stitched, and thinned to a few thousand points.
 */
equity: Curve | null, };

export type Glyph = "Up" | "Down" | "Diamond" | "Dot";

export type Hit = { study: string, time: number, 
/**
 * In CSS pixels.
 */
at: [number, number], };

export type ImportOptions = { 
/**
 * A WHATWG label, such as `windows-1252`.
 */
encoding?: string, delimiter?: string, decimal?: Decimal, date_order?: DateOrder, 
/**
 * The line that names the columns, from 1; 0 for none.
 */
header_line?: number, 
/**
 * By the column's number, from 1.
 */
roles?: { [key in string]: Role }, };

export type InputInfo = { key: string, label: string, help: string, group: string, usual: Array<string>, url: string | null, required: boolean, many: boolean, sample: string | null, always_sampled: boolean, };

export type LegendItem = { label: string, value: string, 
/**
 * The shape of its mark, where it is not a line.
 */
glyph: Glyph | null, swatch: string | null, };

export type LegendRow = { caption: string, items: Array<LegendItem>, };

export type ListingKind = "trades" | "fills" | "drawdowns" | "events" | "plots" | "monthly" | "metrics";

export type Look = { dark: boolean, palette: Palette, 
/**
 * The price as a line, even where it has candles.
 */
line: boolean, log: boolean, 
/**
 * The panes' shares of the height, by key.
 */
weights: { [key in string]: number }, };

export type MetricInfo = { key: string, label: string, unit: Unit, more_is_better: boolean, };

export type Note = { kind: NoteKind, text: string, };

export type NoteKind = "info" | "repair" | "flag";

export type Page = { headings: Array<string>, total: number, from: number, 
/**
 * Each with the times of the first and last bars that it is about.
 */
rows: Array<[Array<Shown>, [number, number]]>, };

export type PageRequest = { 
/**
 * Empty for the chart's own bars.
 */
study: string, kind: ListingKind, sort_by: number | null, descending: boolean, from: number, count: number, };

export type Palette = "standard" | "colour_blind" | "red_up" | "quiet";

export type PaneLegend = { key: string, 
/**
 * In CSS pixels.
 */
top: number, width: number, height: number, weight: number, rows: Array<LegendRow>, };

export type Performance = { period: string, 
/**
 * Its name; `None` if it has no returns.
 */
benchmark: string | null, capital: string, final_equity: string, 
/**
 * ", with 1,000 paid in", or nothing.
 */
flows: string, metrics: Array<SummaryLine>, 
/**
 * The months and then the years, each with the times of its first and last bars.
 */
calendar: Array<[CalendarReturn, [number, number]]>, histogram: Curve | null, };

export type PlotName = { key: string, label: string, };

export type PreviewColumn = { name: string, role: Role, };

export type PreviewRow = { line: number, cells: Array<string>, };

export type Problem = { message: string, 
/**
 * The setting or input at fault, so that the page can show the message beside it.
 */
field: string | null, };

export type Reading = { encoding: string, delimiter: string, decimal: Decimal | null, 
/**
 * How the times are written, in words.
 */
times: string | null, shape: string | null, header_line: number | null, columns: Array<PreviewColumn>, 
/**
 * Columns beyond those of the preview.
 */
more_columns: number, rows: Array<PreviewRow>, 
/**
 * The ways to read the dates, when the user has to choose one.
 */
date_choices: Array<DateChoice>, };

export type Results = { chart: ChartInfo | null, studies: Array<StudyResult>, };

export type Role = "date" | "period" | "day" | "clock" | "symbol" | "open" | "high" | "low" | "close" | "adj_close" | "volume" | "series" | "ignore";

export type Sample = { 
/**
 * Links refer to a sample by this, so its data never changes.
 */
id: string, name: string, 
/**
 * Who published it, and what to beware of.
 */
credit: string, };

export type SeriesInfo = { name: string, label: string, 
/**
 * "5,105 bars, 1d".
 */
size: string, span: string, 
/**
 * A further column beside the file's assets.
 */
is_side: boolean, };

export type SettingInfo = { key: string, label: string, help: string, group: string, kind: SettingKind, default: Value, accepts: string, min: number, max: number, slider: [number, number, number] | null, 
/**
 * Values and their labels.
 */
choices: Array<[string, string]>, blank: string | null, only_when: [string, Array<string>] | null, from_metric: [string, number] | null, };

export type SettingKind = "integer" | "number" | "flag" | "choice" | "source" | "date" | "numbers" | "weights" | "timeframe" | "zone";

export type Shown = { text: string, value: number | null, 
/**
 * 1 for a gain, −1 for a loss.
 */
sign: number, 
/**
 * Why there is no value.
 */
reason: string | null, };

export type ShownTable = { title: string, headings: Array<string>, rows: Array<Array<Shown>>, };

export type Source = { data: string, series: string | null, } | { study: string, plot: string, };

export type StudyInfo = { id: string, title: string, family: string, summary: string, help: string, settings: Array<SettingInfo>, inputs: Array<InputInfo>, 
/**
 * It is a backtest.
 */
trades: boolean, needs_file: boolean, 
/**
 * If it takes several series in place of the chart's: the sample that has some.
 */
assets_sample: string | null, };

export type StudyResult = { key: string, 
/**
 * With a problem, this is the last good one.
 */
summary: Summary | null, problem: Problem | null, 
/**
 * As chosen or as bound by name.
 */
inputs: { [key in string]: Array<Source> }, assets: Array<Source>, 
/**
 * For each bound release: when its values are taken to be known.
 */
known: { [key in string]: string }, };

export type StudyUse = { 
/**
 * Tells two uses of one study apart.
 */
key: string, id: string, settings: { [key in string]: Value }, 
/**
 * A role that is absent may be bound by name; one that is empty is not bound.
 */
inputs: { [key in string]: Array<Source> }, assets: Array<Source>, hidden: boolean, 
/**
 * Its place in the palette.
 */
color: number, };

export type Summary = { caption: string, figures: Array<SummaryLine>, tables: Array<ShownTable>, curves: Array<Curve>, plots: Array<PlotName>, events: number, warnings: Array<string>, notes: Array<string>, performance: Performance | null, };

export type SummaryLine = { key: string, label: string, group: string, help: string, value: Shown, benchmark: Shown | null, };

export type SweepCheck = { "kind": "none" } | { "kind": "split", date: string | null, } | { "kind": "walk", steps: number, window_pct: number, };

export type SweepLayout = { 
/**
 * Each setting's key, label and values. Cells count through the last first.
 */
axes: Array<[string, string, Array<number>]>, 
/**
 * What each run gives, in order.
 */
metrics: Array<MetricInfo>, 
/**
 * Each in words, and its `from` and `to` settings.
 */
periods: Array<[string, string, string]>, };

export type SweepSetup = { 
/**
 * The key of the study in its workspace.
 */
study: string, axes: Array<Axis>, 
/**
 * The metric that says which settings are best.
 */
metric: string, check: SweepCheck, };

export type Unit = "price" | { "fixed": number } | { "fraction": number } | "percent" | "money" | "times" | "sign" | "compact" | "auto" | "year";

export type Value = null | boolean | number | string;

export type View = { 
/**
 * The times of the first and last bars in view, in Unix milliseconds; `None` for all.
 */
range: [number, number] | null, line: boolean, log: boolean, recessions: boolean, palette: Palette, 
/**
 * The panes' shares of the height.
 */
panes: { [key in string]: number }, 
/**
 * The key of the study whose results are shown, and the tab.
 */
focus: string | null, tab: string, monthly_decimals: number, monthly_from_year: number | null, 
/**
 * For gains and losses, as `#rrggbb`; `None` follows the palette.
 */
monthly_colors: [string, string] | null, sweep?: SweepSetup, sweep_period?: AppliedPeriod, };

export type WalkStep = { window: string, period: string, settings: { [key in string]: number }, 
/**
 * The chosen metric in the window, and over the step.
 */
in_sample: number, out_of_sample: number | null, net_profit: number, };

export type Workspace = { 
/**
 * The format's version.
 */
evenkeel: number, name: string, data: Array<DataFile>, 
/**
 * The series on the chart.
 */
chart: Source | null, 
/**
 * The chart's settings, which all studies share.
 */
settings: { [key in string]: Value }, studies: Array<StudyUse>, view: View, };
