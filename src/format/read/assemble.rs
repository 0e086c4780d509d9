//! Follows the input line by line, and decides where each group of rows ends. An empty line may
//! part two grids or two bands of one, so rows wait here until that is clear.

use std::sync::Arc;

use super::blocks::{self, usual_width};
use super::classify::{Kind, classify, without_comment};
use super::extras::{Extra, Place};
use super::interpret::Interpreter;
use super::leftovers;
use super::results::Results;
use super::row::{Row, is_blank};
use super::table::Table;
use super::thresholds::{CELLS_LOST_OR_GAINED, FEWEST_CELLS};
use crate::error::Error;
use crate::format::editor::{find_link, read_link};
use crate::format::text::Text;
use crate::puzzle::Shape;

/// Rows that follow each other with no break are judged together, up to this many cells.
const MAX_PENDING_CELLS: usize = 300_000;
const MAX_PENDING_BYTES: usize = 16 << 20;
/// Even a row with no cells takes memory, so it counts as this many.
const MIN_CELLS_CHARGED: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Assembler {
    pub(super) interpreter: Interpreter,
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
}

impl Assembler {
    pub(super) fn results(&mut self) -> &mut Results {
        &mut self.interpreter.results
    }

    pub(super) fn fail(&mut self, error: Error) {
        self.results().fail(error);
    }

    pub(super) fn attach(&mut self, place: Place, extra: Extra) {
        self.results().attach(place, extra);
    }

    /// Returns whether the line was an ordinary 9x9, which needs no further look.
    pub(super) fn push_classic_line(&mut self, number: usize, line: &str) -> bool {
        let field = match &self.table {
            Some(table) if table.has_rule_column() => return false,
            Some(table) => table.puzzle_field(line).unwrap_or(line),
            None => line,
        };
        self.rows.is_empty() && self.interpreter.read_classic_line(number, field)
    }

    pub(super) fn push_line(&mut self, number: usize, line: &str) {
        let text = Arc::new(Text::new(number, line));
        self.push_text(&text, text.as_str());
    }

    /// `line` is a slice of `text`.
    pub(super) fn push_text(&mut self, text: &Arc<Text>, line: &str) {
        if let Some((offset, link)) = find_link(line) {
            self.end_block();
            let (number, column) = text.locate(text.span_of(line).start + offset);
            let results = self.results();
            let entry = read_link(link, number, column, results.ignores_unknown_rules);
            results.push_whole(entry);
            return;
        }
        let kind = classify(text, line, self.interpreter.symbols);
        let header = match kind {
            Kind::Title => Table::from_header(line),
            _ => None,
        };
        let cells = match &kind {
            Kind::Puzzles(puzzles) => Some(puzzles[0].width()),
            _ => None,
        };
        match (
            self.table
                .as_ref()
                .and_then(|table| table.puzzle_field(line)),
            kind,
        ) {
            (Some(field), kind) if header.is_none() && !matches!(kind, Kind::Row(_)) => {
                self.push_record(text, field, kind)
            }
            (_, Kind::Title) if header.is_none() => {
                self.end_block();
                leftovers::judge_title(text, without_comment(line), self.results());
            }
            (_, Kind::Puzzles(mut fields)) => {
                // Maps are found among the other fields, once the puzzle is there to take them.
                fields.retain(|field| leftovers::map_in(field.as_str()).is_none());
                self.push_kind(Kind::Puzzles(fields));
            }
            (_, kind) => self.push_kind(kind),
        }
        if let Some(cells) = cells {
            self.judge_other_fields(text, line, cells);
        }
        self.table = header.or(self.table.take());
    }

    pub(super) fn push_kind(&mut self, kind: Kind) {
        match kind {
            Kind::Comment => {}
            Kind::Empty => self.end_paragraph(),
            Kind::Border if self.is_one_grid() => self.end_block(),
            Kind::Border => {}
            Kind::Title => self.end_block(),
            Kind::Row(row) => self.push_row(row),
            Kind::Puzzles(puzzles) => {
                self.end_block();
                for puzzle in &puzzles {
                    self.interpreter.read_line(puzzle);
                }
            }
        }
    }

