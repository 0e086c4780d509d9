//! Whatever the bytes, the reader neither panics nor hangs, and each puzzle can be shown, and comes
//! back from our notation.

#![no_main]

use sudoku_sat::{Reader, View};

/// Drawing a larger board only slows the fuzzer down.
const MOST_CELLS_DRAWN: usize = 500;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut reader = Reader::new(bytes);
    if bytes.len() % 2 == 0 {
        reader = reader.with_look_ahead().with_unknown_rules_ignored();
    }
    for result in reader {
        match result {
            Ok(entry) if entry.puzzle().board().cells().count() <= MOST_CELLS_DRAWN => {
                let view = View::new(entry.puzzle());
                assert!(!view.to_line().is_empty() && !view.to_board().is_empty());
                let text = view.to_text();
                assert_eq!(text.parse().as_ref(), Ok(entry.puzzle()), "{text}");
            }
            Ok(_) => {}
            Err(error) => assert!(!error.to_string().contains('\u{1b}'), "{error:?}"),
        }
    }
});
