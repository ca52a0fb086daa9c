//! Tables at the edges of a pane.

use super::canvas::Canvas;
use super::clip::Rect;
use super::lettering::Block;
use super::paint::Batches;
use super::theme::rgba;
use crate::report::sketch::{Board, Side, Tile};

/// In CSS pixels, from the pane's edge.
const MARGIN: f64 = 8.0;
/// A table that its pane has no room for shrinks, but no further than to this share of its size.
const LEAST_SCALE: f64 = 0.65;

/// Where each column or row starts, with the border that follows it, and then where one more would. Those in which no
/// tile starts or needs room have none.
type Edges = Vec<f64>;

struct Grid<'a> {
    edges: [Edges; 2],
    blocks: Vec<Block<'a>>,
    border: f64,
}

/// Around a tile's text, across and down.
fn padding(block: &Block) -> [f64; 2] {
    [0.45, 0.25].map(|share| (block.size * share).round())
}

impl<'a> Grid<'a> {
    /// `unit` is the device pixels in a CSS pixel of text.
    fn new(board: &'a Board, pane: Rect, unit: f64, border: f64) -> Self {
        let usual = (pane.height() / 40.0).clamp(9.0 * unit, 14.0 * unit);
        let block = |tile: &'a Tile| Block::new(&tile.words, tile.words.size.map_or(usual, |size| size * unit));
        let blocks: Vec<Block> = board.tiles.iter().map(block).collect();
        let extents: Vec<[f64; 2]> = blocks.iter().map(Block::extent).collect();
        let edges = [0, 1].map(|axis| {
            let mut lengths = vec![0.0f64; board.size[axis]];
            // Merged tiles come last, and share out only what they still lack.
            for is_merged in [false, true] {
                let all = board.tiles.iter().zip(&blocks).zip(&extents);
                for ((tile, block), extent) in all.filter(|((tile, _), _)| (tile.span[axis] > 1) == is_merged) {
                    let given = tile.shares[axis] * [pane.width(), pane.height()][axis];
                    let wanted =
                        if given > 0.0 && !is_merged { given } else { extent[axis] + 2.0 * padding(block)[axis] };
                    let own = &mut lengths[tile.place[axis]..][..tile.span[axis]];
                    let is_bare = own.iter().all(|&length| length == 0.0);
                    let count = own.iter().filter(|&&length| is_bare || length > 0.0).count() as f64;
                    let more = (wanted + border - own.iter().sum::<f64>()).max(0.0) / count;
                    own.iter_mut().filter(|length| is_bare || **length > 0.0).for_each(|length| *length += more);
                }
            }
            let ends = lengths.iter().scan(0.0, |end, length| {
                *end += length;
                Some(f64::round(*end))
            });
            std::iter::once(0.0).chain(ends).collect()
        });
        Self { edges, blocks, border }
    }

    fn size(&self) -> [f64; 2] {
        self.edges.each_ref().map(|edges| edges[edges.len() - 1] - self.border)
    }

    fn rect(&self, [column, row]: [usize; 2], [columns, rows]: [usize; 2]) -> Rect {
        let [across, down] = &self.edges;
        Rect::new(across[column], down[row], across[column + columns] - self.border, down[row + rows] - self.border)
    }
}

/// Those of several studies in one corner are stacked. `legend` is the size of the pane's legend.
pub fn draw_all<'a>(canvas: &mut Canvas, boards: impl Iterator<Item = &'a Board>, legend: [f64; 2]) {
    let mut taken: Vec<(Side, f64)> = Vec::new();
    for board in boards {
        let used = taken.iter().filter(|other| other.0 == board.side).map(|other| other.1).sum();
        taken.push((board.side, draw(canvas, board, used, legend)));
    }
}

/// Gives the height that it takes.
fn draw(canvas: &mut Canvas, board: &Board, used: f64, legend: [f64; 2]) -> f64 {
    let (pane, ratio) = (canvas.painter.clip, canvas.painter.ratio);
    let [frame, border] =
        [board.frame, board.border].map(|rule| if rule.width > 0.0 { canvas.painter.px(rule.width) } else { 0.0 });
    let margin = (MARGIN * ratio).round();
    let mut room = pane.shrunk([margin + frame; 2]);
    let (mut grid, [across, down]) =
        (Grid::new(board, pane, ratio, border), board.side.map(|side| f64::from(side + 1) / 2.0));
    let meets_legend = board.side[1] < 0 && (room.width() - grid.size()[0]) * across < legend[0];
    if board.side[1] > 0 {
        room.bottom -= used;
    } else {
        room.top += used + if meets_legend { legend[1] } else { 0.0 };
    }
    let scale = (room.width() / grid.size()[0]).min(room.height() / grid.size()[1]);
    if scale < 1.0 && board.tiles.iter().all(|tile| tile.shares == [0.0; 2]) {
        grid = Grid::new(board, pane, ratio * (scale * 0.98).max(LEAST_SCALE), border);
    }
    let [width, height] = grid.size();
    // What is still too large keeps its first column and row in view.
    let corner =
        [room.left + (room.width() - width).max(0.0) * across, room.top + (room.height() - height).max(0.0) * down]
            .map(f64::round);
    let whole = Rect::new(0.0, 0.0, width, height).moved(corner);

    let (mut fills, mut rules) = (Batches::default(), Vec::new());
    let mut fill = |rect: Rect, color: u32| {
        fills.add(rgba(if color & 0xff == 0 { board.fill } else { color }), rect);
        let right = (rect.right + border).min(whole.right);
        rules.push(Rect { left: rect.right, right, ..rect });
        rules.push(Rect { top: rect.bottom, right, bottom: (rect.bottom + border).min(whole.bottom), ..rect });
    };
    let shown = |place, span| Some(grid.rect(place, span).moved(corner)).filter(|&rect| pane.intersect(rect).is_some());
    let mut is_covered = vec![false; board.size[0] * board.size[1]];
    for Tile { place, span, fill: color, .. } in &board.tiles {
        (place[1]..place[1] + span[1])
            .for_each(|row| is_covered[row * board.size[0] + place[0]..][..span[0]].fill(true));
        shown(*place, *span).into_iter().for_each(|rect| fill(rect, *color));
    }
    let blanks = (0..is_covered.len()).filter(|&cell| !is_covered[cell]);
    blanks
        .filter_map(|cell| shown([cell % board.size[0], cell / board.size[0]], [1, 1]))
        .for_each(|rect| fill(rect, 0));
    fills.fill(canvas.painter);
    canvas.painter.rects(&rules, rgba(board.border.color));
    canvas.painter.frame(whole.shrunk([-frame; 2]), frame, rgba(board.frame.color));
    for (tile, block) in board.tiles.iter().zip(&grid.blocks) {
        let Some(rect) = shown(tile.place, tile.span) else { continue };
        block.draw(canvas.painter, rect.shrunk(padding(block)));
        canvas
            .tips
            .extend(pane.intersect(rect).filter(|_| !tile.tooltip.is_empty()).map(|rect| (rect, tile.tooltip.clone())));
    }
    height + 2.0 * frame + margin
}
