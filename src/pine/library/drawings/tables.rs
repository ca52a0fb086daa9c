//! Tables. Only the cells that a script fills take room.

use super::objects::{BLANK, add, all, change, delete, gather, record, remove, set};
use crate::pine::library::declare::Body::{Op, Plain};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::limits;
use crate::pine::machine::drawn::Field::*;
use crate::pine::machine::drawn::{Drawn, Field, cell_key, cell_place};
use crate::pine::machine::heap::{Object, check_items};
use crate::pine::machine::program::Code;
use crate::pine::machine::{Call, Fault, Heap, NA, Ran};
use crate::text::count;
use indexmap::IndexMap;

/// Beyond this many, the oldest that a newer one covers is dropped, as some scripts make a table on every bar.
const MOST: usize = 32;
const BLACK: u32 = 0x363a_45ff;
const CELL: &[Field] =
    &[Text, Width, Field::HEIGHT, TextColor, AlignAcross, AlignDown, TextSize, Fill, Tooltip, Font, Formatting];

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare(
        "table.new(string position, int columns, int rows, color bgcolor = na, color frame_color = na, int frame_width = 0, \
         color border_color = na, int border_width = 0, bool force_overlay = false) -> table",
        "A table, which shows once it has a cell. Of several in one position, the newest shows.", Plain(new)),
    declare("table(table x) -> table", "A table, or na as one.", Op(Code::Move)),
    declare("table.all -> array<table>", "A new array of the tables on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Table))),
    declare("table.delete(table table_id)", "Takes it off the chart.", Plain(delete)),
    declare(
        "table.cell(table table_id, int column, int row, string text = \"\", float width = 0, float height = 0, \
         color text_color = color.black, string text_halign = text.align_center, string text_valign = text.align_center, \
         any text_size = size.normal, color bgcolor = na, string tooltip = na, string text_font_family = font.family_default, \
         int text_formatting = text.format_none)",
        "Fills a cell anew. Its width and height are percentages of the pane, and 0 fits the text.",
        Plain(|call| set_cell(call, CELL))),
    declare("table.clear(table table_id, int start_column, int start_row, int end_column = na, int end_row = na)",
        "Empties a cell, or a block of them.", Plain(clear)),
    declare("table.merge_cells(table table_id, int start_column, int start_row, int end_column, int end_row)",
        "Spreads the first cell of a block over all of it.", Plain(merge)),
    declare("table.cell_set_text(table table_id, int column, int row, string text)", "Changes a cell's text.",
        Plain(|call| set_cell(call, &[Text]))),
    declare("table.cell_set_width(table table_id, int column, int row, float width)", "Changes a cell's width.",
        Plain(|call| set_cell(call, &[Width]))),
    declare("table.cell_set_height(table table_id, int column, int row, float height)", "Changes a cell's height.",
        Plain(|call| set_cell(call, &[Field::HEIGHT]))),
    declare("table.cell_set_text_color(table table_id, int column, int row, color text_color)",
        "Changes the colour of a cell's text.", Plain(|call| set_cell(call, &[TextColor]))),
    declare("table.cell_set_text_halign(table table_id, int column, int row, string text_halign)", "Aligns a cell's text across.",
        Plain(|call| set_cell(call, &[AlignAcross]))),
    declare("table.cell_set_text_valign(table table_id, int column, int row, string text_valign)",
        "Aligns a cell's text up or down.", Plain(|call| set_cell(call, &[AlignDown]))),
    declare("table.cell_set_text_size(table table_id, int column, int row, any text_size)", "Changes the size of a cell's text.",
        Plain(|call| set_cell(call, &[TextSize]))),
    declare("table.cell_set_bgcolor(table table_id, int column, int row, color bgcolor)", "Changes a cell's colour.",
        Plain(|call| set_cell(call, &[Fill]))),
    declare("table.cell_set_tooltip(table table_id, int column, int row, string tooltip)",
        "Changes what a cell shows under the pointer.", Plain(|call| set_cell(call, &[Tooltip]))),
    declare("table.cell_set_text_font_family(table table_id, int column, int row, string text_font_family)",
        "Changes a cell's font.", Plain(|call| set_cell(call, &[Font]))),
    declare("table.cell_set_text_formatting(table table_id, int column, int row, int text_formatting)",
        "Makes a cell's text bold, italic or plain.", Plain(|call| set_cell(call, &[Formatting]))),
    declare("table.set_position(table table_id, string position)", "Moves it.", Plain(|call| set(call, &[Field::POSITION]))),
    declare("table.set_bgcolor(table table_id, color bgcolor)", "Changes the colour behind its cells.",
        Plain(|call| set(call, &[Fill]))),
    declare("table.set_frame_color(table table_id, color frame_color)", "Changes the colour of its frame.",
        Plain(|call| set(call, &[Color]))),
    declare("table.set_frame_width(table table_id, int frame_width)", "Changes the width of its frame.",
        Plain(|call| set(call, &[Width]))),
    declare("table.set_border_color(table table_id, color border_color)", "Changes the colour between its cells.",
        Plain(|call| set(call, &[Field::BORDER_COLOR]))),
    declare("table.set_border_width(table table_id, int border_width)", "Changes the space between its cells.",
        Plain(|call| set(call, &[Field::BORDER_WIDTH]))),
];

