//! What a stranger's script may take. Each limit is above TradingView's, and has an error of its own.

/// Tests reach the limits on steps and memory sooner.
const IS_TRIAL: bool = cfg!(any(test, fuzzing));

/// In bytes.
pub const SOURCE: usize = 1 << 20;
pub const LIBRARIES: usize = 40;
/// Of brackets and blocks; and twice this with the functions that they call.
pub const NESTING: usize = 200;
/// Expressions, once every call of a function is written out.
pub const SIZE: usize = 2_000_000;
/// In one array, matrix or map.
pub const ITEMS: usize = 100_000;
/// In one text, in bytes.
pub const CHARACTERS: usize = 200_000;
/// In bytes: collections, texts, history and what is recorded.
pub const MEMORY: usize = if IS_TRIAL { 30 << 20 } else { 500 << 20 };
/// On one bar: the instructions of each pass of a loop, and the items that built-ins go through.
pub const STEPS: u64 = if IS_TRIAL { 3_000_000 } else { 150_000_000 };
/// How far back a value of the script's own can be read, where the distance is only known as it runs.
pub const HISTORY: usize = 20_000;
/// Calls of `plot` and the like.
pub const PLOTS: usize = 256;
/// On the chart at once.
pub const LINEFILLS: usize = 2000;
/// In one polyline.
pub const POINTS: usize = 10_000;
/// In bytes: the texts and cells of all the drawn objects that are shown.
pub const LETTERING: usize = 16 << 20;
/// In characters: what is kept of a title, a shape's text or an alert's message.
pub const CAPTION: usize = 4096;
/// A strategy's working orders, exits and open trades; and all its fills.
pub const ORDERS: usize = 10_000;
pub const FILLS: usize = MEMORY / 256;
/// Written out; and the pairs of those with a symbol and a timeframe that a run works out.
pub const REQUESTS: usize = 1000;
/// Of requests that need others.
pub const REQUEST_DEPTH: usize = 12;
/// Reported at once.
pub const MISTAKES: usize = 20;
