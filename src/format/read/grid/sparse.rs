//! Cells that are listed with their rows and columns. No such list says where it counts from, so
//! the numbers must show it.

use crate::error::Advice;
use crate::error::Result;
use crate::format::Entry;
use crate::format::text::Place;
use crate::puzzle::{Grid, Shape};

/// A row, a column and a digit.
pub(crate) type Triple = [usize; 3];

/// Fewer may be a heading.
pub(crate) const FEWEST_TRIPLES: usize = 4;
/// Any other largest number more likely means a grid whose last row, column and digit are unused.
const USUAL_SIZES: [usize; 7] = [4, 6, 9, 12, 16, 25, 36];

/// The side of the grid, and the number of its first row and column. `what` names the list.
pub(crate) fn frame(
    triples: &[Triple],
    size: Option<usize>,
    place: Place,
    what: &str,
) -> Result<(usize, usize)> {
    let doubt = |doubt: String| place.error(format!("these look like {what}, but {doubt}"));
    let numbers = || triples.iter().flat_map(|&[row, column, _]| [row, column]);
    let first = usize::from(numbers().all(|number| number > 0));
    let extent = numbers().max().unwrap_or(first).saturating_add(1) - first;
    let needed = triples
        .iter()
        .map(|triple| triple[2])
        .fold(extent, usize::max);
    let Some(size) = size.or(USUAL_SIZES.contains(&needed).then_some(needed)) else {
        return Err(
            doubt("they do not show the size of the grid".into()).advising(Advice::Shape(None))
        );
    };
    if needed > size || size > Shape::MAX_SIZE {
        return Err(doubt(format!("they do not fit a {size}x{size} grid")));
    }
    if first == 1 && extent < size {
        return Err(doubt(format!(
            "no row or column is 0 or {size}, so they may count from 0 or from 1; write the grid out"
        )));
    }
    Ok((size, first))
}

/// The puzzle with these givens, where 0 is a blank.
pub(crate) fn read(
    triples: &[Triple],
    size: Option<usize>,
    shape: Option<Shape>,
    place: Place,
    what: &str,
) -> Result<Entry> {
    let (size, first) = frame(triples, shape.map(Shape::size).or(size), place, what)?;
    let shape = shape.map_or_else(|| Shape::for_size(size), Ok);
    let shape = shape.map_err(|error| place.error(error))?;
    let mut digits = vec![0; size * size];
    for &[row, column, digit] in triples {
        let held = &mut digits[(row - first) * size + column - first];
        if *held != 0 && usize::from(*held) != digit {
            return Err(place.error(format!(
                "in these {what}, row {row}, column {column} has two digits"
            )));
        }
        *held = digit as u16;
    }
    Ok(Entry::new(
        Grid::from_valid(shape, digits).into(),
        place.line,
    ))
}