    /// The writer is waiting for an answer, so rows that make whole puzzles are taken as they are.
    pub(super) fn pause(&mut self) {
        if !self.rows.is_empty() && self.could_be_list() {
            self.end_block();
            self.is_list = true;
        } else if self.is_one_grid() {
            self.end_block();
        }
    }

    /// Whether each pending row could be a puzzle by itself.
    fn could_be_list(&self) -> bool {
        self.rows
            .iter()
            .all(|row| self.interpreter.could_be_whole(row))
    }

    fn is_one_grid(&self) -> bool {
        let size = self.rows.len();
        size >= Shape::MIN_SIZE
            && self
                .rows
                .iter()
                .all(|row| row.width() == size && !blocks::is_drawn_rule(row, &self.rows))
    }

    pub(super) fn end_block(&mut self) {
        self.is_list = false;
        self.release_abandoned_bands();
        self.release(self.rows.len());
    }

    /// What stands beside a puzzle of this many cells may be its regions, or rules.
    fn judge_other_fields(&mut self, text: &Text, line: &str, cells: usize) {
        match self
            .table
            .as_ref()
            .and_then(|table| table.unread_rule(line))
        {
            Some(field) => {
                let what = "a column of cages, regions or rules".into();
                self.attach(Place::of(text, field), Extra::Unread(what));
            }
            None => {
                leftovers::judge_beside_puzzle(text, without_comment(line), cells, self.results())
            }
        }
    }

    /// A record whose puzzle is missing or mangled must not pass as a title, or as its own
    /// solution.
    fn push_record(&mut self, text: &Arc<Text>, field: &str, whole_line: Kind) {
        self.end_block();
        match (classify(text, field, self.interpreter.symbols), whole_line) {
            (Kind::Puzzles(puzzles), _) => self.push_kind(Kind::Puzzles(puzzles)),
            (Kind::Row(row), _) if row.width() >= FEWEST_CELLS => self.interpreter.read_line(&row),
            (_, Kind::Puzzles(puzzles)) if puzzles[0].words().any(is_blank) => {
                self.push_kind(Kind::Puzzles(puzzles))
            }
            _ => self.fail(text.error_on(field, "the puzzle column holds no puzzle here")),
        }
    }

    fn push_row(&mut self, row: Row) {
        if self.gap > 0 {
            if self.band_gap > 0 && self.gap > self.band_gap {
                self.end_block();
            }
            self.band_gap = if self.rows.is_empty() { 0 } else { self.gap };
            self.gap = 0;
        }
        let could_be_whole = self.interpreter.could_be_whole(&row);
        if could_be_whole && self.rows.is_empty() && self.is_list {
            return self.interpreter.read_line(&row);
        }
        // More such lines than each has cells cannot be the rows of one grid.
        let proves_list =
            could_be_whole && self.rows.len() == row.width() + 1 && self.could_be_list();
        self.pending_cells += row.width().max(MIN_CELLS_CHARGED);
        self.pending_bytes += row.span.len();
        self.rows.push(row);
        if proves_list {
            self.pause();
        } else if self.pending_cells > MAX_PENDING_CELLS || self.pending_bytes > MAX_PENDING_BYTES {
            let rows_of_whole_grids =
                self.rows.len() - self.rows.len() % usual_width(&self.rows).max(1);
            self.release(if rows_of_whole_grids == 0 {
                self.rows.len()
            } else {
                rows_of_whole_grids
            });
        }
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
        if awaits_band {
            self.paragraph_start = self.rows.len();
        } else {
            self.end_block();
        }
    }

    /// Earlier bands stand alone if the latest paragraph is too tall, or too wide, to continue
    /// them.
    fn release_abandoned_bands(&mut self) {
        let (bands, latest) = self.rows.split_at(self.paragraph_start);
        if !bands.is_empty() && !latest.is_empty() {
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
        blocks::read(
            std::mem::replace(&mut self.rows, later),
            &mut self.interpreter,
        );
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
