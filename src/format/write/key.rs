//! The signs with which a picture marks an answer, and the key that explains them. Their shapes
//! differ, so that they work in black and white. Lengths are in cells.

use super::canvas::{Canvas, Point};
use super::figures::square;
use super::palette::{ALERT, HIGHLIGHT, INK, MARKED, MARKED_RULE_CELL, PLACED, SOLVED};

const FONT_SIZE: f64 = 0.26;
/// An estimate for lower case.
const LETTER_WIDTH: f64 = 0.5 * FONT_SIZE;
const LINE_HEIGHT: f64 = 0.5;
const SAMPLE_SIDE: f64 = 0.36;
const ENTRY_GAP: f64 = 0.3;
const RING_GAP: f64 = 0.06;

#[derive(Clone, Copy)]
pub(super) enum Sign {
    Cell,
    Rule,
    Repair,
    Rival,
}

impl Sign {
    fn meaning(self) -> &'static str {
        match self {
            Self::Cell => "cell in question",
            Self::Rule => "rule in question",
            Self::Repair => "solvable without",
            Self::Rival => "two solutions differ",
        }
    }

    fn draw_sample(self, (x, y): Point, canvas: &mut Canvas) {
        let reach = SAMPLE_SIDE / 2.0;
        let mut tint =
            |color| canvas.rectangle((x - reach, y - reach), (SAMPLE_SIDE, SAMPLE_SIDE), color);
        match self {
            Self::Cell => {
                tint(HIGHLIGHT);
                frame((x, y), reach, canvas);
            }
            Self::Rule => {
                tint(MARKED_RULE_CELL);
                canvas.lines([[(x - reach, y), (x + reach, y)]], MARKED, 0.03, "");
            }
            Self::Repair => ring((x, y), reach, canvas),
            Self::Rival => {
                tint(HIGHLIGHT);
                canvas.text((x - 0.08, y - 0.05), FONT_SIZE, SOLVED, "a");
                canvas.text((x + 0.09, y + 0.05), FONT_SIZE, ALERT, "b");
            }
        }
    }
}

/// Fills lines of this width from `top` down, and returns the height that they take.
pub(super) fn draw(signs: &[Sign], top: f64, width: f64, canvas: &mut Canvas) -> f64 {
    let (mut left, mut height) = (0.0, 0.0);
    for sign in signs {
        let text_width = LETTER_WIDTH * (sign.meaning().len() + 1) as f64;
        if height == 0.0 || left + SAMPLE_SIDE + text_width > width {
            left = 0.0;
            height += LINE_HEIGHT;
        }
        let y = top + height - LINE_HEIGHT + SAMPLE_SIDE / 4.0;
        sign.draw_sample((left + SAMPLE_SIDE / 2.0, y), canvas);
        left += SAMPLE_SIDE;
        canvas.text((left + text_width / 2.0, y), FONT_SIZE, INK, sign.meaning());
        left += text_width + ENTRY_GAP;
    }
    height
}

pub(super) fn frame(middle: Point, reach: f64, canvas: &mut Canvas) {
    let corners = square(middle, reach);
    canvas.lines([[&corners[..], &corners[..1]].concat()], ALERT, 0.06, "");
}

/// Two thin circles stand out from any rule's own.
pub(super) fn ring(middle: Point, radius: f64, canvas: &mut Canvas) {
    for radius in [radius, radius - RING_GAP] {
        canvas.circle(middle, radius, "none", PLACED);
    }
}
