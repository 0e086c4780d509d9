//! Decompresses lz-string's base64 variant. Its crate cannot cap the output, which can grow with
//! the square of the input.

use std::ops::Range;

use super::MAX_BYTES;

const DAMAGED: &str = "this link is damaged or cut short";

/// Takes the payload's characters as numbers below 64, and stops at the end of the compressed text.
pub(super) fn decompress(sextets: impl Iterator<Item = u8>) -> Result<String, &'static str> {
    let mut bits = sextets.flat_map(|sextet| {
        (0..6)
            .rev()
            .map(move |place| usize::from(sextet >> place & 1))
    });
    let mut read = |width| {
        (0..width)
            .try_fold(0, |number, place| Some(number | bits.next()? << place))
            .ok_or(DAMAGED)
    };

    let mut text = Vec::new();
    // Every string of the table has been output before, so it is a range of the text.
    let mut table = vec![0..0; 3];
    let mut previous: Option<Range<usize>> = None;
    loop {
        let start: usize = text.len();
        // The previous string and the first unit of this one, which follows it in the text.
        let joined: Option<Range<usize>> =
            previous.map(|previous| previous.start..previous.end + 1);
        match read(table.len().ilog2() + 1)? {
            code @ (0 | 1) => {
                text.push(read(8 << code)? as u16);
                table.push(start..start + 1);
            }
            2 => return Ok(String::from_utf16_lossy(&text)),
            code => {
                let source = table
                    .get(code)
                    .or(joined.as_ref().filter(|_| code == table.len()))
                    .ok_or(DAMAGED)?
                    .clone();
                source.for_each(|index| text.push(text[index]));
            }
        }
        if text.len() > MAX_BYTES {
            return Err("this link unpacks to more than the limit of 8 MiB");
        }
        table.extend(joined);
        previous = Some(start..text.len());
    }
}
