//! Lines in no named layout, to items. An empty line may part two grids or two bands of one, so rows
//! wait here until it is clear where their block ends.

mod blocks;
mod leftovers;
mod table;

use std::sync::Arc;

use super::grid::{self, classic_line, could_be_whole, overlap};
use super::item::{Item, Remark};
use super::lexer::{LineKind, Row, classify, is_blank};
use super::map::Map;
use super::options::Options;
use super::thresholds::{CELLS_LOST_OR_GAINED, FEWEST_CELLS};
use crate::format::Entry;
use crate::format::editor::{find_link, read_link};
use crate::format::text::Text;
use crate::puzzle::Shape;
use blocks::usual_width;
pub(crate) use leftovers::beside_puzzle;
use table::Table;

/// Rows that follow each other with no break are judged together, up to this many cells.
const MAX_PENDING_CELLS: usize = 300_000;
const MAX_PENDING_BYTES: usize = 16 << 20;
/// So many grids show whether the rows of a run are still in step.
const WITNESS_GRIDS: usize = 64;
/// Even a row with no cells takes memory, so it counts as this many.
const MIN_CELLS_CHARGED: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Plain {
    pub(crate) options: Options,
    /// What the lines so far have come to.
    pub(crate) items: Vec<Item>,
    rows: Vec<Row>,
    pending_cells: usize,
    pending_bytes: usize,
    /// Where in `rows` the latest paragraph starts. The ones before it are bands of one grid.
    paragraph_start: usize,
    /// The empty lines since the last row, and those between the bands so far.
    gap: usize,
    band_gap: usize,
    /// Whether the rows of this paragraph have turned out to be one puzzle each.
    is_list: bool,
    table: Option<Table>,
    follows_gap: bool,
}

