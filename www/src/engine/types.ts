// Made from the Rust types by `./build.sh generate`. Do not edit.

export type Amount = { value: number, unit: string, };

export type Analysis = { 
/**
 * Of each closed trade, as shares of its cost.
 */
returns: Array<number>, 
/**
 * These two are empty where the bars' paths were not watched. Drawdowns are negative.
 */
run_ups: Array<number>, drawdowns: Array<number>, curves: Array<Curve>, tables: Array<ShownTable>, };

export type AppliedPeriod = { applied: [string | null, string | null], own: [string | null, string | null], 
/**
 * The same two of `trade_from`.
 */
trade_from?: [string | null, string | null], };

export type Arrangement = { style: PriceStyle, 
/**
 * Prices and equity in percent of their first values in view.
 */
percent: boolean, compared: Array<Compared>, 
/**
 * The share of the width that is left after the last bar; `None` leaves a little, unless all bars are shown.
 */
room_pct: number | null, 
/**
 * These four name panes by their keys.
 */
order: Array<string>, folded: Array<string>, hidden: Array<string>, maximised: string | null, lines: Array<LineChoice>, };

export type Axis = { key: string, from: number, to: number, step: number, };

export type CalendarReturn = { year: number, 
/**
 * From 1; absent for a whole year.
 */
month?: number, strategy: number | null, benchmark: number | null, alpha: number | null, };

export type Cause = { kind: string, text: string, 
/**
 * The setting to change, and its value.
 */
set: [string, Value] | null, };

export type ChartInfo = { timeframe: string, 
/**
 * The file's own, and the usual longer ones.
 */
timeframes: Array<string>, has_candles: boolean, 
/**
 * The chart in a sentence.
 */
description: string, };

export type CheckFindings = { 
/**
 * How often it was run on less data.
 */
cuts: number, first_repaint: Repaint | null, 
/**
 * What that comes to, in a sentence.
 */
verdict: string, comparison: Comparison | null, };

export type CommonPeriod = { 
/**
 * The chart's settings that bring them to it; `None` for an end at which they are as close as their bars allow.
 */
from: string | null, to: string | null, };

export type Compared = { data: string, series: string | null, };

export type Comparison = { exported: number, matched: number, 
/**
 * Those two in a sentence.
 */
verdict: string, 
/**
 * `None` on bars of a day or longer.
 */
clock: string | null, first_difference: Difference | null, notes: Array<string>, decimals: number, rows: Array<SheetRow>, };

export type Condition = { test: string, 
/**
 * As many as the test takes.
 */
sides: Array<Operand>, 
/**
 * The test's own. Weekdays count from Monday, which is 0.
 */
numbers: Array<number>, };

export type ConditionGroup = { 
/**
 * One of them is enough.
 */
any: boolean, conditions: Array<Condition>, };

export type Curve = { key: string, title: string, x_label: string, x_unit: Unit, y_unit: Unit, traces: unknown[], 
/**
 * Makes the y axis logarithmic. What is under this value runs out at the bottom.
 */
log_floor?: number | null, 
/**
 * What stands at 0, 1, 2… on the x axis, in the place of numbers.
 */
x_names?: Array<string>, };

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

export type Diagnostic = { 
/**
 * Both from 1.
 */
line: number, column: number, 
/**
 * In UTF-16 units.
 */
from: number, to: number, message: string, help: string | null, };

export type Difference = { row: number, 
/**
 * Where the two part.
 */
time: string, price: number, text: string, cause: Cause, };

export type Entry = { name: string, 
/**
 * `function`, `variable` or `constant`.
 */
kind: string, signature: string, parameters: Array<string>, help: string, old_name: string | null, 
/**
 * The last version that has it, if that is not the newest.
 */
until: number | null, 
/**
 * Each of its names, with the first and the last version that has it.
 */
names: Array<[string, number, number]>, };

export type Findings = { 
/**
 * The best cell of the first period.
 */
best: number | null, verdict: string, steps: Array<WalkStep>, 
/**
 * The steps' equity, stitched, and thinned to a few thousand points.
 */
equity: Curve | null, 
/**
 * Of that equity, before it is thinned.
 */
sharpe: number | null, max_drawdown: number | null, 
/**
 * The chance that the highest Sharpe ratio of the first period is more than luck, and that in a sentence.
 */
deflated_sharpe: number | null, luck: string, };

