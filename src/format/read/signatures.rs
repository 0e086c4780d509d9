//! Knows files that are not text by their first bytes. Their content would read as nothing, or as
//! damaged puzzles, and neither tells the user what to do.

/// Enough for the mark of a tar archive, which comes latest.
pub(super) const OPENING_BYTES: usize = 265;

const UNPACK: &str = "unpack it first";
const TYPE_IN: &str = "pictures are not read, so type the grid in as text";

/// Bytes, and the offset at which they stand.
type Mark = (usize, &'static [u8]);

/// The marks that a kind of file has, its name, and what to do with it.
const SIGNATURES: &[(&[Mark], &str, &str)] = &[
    (
        &[(0, b"PK\x03\x04")],
        "a spreadsheet (xlsx, ods) or another zip archive",
        "save the sheet as CSV, or unpack the archive",
    ),
    (
        &[(0, b"\xD0\xCF\x11\xE0")],
        "an Excel spreadsheet (xls) or another Office file",
        "save it as CSV or plain text",
    ),
    (
        &[(0, b"\x1F\x8B")],
        "compressed with gzip",
        "unpack it with gunzip",
    ),
    (
        &[(0, b"BZh"), (4, b"1AY&")],
        "compressed with bzip2",
        "unpack it with bunzip2",
    ),
    (
        &[(0, b"\xFD7zXZ\0")],
        "compressed with xz",
        "unpack it with unxz",
    ),
    (
        &[(0, b"\x28\xB5\x2F\xFD")],
        "compressed with zstd",
        "unpack it with unzstd",
    ),
    (&[(0, b"7z\xBC\xAF\x27\x1C")], "a 7z archive", UNPACK),
    (&[(0, b"Rar!\x1A\x07")], "a RAR archive", UNPACK),
    (&[(257, b"ustar\0")], "a tar archive", UNPACK),
    (&[(257, b"ustar  \0")], "a tar archive", UNPACK),
    (&[(0, b"\x89PNG")], "a PNG image", TYPE_IN),
    (&[(0, b"\xFF\xD8\xFF")], "a JPEG image", TYPE_IN),
    (&[(0, b"GIF87a")], "a GIF image", TYPE_IN),
    (&[(0, b"GIF89a")], "a GIF image", TYPE_IN),
    (&[(0, b"RIFF"), (8, b"WEBP")], "a WebP image", TYPE_IN),
    (&[(0, b"BM"), (6, b"\0\0\0\0")], "a BMP image", TYPE_IN),
    (&[(0, b"II*\0")], "a TIFF image", TYPE_IN),
    (&[(0, b"MM\0*")], "a TIFF image", TYPE_IN),
    (
        &[(0, b"%PDF-")],
        "a PDF document",
        "copy the grid out of it as text",
    ),
];

/// Why an input that starts with these bytes is not read, if they show that.
pub(super) fn refusal(opening: &[u8]) -> Option<String> {
    let is_present = |&(offset, bytes): &Mark| {
        opening
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(bytes))
    };
    let (_, kind, advice) = SIGNATURES
        .iter()
        .find(|(marks, ..)| marks.iter().all(is_present))?;
    Some(format!("this input is {kind}; {advice}"))
}