impl Plain {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options,
            ..Self::default()
        }
    }

    /// `line` is a slice of `text`.
    pub(crate) fn push_line(&mut self, text: &Arc<Text>, line: &str) {
        let follows_gap = std::mem::replace(&mut self.follows_gap, line.trim().is_empty());
        if let Some((offset, link)) = find_link(line) {
            let (number, column) = text.locate(text.span_of(line).start + offset);
            let entry = read_link(link, number, column, self.options.ignores_unknown_rules);
            return self.emit([Item::Whole(entry)]);
        }
        // A quote that is never closed must not take the further puzzles with it.
        let has_no_puzzle = || !matches!(classify(text, line, None), LineKind::Puzzles(_));
        if let Some(table) = self
            .table
            .as_mut()
            .filter(|table| table.is_within_field && has_no_puzzle())
        {
            table.follow_quotes(line);
            return self
                .items
                .extend(Remark::of_words(text.place_of(line), line).map(Item::Remark));
        }
        if let Some(item) = leftovers::named_list(text, line).filter(|_| self.table.is_none()) {
            return self.emit([item]);
        }
        let kind = match classify(text, line, self.options.symbols) {
            LineKind::Puzzles(mut rows)
                if rows.len() == 1
                    && overlap::is_wide_row(
                        &rows[0],
                        self.rows.last().filter(|row| row.width() >= FEWEST_CELLS),
                        &self.options,
                    ) =>
            {
                LineKind::Row(rows.remove(0))
            }
            kind => kind,
        };
        if let Some(header) = matches!(kind, LineKind::Title)
            .then(|| Table::from_header(line))
            .flatten()
        {
            self.table = Some(header);
            return self.end_block();
        }
        let cells = match &kind {
            LineKind::Puzzles(puzzles) => Some(puzzles[0].width()),
            _ => None,
        };
        let field = self
            .table
            .as_ref()
            .and_then(|table| table.puzzle_field(line));
        if let (Some(table), Some(_), Some(_)) = (&mut self.table, field, cells) {
            table.follow_quotes(line);
        }
        match (kind, field) {
            (LineKind::Row(row), _) => self.push_row(row),
            (kind, Some(field)) => self.push_record(text, field, kind),
            (LineKind::Empty, _) => self.end_paragraph(),
            (LineKind::Border, _) if self.is_one_grid() => self.end_block(),
            (LineKind::Border, _) => {}
            (LineKind::Title, _) => self.emit(leftovers::title(text, line, follows_gap)),
            (LineKind::Comment, _) if leftovers::is_damaged_by_spreadsheet(line) => {
                let message = "this row has a spreadsheet's error value in place of a cell";
                self.emit([Item::fault(text.error_on(line, message))]);
            }
            (LineKind::Comment, _) => {
                // A comment may stand between the rows of a grid.
                if self.is_one_grid() {
                    self.end_block();
                }
                self.items
                    .push(Item::Heading(leftovers::heading(text, line, follows_gap)));
            }
            (LineKind::Puzzles(rows), _) if self.options.format == Some("grid") => {
                return rows.into_iter().for_each(|row| self.push_row(row));
            }
            (LineKind::Puzzles(mut fields), _) => {
                // Maps are found among the other fields, once the puzzle is there to take them.
                fields.retain(|field| Map::in_word(field.as_str()).is_none());
                self.push_puzzles(&fields);
            }
        }
        let Some(cells) = cells else {
            return;
        };
        match self
            .table
            .as_ref()
            .and_then(|table| table.unread_rule(line))
        {
            Some(field) => self.items.push(Item::unread(
                text.place_of(field),
                "a column of cages, regions or rules",
            )),
            None => self.items.extend(beside_puzzle(text, line, cells)),
        }
    }

    /// Returns whether the line was an ordinary 9x9, which needs no further look.
    pub(crate) fn push_classic_line(&mut self, number: usize, line: &str) -> bool {
        let field = match &self.table {
            Some(table) if table.needs_closer_look(line) => return false,
            Some(table) => table.puzzle_field(line).unwrap_or(line),
            None => line,
        };
        let Options { shape, symbols, .. } = self.options;
        let is_open = self.rows.is_empty()
            && symbols.is_none()
            && shape.is_none_or(|shape| shape == Shape::CLASSIC)
            && self.options.allows(&["line", "csv"]);
        let Some(givens) = classic_line::read(field).filter(|_| is_open) else {
            return false;
        };
        self.follows_gap = false;
        self.items
            .push(Item::Givens(Ok(Entry::new(givens.into(), number))));
        true
    }

    /// Adds items that were found by other means, after those of the rows before them.
    pub(crate) fn emit(&mut self, items: impl IntoIterator<Item = Item>) {
        self.end_block();
        self.items.extend(items);
    }

    /// All items so far, with those of the rows that were waiting.
    pub(crate) fn take(&mut self) -> Vec<Item> {
        self.end_block();
        std::mem::take(&mut self.items)
    }

    /// Whether rows are waiting that are more than a heading.
    pub(crate) fn has_rows_of_grid(&self) -> bool {
        self.rows.iter().any(|row| row.width() >= Shape::MIN_SIZE)
    }

    fn push_puzzles(&mut self, puzzles: &[Row]) {
        self.end_block();
        self.items
            .extend(puzzles.iter().map(|row| grid::line(row, &self.options)));
    }

    /// The writer is waiting for an answer, so rows that make whole puzzles are taken as they are.
    pub(crate) fn pause(&mut self) {
        if !self.rows.is_empty() && self.could_be_list() {
            self.end_block();
            self.is_list = true;
        } else if self.is_one_grid() || self.is_one_board() {
            self.end_block();
        }
    }

    /// Whether each pending row could be a puzzle by itself.
    fn could_be_list(&self) -> bool {
        self.rows
            .iter()
            .all(|row| could_be_whole(row, &self.options))
    }

    fn is_one_board(&self) -> bool {
        let board = overlap::block(&self.rows, &self.options);
        matches!(board, Some((Item::Givens(Ok(_)), height)) if height == self.rows.len())
    }

    fn is_one_grid(&self) -> bool {
        let size = self.rows.len();
        size >= Shape::MIN_SIZE
            && self
                .rows
                .iter()
                .all(|row| row.width() == size && !blocks::is_drawn_rule(row, &self.rows))
    }

    pub(crate) fn end_block(&mut self) {
        self.is_list = false;
        self.release_abandoned_bands();
        self.release(self.rows.len());
    }

    /// A record whose puzzle is missing or mangled must not pass as a title, or as its own
    /// solution.
    fn push_record(&mut self, text: &Arc<Text>, field: &str, whole_line: LineKind) {
        match (classify(text, field, self.options.symbols), whole_line) {
            (LineKind::Puzzles(puzzles), _) => self.push_puzzles(&puzzles),
            (LineKind::Row(row), _) if row.width() >= FEWEST_CELLS => self.push_puzzles(&[row]),
            (_, LineKind::Puzzles(puzzles)) if puzzles[0].words().any(is_blank) => {
                self.push_puzzles(&puzzles)
            }
            _ => self.emit([Item::fault(
                text.error_on(field, "the puzzle column holds no puzzle here"),
            )]),
        }
    }

    pub(crate) fn push_row(&mut self, row: Row) {
        if self.gap > 0 {
            if self.band_gap > 0 && self.gap > self.band_gap {
                self.end_block();
            }
            self.band_gap = if self.rows.is_empty() { 0 } else { self.gap };
            self.gap = 0;
        }
        let may_be_whole = could_be_whole(&row, &self.options);
        if may_be_whole && self.rows.is_empty() && self.is_list {
            return self.items.push(grid::line(&row, &self.options));
        }
        // More such lines than each has cells cannot be the rows of one grid.
        let proves_list =
            may_be_whole && self.rows.len() == row.width() + 1 && self.could_be_list();
        self.pending_cells += row.width().max(MIN_CELLS_CHARGED);
        self.pending_bytes += row.span.len();
        self.rows.push(row);
        if proves_list {
            self.pause();
        } else if self.pending_cells > MAX_PENDING_CELLS || self.pending_bytes > MAX_PENDING_BYTES {
            self.cut_long_run();
        }
    }

    /// Reads the first grids of a run that goes on. A missing row would shift all that follow it, and
    /// make most of them clash, so the latest grids stay behind to vouch for the earlier ones.
    fn cut_long_run(&mut self) {
        let width = usual_width(&self.rows).max(1);
        let grids = self.rows.len() / width;
        let kept = WITNESS_GRIDS.min(grids / 2);
        let witnesses = self.rows[(grids - kept) * width..].chunks_exact(width);
        let clashes = |rows: &&[Row]| match grid::block(rows, None, &self.options) {
            Item::Givens(Ok(entry)) => entry.puzzle().has_repeated_given(),
            _ => false,
        };
        if 2 * witnesses.filter(clashes).count() > kept {
            let message = "the grids of this run go on to clash, as they do after a missing row; \
                           put an empty line between them";
            self.items.push(Item::fault(self.rows[0].error(message)));
            self.rows.drain(..(grids - kept) * width);
            return self.release(0);
        }
        self.release(if grids == 0 {
            self.rows.len()
        } else {
            (grids - kept) * width
        });
    }

    /// An empty line ends a grid, unless the paragraphs so far are bands of an unfinished one.
    fn end_paragraph(&mut self) {
        self.gap += 1;
        self.is_list = false;
        let height = count_real(&self.rows[self.paragraph_start..]);
        if height == 0 {
            return self.rows.truncate(self.paragraph_start);
        }
        self.release_abandoned_bands();
        let width = usual_width(&self.rows);
        // A band may be a row short or over, and must still count as one band.
        let awaits_band = 2 * height <= width
            && count_real(&self.rows) + usize::from(height > 1) < width
            && !self.could_be_list();
        let missing_rows = overlap::missing_rows(&self.rows, &self.options);
        if missing_rows.map_or(awaits_band, |missing| missing > 0) {
            self.paragraph_start = self.rows.len();
        } else {
            self.end_block();
        }
    }

    /// Earlier bands stand alone if the latest paragraph is too tall, or too wide, to continue
    /// them.
    fn release_abandoned_bands(&mut self) {
        let (bands, latest) = self.rows.split_at(self.paragraph_start);
        if !bands.is_empty()
            && !latest.is_empty()
            && overlap::missing_rows(&self.rows, &self.options).is_none()
        {
            let width = usual_width(bands);
            if 2 * count_real(latest) > width
                || usual_width(latest).abs_diff(width) > CELLS_LOST_OR_GAINED
            {
                self.release(self.paragraph_start);
            }
        }
    }

    /// Reads the first `count` pending rows.
    fn release(&mut self, count: usize) {
        let later = self.rows.split_off(count);
        let rows = std::mem::replace(&mut self.rows, later);
        self.items.extend(blocks::read(rows, &self.options));
        self.pending_cells = self.rows.iter().map(Row::width).sum();
        self.pending_bytes = self.rows.iter().map(|row| row.span.len()).sum();
        self.paragraph_start = 0;
        self.band_gap = 0;
    }
}

fn count_real(rows: &[Row]) -> usize {
    rows.iter()
        .filter(|row| !blocks::is_drawn_rule(row, rows))
        .count()
}
