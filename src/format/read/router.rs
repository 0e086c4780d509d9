//! Sends each line to the one place that accounts for it: a named layout, a document, or the
//! assembler of plain rows.

use std::sync::Arc;

use super::assemble::Assembler;
use super::document::{self, Document};
use super::layouts::{self, Claim, Extent};
use crate::format::text::Text;

/// Four times the largest grid in a layout that is generous with spaces.
const MAX_PIECE_BYTES: usize = 16 << 20;

#[derive(Debug, Default)]
pub(super) struct Router {
    pub(super) assembler: Assembler,
    document: Option<Document>,
    piece: Option<Piece>,
}

/// Lines that a layout has taken, and not yet read.
#[derive(Debug)]
struct Piece {
    /// Its place in [`layouts::ALL`].
    layout: usize,
    text: Text,
    /// Once the piece is past the limit, its further lines are only skipped.
    is_refused: bool,
}

impl Router {
    pub(super) fn push_line(&mut self, number: usize, line: &str) {
        let is_idle = self.document.is_none() && self.piece.is_none();
        if is_idle && self.assembler.push_classic_line(number, line) {
            return;
        }
        self.route(0, number, line);
    }

    /// The writer is waiting for an answer.
    pub(super) fn pause(&mut self) {
        self.end_pieces();
        self.assembler.pause();
    }

    /// The input has ended, or has a gap.
    pub(super) fn finish(&mut self) {
        self.end_pieces();
        if let Some(document) = self.document.take() {
            document.finish(&mut self.assembler);
        }
        self.assembler.end_block();
    }

    /// Only the layouts from `first_layout` on may start a piece with this line.
    fn route(&mut self, first_layout: usize, number: usize, line: &str) {
        while self.piece.is_some() {
            if self.continue_piece(line) {
                return;
            }
        }
        if self.document.is_none() && self.start_piece(first_layout, number, line) {
            return;
        }
        document::route(&mut self.document, number, line, &mut self.assembler);
    }

    fn start_piece(&mut self, first_layout: usize, number: usize, line: &str) -> bool {
        for (index, layout) in layouts::ALL.iter().enumerate().skip(first_layout) {
            let extent = (layout.takes)(None, line);
            if extent == Extent::Before {
                continue;
            }
            self.piece = Some(Piece {
                layout: index,
                text: Text::new(number, line),
                is_refused: false,
            });
            if extent == Extent::With {
                self.end_piece();
            }
            return true;
        }
        false
    }

    /// Returns whether the open piece took the line. If not, that piece has ended.
    fn continue_piece(&mut self, line: &str) -> bool {
        let Some(piece) = &mut self.piece else {
            return false;
        };
        let extent = (layouts::ALL[piece.layout].takes)(Some(&piece.text), line);
        if extent != Extent::Before {
            piece.is_refused |= piece.text.as_str().len() + line.len() > MAX_PIECE_BYTES;
            if !piece.is_refused {
                piece.text.push_line(line);
            }
        }
        if extent != Extent::Beyond {
            self.end_piece();
        }
        extent != Extent::Before
    }

    /// A declined piece can leave another layout's piece open.
    fn end_pieces(&mut self) {
        while self.piece.is_some() {
            self.end_piece();
        }
    }

    fn end_piece(&mut self) {
        let Some(piece) = self.piece.take() else {
            return;
        };
        let layout = &layouts::ALL[piece.layout];
        let text = Arc::new(piece.text);
        if piece.is_refused {
            self.assembler.end_block();
            let message = format!("this {} is larger than the limit of 16 MiB", layout.name);
            self.assembler.fail(text.error_at(0, message));
        } else if (layout.read)(&text, &mut self.assembler) == Claim::Declined {
            for (number, line) in (text.line_at(0)..).zip(text.as_str().split('\n')) {
                self.route(piece.layout + 1, number, line);
            }
        }
    }
}