export type Flag = { 
/**
 * In ISO 8601.
 */
time: string, 
/**
 * Without one, the bar's close.
 */
price: number | null, label: string, };

export type FrontierMix = { 
/**
 * Empty for all but a few.
 */
label: string, volatility: number, mean: number, sharpe: number | null, weights: Array<number>, };

export type Glyph = "Up" | "Down" | "Diamond" | "Dot";

export type Grip = { 
/**
 * Its place among those that are shown.
 */
drawing: number, handle: number | null, 
/**
 * The pointer is only on its tint, where a drag may as well be meant for the chart.
 */
is_inside: boolean, };

export type HandDrawing = { 
/**
 * The id of the file that it was drawn on, and the series' name unless that is the file's main one.
 */
data: string, series: string | null, 
/**
 * The pane's key.
 */
pane: string, tool: Tool, points: Array<[number, number]>, 
/**
 * As `#rrggbb`.
 */
color: string, width: number, dash: LineStyle, text: string, };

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
roles?: { [key in string]: Role }, zeros?: ZeroPrice, };

export type InputInfo = { key: string, label: string, 
/**
 * What it should be, as a phrase: "the Cboe volatility index".
 */
help: string, 
/**
 * The fold of the form that it is in; empty for the study's list of inputs.
 */
group: string, 
/**
 * The names that it usually goes by, the most usual first. A loaded series with one of them binds by itself.
 */
usual: Array<string>, url: string | null, required: boolean, 
/**
 * It takes any number of series, or whole files.
 */
many: boolean, 
/**
 * The bundled sample that has it.
 */
sample: string | null, 
/**
 * That sample is used even beside the user's own files.
 */
always_sampled: boolean, 
/**
 * It never binds by itself, and its sample is only offered.
 */
by_choice: boolean, 
/**
 * The form shows it only while this setting has one of these values.
 */
only_when: [string, Array<string>] | null, };

export type LegendForm = "full" | "packed" | "brief";

export type LegendItem = { label: string, value: string, 
/**
 * The shape of its mark, where it is not a line.
 */
glyph: Glyph | null, swatch: string | null, };

export type LegendRow = { 
/**
 * Its key; empty for the price.
 */
study: string, caption: string, items: Array<LegendItem>, };

export type LineChoice = { 
/**
 * The study's key; empty for the chart's own.
 */
study: string, name: string, hidden: boolean, 
/**
 * As `#rrggbb`.
 */
color: string | null, 
/**
 * In CSS pixels.
 */
width: number | null, dash: LineStyle | null, };

export type LinePart = { study: string, caption: string, name: string, label: string, 
/**
 * `None` where it cannot be chosen; so too for the width, which goes with the dashes.
 */
color: string | null, width: number | null, 
/**
 * Solid, dashed or dotted, from 0.
 */
dash: number, };

export type LineStyle = "solid" | "dashed" | "dotted";

export type ListingKind = "trades" | "fills" | "drawdowns" | "events" | "plots" | "monthly" | "metrics" | "logs";

export type Look = { dark: boolean, palette: Palette, glow: number, 
/**
 * The price as a line, even where it has candles.
 */
line: boolean, log: boolean, 
/**
 * The panes' shares of the height, by key.
 */
weights: { [key in string]: number }, arrangement: Arrangement, };

export type MetricInfo = { key: string, label: string, unit: Unit, more_is_better: boolean, 
/**
 * The value that is neither a gain nor a loss, if there is one.
 */
break_even: number | null, };

export type Note = { kind: NoteKind, text: string, };

export type NoteKind = "info" | "repair" | "flag";

export type Operand = { quantity: string, numbers: Array<number>, 
/**
 * The price that an indicator is taken of, or the name of a column.
 */
source: string, 
/**
 * Both are empty for the chart's own.
 */
symbol: string, timeframe: string, 
/**
 * In its own bars.
 */
ago: number, };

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

export type Palette = "standard" | "colour_blind" | "red_up" | "quiet" | "gold" | "edge" | "behavioral" | "quant" | "ocean" | "fire" | "matrix" | "arctic";

