//! Knows files that are not text by their first bytes. Their content would read as nothing, or as
//! damaged puzzles, and neither tells the user what to do.

/// Enough for the mark of a tar archive, which comes latest.
pub(super) const OPENING_BYTES: usize = 265;

/// Where that mark starts.
const TAR_MARK: usize = 257;

/// The bytes that a kind of file starts with, where `?` is any, and what it is.
const ARCHIVES: [(&[u8], &str); 6] = [
    (b"\x1F\x8B", "compressed with gzip; unpack it with gunzip"),
    (b"BZh?1AY&", "compressed with bzip2; unpack it with bunzip2"),
    (b"\xFD7zXZ\0", "compressed with xz; unpack it with unxz"),
    (b"(\xB5/\xFD", "compressed with zstd; unpack it with unzstd"),
    (b"7z\xBC\xAF\x27\x1C", "a 7z archive; unpack it first"),
    (b"Rar!\x1A\x07", "a RAR archive; unpack it first"),
];
const DOCUMENTS: [(&[u8], &str); 3] = [
    (
        b"PK\x03\x04",
        "a spreadsheet (xlsx, ods) or another zip archive; save the sheet as CSV, or unpack the archive",
    ),
    (
        b"\xD0\xCF\x11\xE0",
        "an Excel spreadsheet (xls) or another Office file; save it as CSV or plain text",
    ),
    (b"%PDF-", "a PDF document; copy the grid out of it as text"),
];
const PICTURES: [(&[u8], &str); 7] = [
    (b"\x89PNG", "PNG"),
    (b"\xFF\xD8\xFF", "JPEG"),
    (b"GIF8?a", "GIF"),
    (b"RIFF????WEBP", "WebP"),
    (b"BM????\0\0\0\0", "BMP"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
];

/// Why an input that starts with these bytes is not read, if they show that.
pub(super) fn refusal(opening: &[u8]) -> Option<String> {
    let is_present = |(mark, _): &&(&[u8], &str)| {
        let fits = |(&wanted, &byte): (&u8, &u8)| wanted == b'?' || wanted == byte;
        opening.len() >= mark.len() && mark.iter().zip(opening).all(fits)
    };
    if let Some((_, kind)) = PICTURES.iter().find(is_present) {
        return Some(format!(
            "this input is a {kind} image; pictures are not read, so type the grid in as text"
        ));
    }
    if let Some([b'u', b's', b't', b'a', b'r', 0, ..] | b"ustar  \0") = opening.get(TAR_MARK..) {
        return Some("this input is a tar archive; unpack it first".into());
    }
    let (_, what) = ARCHIVES.iter().chain(&DOCUMENTS).find(is_present)?;
    Some(format!("this input is {what}"))
}
