//! The `serde` form of grids and puzzles. It has records of its own, so that the public types can
//! change while stored data still reads. The names, types and order of their fields are the format:
//! see `docs/formats.md`.

mod board;
mod records;
mod rule;
mod version;