export type PaneLegend = { key: string, 
/**
 * In CSS pixels.
 */
top: number, width: number, height: number, weight: number, is_folded: boolean, 
/**
 * Its axis stays as the user dragged it.
 */
is_held: boolean, has_axis: boolean, form: LegendForm, note: string | null, rows: Array<LegendRow>, };

export type PanePart = { key: string, has_price: boolean, has_candles: boolean, 
/**
 * The log and percent scales apply to it.
 */
takes_log: boolean, lines: Array<LinePart>, };

export type Performance = { period: string, 
/**
 * The dates of the first and last closes.
 */
closes: [string, string], 
/**
 * Why the months are approximate or absent.
 */
months_caveat: string | null, 
/**
 * Its name; `None` if it has no returns.
 */
benchmark: string | null, capital: string, final_equity: string, 
/**
 * ", with 1,000 paid in", or nothing.
 */
flows: string, metrics: Array<SummaryLine>, tester: Array<TesterLine>, 
/**
 * Why orders were not filled. The notes or the warnings have these too.
 */
refusals: Array<string>, 
/**
 * The months and then the years, each with the times of its first and last bars.
 */
calendar: Array<[CalendarReturn, [number, number]]>, histogram: Curve | null, years: Curve | null, rolling: ShownTable | null, };

export type PlotName = { key: string, label: string, };

export type PreviewColumn = { name: string, role: Role, };

export type PreviewRow = { line: number, cells: Array<string>, };

export type PriceStyle = "plain" | "bars" | "heikin_ashi" | "area";

export type Problem = { message: string, 
/**
 * The setting or input at fault, so that the page can show the message beside it.
 */
field: string | null, 
/**
 * In a script: the line and the column, both from 1.
 */
place?: [number, number], 
/**
 * The symbols that a script has no files for.
 */
needs?: Array<string>, 
/**
 * The libraries that it imports and was not given.
 */
libraries?: Array<string>, };

export type Quantity = { id: string, label: string, group: string, numbers: Array<RuleNumber>, 
/**
 * The price that it is taken of at first; empty where there is no choice.
 */
source: string, 
/**
 * A number that it is often compared with; `None` if it is on the price's scale.
 */
level: number | null, };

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

export type Repaint = { kind: "plot" | "event" | "fill", 
/**
 * The plot's key or the event's name; empty for a fill.
 */
name: string, bar: number, time: string, 
/**
 * The last whole bar of the run that was cut short.
 */
cut_after: string, when_cut: Value, when_whole: Value, text: string, };

export type ReplayInfo = { 
/**
 * The date of the last bar so far.
 */
label: string, shown: number, 
/**
 * The bars that are yet to come or to be finished.
 */
left: number, ahead: Array<number>, };

export type Results = { chart: ChartInfo | null, studies: Array<StudyResult>, 
/**
 * The key of the study whose assets are on the chart, in the place of its series.
 */
subject?: string, 
/**
 * Absent if the backtests do not overlap.
 */
common_period?: CommonPeriod, };

export type ResultsView = { 
/**
 * In CSS pixels.
 */
height?: number, 
/**
 * Whose monthly returns are shown: `strategy`, `benchmark`, `alpha` or `all`.
 */
monthly?: string, 
/**
 * The keys of the studies whose settings are folded away.
 */
folded?: Array<string>, 
/**
 * By `STUDY/TABLE`, the column that a table is sorted by, counted from 1. It is negative from the top down.
 */
sorted?: { [key in string]: number }, 
/**
 * False while the sweep is set up but not run, so that opening the workspace does not run it.
 */
swept?: boolean, 
/**
 * The sweep is shown as a ranked table.
 */
ranked?: boolean, };

export type Role = "date" | "period" | "day" | "clock" | "symbol" | "open" | "high" | "low" | "close" | "adj_close" | "volume" | "series" | "ignore";

export type Rule = { 
/**
 * When to buy, to sell, to sell short and to cover.
 */
signals: [ConditionGroup, ConditionGroup, ConditionGroup, ConditionGroup], 
/**
 * The stop, the target and the trailing stop.
 */
exits: [Amount | null, Amount | null, Amount | null], atr_length: number, 
/**
 * A position is closed after so many bars.
 */
bars: number | null, size: Amount, };

