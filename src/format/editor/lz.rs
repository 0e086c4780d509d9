//! Decompresses lz-string's base64 variant. Its crate cannot cap the output, which can grow with
//! the square of the input.

use std::ops::Range;

/// The largest document, before or after compression.
pub(super) const MAX_BYTES: usize = 8 << 20;

// The first codes are commands. Each later one stands for a string of the table.
const NEW_8_BIT_UNIT: usize = 0;
const NEW_16_BIT_UNIT: usize = 1;
const END: usize = 2;
const COMMAND_COUNT: usize = 3;

const DAMAGED: &str = "this link is damaged or cut short";

/// Takes the payload's characters as numbers below 64, and stops at the end of the compressed text.
pub(super) fn decompress(sextets: impl Iterator<Item = u8>) -> Result<String, &'static str> {
    let mut bits = sextets.flat_map(|sextet| {
        (0..6)
            .rev()
            .map(move |place| usize::from(sextet >> place & 1))
    });
    let mut read = |width| -> Result<usize, &str> {
        let mut number = 0;
        for place in 0..width {
            number |= bits.next().ok_or(DAMAGED)? << place;
        }
        Ok(number)
    };

    let mut text = Vec::new();
    // Every string of the table has been output before, so it is a range of the text.
    let mut table = vec![0..0; COMMAND_COUNT];
    let mut previous: Option<Range<usize>> = None;
    loop {
        let start = text.len();
        // The previous string and the first unit of this one, which follows it in the text.
        let joined = previous.map(|previous| previous.start..previous.end + 1);
        match read(table.len().ilog2() + 1)? {
            code @ (NEW_8_BIT_UNIT | NEW_16_BIT_UNIT) => {
                let width = if code == NEW_8_BIT_UNIT { 8 } else { 16 };
                text.push(read(width)? as u16);
                table.push(start..start + 1);
            }
            END => return Ok(String::from_utf16_lossy(&text)),
            code => {
                let source = match (table.get(code), &joined) {
                    (Some(known), _) => known.clone(),
                    (None, Some(joined)) if code == table.len() => joined.clone(),
                    _ => return Err(DAMAGED),
                };
                // One unit at a time, since `joined` ends with the first unit that this adds.
                for index in source {
                    text.push(text[index]);
                }
            }
        }
        if text.len() > MAX_BYTES {
            return Err("this link unpacks to more than the limit of 8 MiB");
        }
        table.extend(joined);
        previous = Some(start..text.len());
    }
}