fn new(call: &mut Call) -> Ran {
    let which = [
        Field::POSITION,
        Field::COLUMNS,
        Field::ROWS,
        Fill,
        Color,
        Width,
        Field::BORDER_COLOR,
        Field::BORDER_WIDTH,
        Overlay,
    ];
    let mut fields = gather(call, 0, &which)?;
    for side in [Field::COLUMNS, Field::ROWS] {
        if fields[side as usize] < 0.0 {
            return Err(Fault::new("A table cannot have fewer than 0 columns or rows."));
        }
        fields[side as usize] = fields[side as usize].max(0.0).min(limits::ITEMS as f64);
    }
    fields[Field::CELLS as usize] = call.heap.add(Object::Map(Box::default()))?;
    let table = add(call, Drawn::Table, fields)?;
    let (heap, list) = (&*call.heap, &call.heap.drawn.lists[Drawn::Table as usize]);
    if list.len() > MOST {
        call.steps.spend(8 * list.len())?;
        let position = |table: f64| heap.fields(table).map(|fields| heap.text(fields[Field::POSITION as usize]));
        let is_covered =
            |&place: &usize| list.range(place + 1..).any(|&newer| position(newer) == position(list[place]));
        let oldest = (0..list.len()).find(is_covered).unwrap_or(0);
        remove(call.heap, Drawn::Table, oldest);
    }
    Ok(table)
}

fn cells(heap: &mut Heap, table: f64) -> Option<&mut IndexMap<u64, f64>> {
    let map = heap.fields(table)?[Field::CELLS as usize];
    if let Some(Object::Map(cells)) = heap.get_mut(map) { Some(cells) } else { None }
}

/// Two arguments as a column and a row of the table, which is the first. `None` if that is gone.
fn place(call: &Call, first: usize) -> Ran<Option<[usize; 2]>> {
    let Some(table) = call.heap.fields(call.number(0)) else { return Ok(None) };
    let within = |argument: usize, side: Field, noun: &str| {
        let (place, size) = (call.int(argument).unwrap_or(0), table[side as usize] as usize);
        usize::try_from(place).ok().filter(|&place| place < size).ok_or_else(|| {
            let size = count(size, noun);
            Fault::new(format!(
                "There is no {noun} {place} in a table of {size}. They count from 0, and table.new says how many."
            ))
        })
    };
    Ok(Some([within(first, Field::COLUMNS, "column")?, within(first + 1, Field::ROWS, "row")?]))
}

/// It is made if it is not there yet.
fn cell(call: &mut Call, [column, row]: [usize; 2]) -> Ran {
    let (table, key) = (call.number(0), cell_key(column, row));
    call.steps.spend(16)?;
    if let Some(&known) = cells(call.heap, table).and_then(|cells| cells.get(&key)) {
        return Ok(known);
    }
    let mut fields = BLANK;
    fields[TextColor as usize] = BLACK.into();
    let cell = record(call, fields)?;
    call.heap.grew(3);
    if let Some(cells) = cells(call.heap, table) {
        cells.insert(key, cell);
        check_items(cells.len())?;
    }
    Ok(cell)
}

fn set_cell(call: &mut Call, which: &[Field]) -> Ran {
    let Some(place) = place(call, 1)? else { return Ok(NA) };
    let cell = cell(call, place)?;
    change(call, cell, 3, which)
}

fn clear(call: &mut Call) -> Ran {
    let range = |first: usize| {
        let start = call.int(first).unwrap_or(0);
        start..=call.int(first + 2).unwrap_or(start)
    };
    let (columns, rows, table) = (range(1), range(2), call.number(0));
    let Some(cells) = cells(call.heap, table) else { return Ok(NA) };
    call.steps.spend(cells.len())?;
    cells.retain(|&key, _| {
        let [column, row] = cell_place(key).map(|place| place as i64);
        !(columns.contains(&column) && rows.contains(&row))
    });
    Ok(NA)
}

fn merge(call: &mut Call) -> Ran {
    let (Some(start), Some(end)) = (place(call, 1)?, place(call, 3)?) else { return Ok(NA) };
    let first = cell(call, [0, 1].map(|side| start[side].min(end[side])))?;
    if let Some(fields) = call.heap.fields_mut(first) {
        [fields[Field::COLUMNS as usize], fields[Field::ROWS as usize]] =
            [0, 1].map(|side| (start[side].abs_diff(end[side]) + 1) as f64);
    }
    Ok(NA)
}