export type RuleNumber = { label: string, default: number, min: number, max: number, 
/**
 * 0 for whole numbers.
 */
step: number, };

export type RuleReading = { 
/**
 * With the numbers that its study's form has changed.
 */
rule: Rule, sentence: string, source: string, 
/**
 * The key of each column's input, and the column's name.
 */
columns: Array<[string, string]>, };

export type RuleTest = { id: string, label: string, sides: number, numbers: Array<RuleNumber>, };

export type RuleUnit = { id: string, number: RuleNumber, };

export type Sample = { 
/**
 * Links refer to a sample by this, so its data never changes.
 */
id: string, name: string, 
/**
 * Who published it, and what to beware of.
 */
credit: string, 
/**
 * It is kept for the workspaces that have it, and offered to no others.
 */
superseded: boolean, };

export type Script = { id: string, 
/**
 * What lists and errors call it.
 */
name: string, source: string, 
/**
 * One from the builder has this in the place of a text.
 */
rule?: Rule, };

export type SeriesInfo = { name: string, label: string, 
/**
 * "5,105 bars, 1d".
 */
size: string, span: string, 
/**
 * The length of its bars: "1d".
 */
interval: string, 
/**
 * A further column beside the file's assets.
 */
is_side: boolean, };

export type SettingInfo = { accepts: string, key: string, label: string, help: string, 
/**
 * The fold of the form that it is in; empty for the part that is always open.
 */
group: string, kind: SettingKind, default: Value, 
/**
 * What the page gives a new study. The default is for commands and workspaces that leave the setting out.
 */
preset: string | null, 
/**
 * A date that may have a time of day.
 */
timed: boolean, min: number, max: number, 
/**
 * From, to and step.
 */
slider: [number, number, number] | null, 
/**
 * Values and their labels.
 */
choices: Array<[string, string]>, 
/**
 * What leaving it blank means, where that is allowed.
 */
blank: string | null, 
/**
 * The form shows it only while this other setting has one of these values.
 */
only_when: [string, Array<string>] | null, 
/**
 * The metric of a backtest that can fill it in, and the factor from that metric.
 */
from_metric: [string, number] | null, };

export type SettingKind = "integer" | "number" | "flag" | "choice" | "source" | "choices" | "date" | "numbers" | "weights" | "timeframe" | "zone" | "text" | "color";

export type SheetFill = { time: string, 
/**
 * On the chart's clock.
 */
date: string, price: number, signal: string, };

export type SheetRow = { verdict: Verdict, 
/**
 * As the list numbers it.
 */
number: number | null, exported: SheetTrade | null, run: SheetTrade | null, };

export type SheetTrade = { side: string, quantity: number | null, entry: SheetFill, 
/**
 * `None` while it is open.
 */
exit: SheetFill | null, };

export type Shown = { text: string, value: number | null, 
/**
 * 1 for a gain, −1 for a loss.
 */
sign: number, 
/**
 * Why there is no value.
 */
reason: string | null, };

export type ShownTable = { title: string, headings: Array<string>, rows: Array<Array<Shown>>, is_shaded: boolean, };

export type Source = { data: string, series: string | null, } | { study: string, plot: string, };

export type SpokenCell = { text: string, tooltip: string, columns: number, rows: number, };

export type SpokenTable = { caption: string, rows: Array<Array<SpokenCell>>, };

export type StudyInfo = { id: string, title: string, family: string, summary: string, help: string, settings: Array<SettingInfo>, inputs: Array<InputInfo>, 
/**
 * It is a backtest.
 */
trades: boolean, needs_file: boolean, 
/**
 * If it takes several series in place of the chart's: the sample that has some.
 */
assets_sample: string | null, 
/**
 * It may ask for other symbols, each of which can be bound like an input.
 */
takes_symbols: boolean, };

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
known: { [key in string]: string }, 
/**
 * The other symbols that a script asked for.
 */
symbols: Array<SymbolUse>, 
/**
 * It shows values before they could be known.
 */
hindsight: boolean, };

