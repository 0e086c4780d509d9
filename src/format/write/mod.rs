//! Writes puzzles and answers as text. `View` decides what each cell shows, and `line`, `board` and
//! `svg` each lay that out in one form.

mod board;
mod canvas;
mod decorate;
mod figures;
mod film;
mod general;
mod key;
mod keypad;
mod legend;
mod line;
mod palette;
mod ruling;
mod spaced;
mod step;
mod svg;
mod view;
mod walls;

pub(super) use board::RULE_PREFIX;
pub(super) use decorate::shaft_origin;
pub(super) use palette::line_color;
pub use view::View;