export type StudyUse = { 
/**
 * Tells two uses of one study apart.
 */
key: string, id: string, 
/**
 * What the user calls it.
 */
name?: string, settings: { [key in string]: Value }, 
/**
 * A role that is absent may be bound by name; one that is empty is not bound.
 */
inputs: { [key in string]: Array<Source> }, assets: Array<Source>, 
/**
 * What each asset stands for in a preset, such as "Gold"; empty for one that the user added.
 */
roles?: Array<string>, hidden: boolean, 
/**
 * Its place in the palette.
 */
color: number, };

export type Summary = { caption: string, answer: string | null, figures: Array<SummaryLine>, tables: Array<ShownTable>, curves: Array<Curve>, mixes: Array<FrontierMix>, plots: Array<PlotName>, events: number, logs: number, warnings: Array<string>, notes: Array<string>, 
/**
 * Which assets cut the period short. The notes or the warnings have these too.
 */
limits: Array<string>, performance: Performance | null, };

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
 * Each in words, and its `from`, `to` and `trade_from` settings.
 */
periods: Array<[string, string, string, string]>, 
/**
 * Where weights are varied: each cell's list of them, or nothing for a cell that is impossible.
 */
weights: Array<string>, };

export type SweepSetup = { 
/**
 * The key of the study in its workspace.
 */
study: string, axes: Array<Axis>, 
/**
 * The metric that says which settings are best.
 */
metric: string, check: SweepCheck, };

export type SymbolUse = { symbol: string, 
/**
 * As chosen or as found by name.
 */
source: Source | null, };

export type TesterLine = { key: string, label: string, group: string, help: string, 
/**
 * For all, long and short trades. A figure of the whole account has only the first.
 */
values: Array<Shown>, };

export type Tool = "trend" | "ray" | "horizontal" | "vertical" | "channel" | "rectangle" | "fibonacci" | "text" | "long" | "short" | "ruler";

export type Unit = "price" | { "fixed": number } | { "between": [number, number] } | { "fraction": number } | "percent" | { "percent_to": number } | "money" | "times" | "sign" | "compact" | "auto" | "year" | "ordinal";

export type Value = null | boolean | number | string;

export type Verdict = "same" | "size" | "price" | "exit" | "only_listed" | "only_run" | "outside";

export type View = { 
/**
 * The times of the first and last bars in view, in Unix milliseconds; `None` for all.
 */
range: [number, number] | null, 
/**
 * The share of the width that the user has left after the last bar.
 */
beyond?: number, 
/**
 * The ranges of the axes that the user has dragged, by the keys of their panes.
 */
held?: Array<[string, [number, number]]>, arrangement?: Arrangement, line: boolean, log: boolean, recessions: boolean, palette: Palette, 
/**
 * The strength of a halo around the main lines, from 1 to 5.
 */
glow?: number, 
/**
 * The size of the text in the results' tables, in percent of the usual.
 */
table_text_pct?: number, 
/**
 * The panes' shares of the height.
 */
panes: { [key in string]: number }, 
/**
 * The key of the study whose results are shown, and the tab.
 */
focus: string | null, tab: string, 
/**
 * What the chart is of: the key of a study that has assets of its own, or empty for the charted series. Without
 * one, every study is drawn whole, on the bars of the first that has assets.
 */
subject?: string, monthly_decimals: number, monthly_from_year: number | null, 
/**
 * For gains and losses, as `#rrggbb`; `None` follows the palette.
 */
monthly_colors: [string, string] | null, sweep?: SweepSetup, sweep_period?: AppliedPeriod, results?: ResultsView, };

export type Vocabulary = { quantities: Array<Quantity>, tests: Array<RuleTest>, distances: Array<RuleUnit>, sizes: Array<RuleUnit>, timeframes: Array<[string, string, string]>, days: Array<string>, ago: RuleNumber, atr_length: RuleNumber, bars: RuleNumber, most_conditions: number, };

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
settings: { [key in string]: Value }, studies: Array<StudyUse>, view: View, 
/**
 * Those that its studies run, and the libraries that those import.
 */
scripts?: Array<Script>, 
/**
 * What the user drew, on any of its series.
 */
drawings?: Array<HandDrawing>, };

export type ZeroPrice = "missing" | "real";
