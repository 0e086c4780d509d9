//! Reading puzzles as people save them, and reading back what we write.

mod accounting;
mod cells;
mod foreign;
mod iss;
mod json;
mod kin;
mod layouts;
mod overlap;
mod version1;

use oorandom::Rand32;
use sudoku_sat::{Advice, Cell, Error, Grid, Puzzle, Reader, Shape, Symbols, View};

use crate::common::*;

const SMALL: &str = "1..4..2..3..4..1";

/// Each puzzle as a line, and each error as `line:column`.
fn read_with(reader: Reader<&[u8]>) -> Vec<String> {
    let describe = |entry: Result<sudoku_sat::Entry, Error>| match entry {
        Ok(entry) => View::new(entry.puzzle()).to_line(),
        Err(Error::Parse { line, column, .. }) => format!("{line}:{column}"),
        Err(other) => other.to_string(),
    };
    reader.map(describe).collect()
}

fn read(text: impl AsRef<[u8]>) -> Vec<String> {
    read_with(Reader::new(text.as_ref()))
}

fn message(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

fn advice_of(error: &Error) -> Option<Advice> {
    match error {
        Error::Parse { advice, .. } => *advice,
        _ => None,
    }
}

fn advice(text: &str) -> Option<Advice> {
    advice_of(&text.parse::<Puzzle>().unwrap_err())
}

/// The classic puzzle as nine rows.
fn rows(blank: &str, between: &str) -> Vec<String> {
    let cells: Vec<String> = CLASSIC
        .chars()
        .map(|cell| cell.to_string().replace('.', blank))
        .collect();
    cells.chunks(9).map(|row| row.join(between)).collect()
}

fn wrapped(rows: &[String], before: &str, after: &str) -> String {
    rows.iter()
        .map(|row| format!("{before}{row}{after}"))
        .collect()
}

#[test]
fn one_puzzle_in_many_forms() {
    let zeros = CLASSIC.replace('.', "0");
    let packed = rows(".", "");
    let bands: Vec<String> = packed.chunks(3).map(|band| band.join("\n")).collect();
    let boxed = |blank: &str| -> Vec<String> {
        rows(blank, " ")
            .iter()
            .map(|row| format!("| {} | {} | {} |", &row[..5], &row[6..11], &row[12..]))
            .collect()
    };
    let numbered = |rows: Vec<String>, between: &str| -> String {
        rows.iter()
            .enumerate()
            .map(|(index, row)| format!("{index}{between}{row}\n"))
            .collect()
    };
    let mut forms = vec![
        format!("{CLASSIC} # a comment, 123456789"),
        format!("0001d2888928 {zeros}  7.1"),
        format!("7c9e6679-7425-40de-944b-e07fc1f90ae7;{zeros};ED=7.8/7.8/2.6"),
        format!("solution,id,puzzle\n{CLASSIC_SOLUTION},7,\"{zeros}\""),
        format!("{CLASSIC_SOLUTION}\t{zeros}"),
        format!("{CLASSIC}:1:{CLASSIC_SOLUTION}"),
        format!("https://example.org/play?bd={zeros}"),
        format!("id,puzzle,level\n4,\"{}\",easy", rows("0", ",").join(",")),
        format!("Monday: {} (easy)", rows("0", " ").join(" ")),
        format!("{}\n{CLASSIC}\n{}", "-".repeat(81), "=".repeat(80)),
        format!("Puzzle #12: {CLASSIC}\n#{CLASSIC_SOLUTION}\n# {CLASSIC_SOLUTION}"),
        format!("#N/A,{CLASSIC}"),
        format!(
            "{}\n{CLASSIC}",
            "a long line of prose in one case ".repeat(5)
        ),
        format!("PUZZLE,SOLUTION\n{CLASSIC},{CLASSIC_SOLUTION}.0,"),
        format!("Weekly puzzle,,,,,,,,\n{}", rows("", ",").join("\n")),
        CLASSIC.replace("...", "…"),
        packed.join("/"),
        packed.join(" "),
        packed.join("\n\n"),
        bands.join("\n\n"),
        bands.join("\n---------\n"),
        format!("2024-01-05\n{}\n12345", packed.join("\n")),
        format!("[Puzzle]\n{}", packed.join("\r")),
        format!("Sudoku, level 1\n{}", rows("", ",").join("\n")),
        wrapped(&rows("", ";"), "", "\n") + ";;;;;;;;\n",
        wrapped(&rows("", "\t"), "", "\n"),
        wrapped(&rows("0", ","), "[", "],\n"),
        wrapped(&rows("0", "\",\""), "\"", "\"\n"),
        wrapped(&rows(" ", " | "), "| ", " |\n+---+---+\n"),
        wrapped(&boxed(" "), "", "\n"),
        wrapped(&boxed("-"), "-------------------------\n", "\n"),
        format!(",0,1,2,3,4,5,6,7,8\n{}", numbered(rows("0", ","), ",")),
        format!("    1 2 3   4 5 6   7 8 9\n{}", numbered(boxed("."), " ")),
        format!("[{}]", rows("null", ",").join(",")),
        format!(
            "grid = [ # rows\n{}]",
            wrapped(&rows("None", ", "), "  (", "),\n")
        ),
        format!(
            "int[][] grid = {{\n{}}};",
            wrapped(&rows("0", ", "), "{", "},\n")
        ),
        format!("[{}]", wrapped(&rows("0", " "), "[", "]\n")),
        format!("[{}]", wrapped(&rows("", "','"), "['", "'],")),
        format!("[{}]", wrapped(&packed, "\"", "\",")),
        format!(
            "{{\"solution\":\"{CLASSIC_SOLUTION}\",\"date\":\"2024-01-05 10:30:00\",\"x\":[\"{zeros}\"]}}"
        ),
        format!("{{\"board\": \"{}\"}}", packed.join("\\n")),
        format!(
            "<?xml version='1.0'?><opensudoku><!-- {CLASSIC_SOLUTION} --><game data=\"{zeros}\"/></opensudoku>"
        ),
    ];
    for blank in [".", "0", "_", "*", "x", "X", "-"] {
        forms.extend([CLASSIC.replace('.', blank), rows(blank, "").join("\n")]);
    }
    for blank in [".", "0", "-", "-1", "null"] {
        forms.extend(
            [" ", ",", "\t", "; ", "\u{a0}"].map(|between| rows(blank, between).join("\r\n")),
        );
        forms.push(rows(blank, " ").join(" "));
    }
    for form in forms {
        assert_eq!(read(&form), [CLASSIC], "\n{form}");
        assert_eq!(
            read(format!("{form}\n\nNext\n{form}\n").replace("\nNext\n<", "\n<")),
            [CLASSIC; 2],
            "\n{form}"
        );
    }
}

#[test]
fn any_encoding_in_pieces_of_any_size() {
    let text = format!(
        "// café\r\n{}\r\n\r\n{CLASSIC}",
        puzzle(CLASSIC).givens().to_string().replace('\n', "\r\n")
    );
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let mut files = vec![
        [
            b"// caf\xE9\n",
            CLASSIC.as_bytes(),
            b" \x93hard\x94\n",
            CLASSIC.as_bytes(),
        ]
        .concat(),
    ];
    let marked = format!("\u{FEFF}{text}");
    files.extend([u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&marked, order)));
    let unmarked = Reader::new(&utf16(&text, u16::to_le_bytes)[..])
        .next()
        .unwrap();
    assert!(
        unmarked
            .unwrap_err()
            .to_string()
            .contains("byte-order mark")
    );
    files.extend([marked, text].map(String::into_bytes));
    for (file, capacity) in files
        .iter()
        .flat_map(|file| [(file, 1), (file, 7), (file, 4096)])
    {
        let entries = Reader::new(std::io::BufReader::with_capacity(capacity, &file[..]));
        assert_eq!(
            entries
                .map(|entry| entry.unwrap().into_puzzle())
                .collect::<Vec<_>>(),
            [CLASSIC; 2].map(puzzle)
        );
    }
}

#[test]
fn a_damaged_line_is_reported_and_its_neighbours_are_read() {
    let spaced = rows("0", " ").join(" ");
    let stray = format!("{}q{}", &CLASSIC[..20], &CLASSIC[21..]);
    for (damaged, position) in [
        (&CLASSIC[..80], "2:1"),
        (&CLASSIC[..30], "2:1"),
        (&format!("{CLASSIC}."), "2:1"),
        (&stray, "2:21"),
        (&stray.replace('q', "é"), "2:21"),
        (&stray.replace('q', " "), "2:22"),
        (&format!("7 {}", &CLASSIC[..80]), "2:3"),
        (&format!("{},{CLASSIC_SOLUTION}", &CLASSIC[..80]), "2:1"),
        (&spaced[2..], "2:1"),
        (&spaced.replacen('7', "10", 1), "2:9"),
        ("{\"puzzle\": [5, 3, 0", "2:12"),
    ] {
        for good in [CLASSIC, &spaced] {
            let good = if damaged.starts_with('{') {
                format!("{{\"puzzle\":\"{good}\"}}")
            } else {
                good.to_owned()
            };
            assert_eq!(
                read(format!("{good}\n{damaged}\n{good}\n")),
                [CLASSIC, position, CLASSIC],
                "{damaged}"
            );
        }
    }
    let table = format!(
        "id,puzzle,solution\n1,5.3E+80,{CLASSIC_SOLUTION}\n2,,{CLASSIC_SOLUTION}\n3,{CLASSIC},"
    );
    assert_eq!(read(table), ["2:3", "3:3", CLASSIC]);
    assert_eq!(
        message(&CLASSIC[1..]),
        "line 1, column 1: this line has 80 cells, but a 9x9 grid has 81"
    );
}

#[test]
fn a_damaged_block_is_never_joined_to_its_neighbour() {
    for between in ["", " "] {
        let good = rows(".", between);
        let with_row = |row: &str| [&good[..4], &[row.to_owned()], &good[5..]].concat();
        let damaged_blocks = [
            good[..8].to_vec(),
            good[..6].to_vec(),
            good[..3].to_vec(),
            good[..1].to_vec(),
            [&good[..], &good[..1]].concat(),
            with_row(&good[4][1..]),
            with_row(&format!("{}{between}5", good[4])),
            with_row(&good[4].replace('8', "B")),
            with_row("4"),
        ];
        for (damaged, separator) in damaged_blocks
            .iter()
            .flat_map(|block| [(block, "\n\n"), (block, "\nGrid 2\n")])
        {
            let text = [&good, damaged, &good]
                .map(|block| block.join("\n"))
                .join(separator);
            let results = read(&text);
            assert!(
                results.len() == 3 && results[0] == CLASSIC && results[2] == CLASSIC,
                "{results:?}\n{text}"
            );
            assert!(results[1].contains(':'), "{text}");
        }
        let in_bands =
            |heights: [usize; 3]| heights.map(|height| good[..height].join("\n")).join("\n\n");
        let intact = good
            .chunks(3)
            .map(|band| band.join("\n"))
            .collect::<Vec<_>>()
            .join("\n\n");
        for heights in [[2, 3, 3], [3, 2, 3], [3, 3, 2], [3, 4, 3]] {
            assert_eq!(
                read(format!("{}\n\n{intact}", in_bands(heights))),
                ["1:1", CLASSIC]
            );
        }
        assert_eq!(read([&good[..8], &good[..]].concat().join("\n")), ["1:1"]);
        assert_eq!(
            read([&good[..], &good[..]].concat().join("\n")),
            [CLASSIC; 2]
        );
    }
}

#[test]
fn input_without_a_puzzle_is_an_error() {
    for text in [
        "",
        "\n\n",
        "Hello, world\n42\n",
        "{\"a\": [1, 2]}",
        "\0\0\0\0\0\0\0\0\0",
    ] {
        assert_eq!(read(text), ["no puzzle was found in this input"]);
    }
    assert!(message(&format!("{CLASSIC}\n{CLASSIC}")).contains("second puzzle"));
    assert!(
        "123456789"
            .repeat(81)
            .replacen('1', ".", 1)
            .parse::<Grid>()
            .is_err()
    );
}

#[test]
fn ambiguity_names_the_option_that_settles_it() {
    let hex = format!("12AF{}", ".".repeat(252));
    assert_eq!(advice(&hex), Some(Advice::Symbols));
    for (symbols, first) in [("0-F", 2), ("1-9A-G", 1)] {
        let entry = Reader::new(hex.as_bytes())
            .with_symbols(symbols.parse().unwrap())
            .next()
            .unwrap()
            .unwrap();
        assert_eq!(entry.puzzle().givens().digits()[0], first);
    }
    assert_eq!(advice(&CLASSIC.replace('9', "0")), Some(Advice::Symbols));

    let diagonal: Vec<String> = (0..16)
        .map(|at| format!("{}1{}", ".".repeat(at), ".".repeat(15 - at)))
        .collect();
    let text = diagonal.join("\n");
    assert_eq!(advice(&text), Some(Advice::Shape(None)));
    for (side, count) in [(2, 16), (4, 1)] {
        let entries = Reader::new(text.as_bytes()).with_shape(Shape::new(side, side).unwrap());
        assert_eq!(entries.map(Result::unwrap).count(), count);
    }
    for count in [1, 15, 16, 17, 40] {
        assert_eq!(read(format!("{SMALL}\n").repeat(count)), vec![SMALL; count]);
    }
}

#[test]
fn givens_that_fit_only_unusual_boxes_are_refused_with_those() {
    let wide = random_solution(&mut Rand32::new(1), Shape::new(2, 6).unwrap());
    let one_clash = format!("1.......1{}", ".".repeat(27));
    for (text, sides) in [
        (View::new(&wide.into()).to_line(), (2, 6)),
        (one_clash, (3, 2)),
    ] {
        let error = text.parse::<Puzzle>().unwrap_err();
        let expected = Some(Advice::Shape(Some(sides)));
        assert!(matches!(error, Error::Parse { advice, .. } if advice == expected));
    }
}

#[test]
fn limits_are_enforced() {
    let long_line = format!("{}\n{CLASSIC}", "1".repeat(17 << 20));
    assert_eq!(read(long_line), ["1:1", CLASSIC]);
    assert_eq!(
        Reader::new(std::io::BufReader::new(std::io::repeat(0)))
            .filter(Result::is_err)
            .count(),
        1
    );
    assert!(message(&"[".repeat(100_000)).contains("limit of 64"));
    assert!(
        message(&format!(
            "[\n{}",
            format!("{}\n", " ".repeat(1 << 20)).repeat(33)
        ))
        .contains("32 MiB")
    );
    assert!(message(&"0 ".repeat(513 * 513)).contains("512x512"));
}

#[test]
fn what_is_written_reads_back() {
    let mut rng = Rand32::new(7);
    let shapes = [
        (2, 2),
        (1, 5),
        (2, 3),
        (3, 2),
        (1, 7),
        (2, 4),
        (3, 3),
        (2, 5),
        (3, 4),
        (6, 2),
        (4, 4),
        (5, 5),
        (6, 6),
    ];
    for (rows, columns) in shapes.repeat(30).into_iter().chain([(9, 9), (10, 10)]) {
        let shape = Shape::new(rows, columns).unwrap();
        let solution = random_solution(&mut rng, shape);
        let kept = [0, 3, 40, 100][below(&mut rng, 4)];
        let mut puzzle = Puzzle::from(thinned(&mut rng, &solution, kept));
        let open: Vec<Cell> = shape
            .cells()
            .filter(|&cell| puzzle.givens().get(cell).is_none())
            .collect();
        for &cell in open.iter().take(below(&mut rng, 2) * below(&mut rng, 9)) {
            let count = 2 + below(&mut rng, 3);
            puzzle
                .restrict(
                    cell,
                    shuffled(&mut rng, 1..=shape.size() as u16)
                        .into_iter()
                        .take(count),
                )
                .unwrap();
        }
        let view = View::new(&puzzle);
        for board in [view.to_board(), view.clone().with_color(true).to_board()] {
            assert_eq!(board.parse().as_ref(), Ok(&puzzle), "\n{board}");
        }
        let line = view.to_line();
        let reader = Reader::new(line.as_bytes());
        let reader = if Shape::for_size(shape.size()) == Ok(shape) {
            reader
        } else {
            reader.with_shape(shape)
        };
        assert_eq!(
            reader
                .map(|entry| entry.map(|entry| entry.into_puzzle()))
                .collect::<Vec<_>>(),
            [Ok(puzzle)],
            "{line}"
        );
    }
}

#[test]
fn lettered_grids_keep_their_symbols() {
    let mut rng = Rand32::new(8);
    let alphabets = [
        ("0-F", 16),
        ("0-f", 16),
        ("1-9A-G", 16),
        ("A-P", 16),
        ("a-p", 16),
        ("A-Y", 25),
        ("1-9A-P", 25),
        ("1-9A-C", 12),
    ];
    for ((symbols, size), kept) in alphabets
        .into_iter()
        .flat_map(|alphabet| [(alphabet, 50), (alphabet, 100)])
    {
        let symbols: Symbols = symbols.parse().unwrap();
        let solution = random_solution(&mut rng, Shape::for_size(size).unwrap());
        let puzzle = Puzzle::from(thinned(&mut rng, &solution, kept));
        let view = View::new(&puzzle).with_symbols(symbols);
        let line = view.to_line();
        let block: Vec<&str> = (0..size).map(|row| &line[row * size..][..size]).collect();
        for text in [
            format!("Hexadoku\n{}", block.join("\n")),
            view.to_board(),
            format!("17 {line} hard"),
        ] {
            let entries: Vec<_> = Reader::new(text.as_bytes())
                .map(|entry| entry.map(|e| (e.symbols(), e.into_puzzle())))
                .collect();
            assert_eq!(entries, [Ok((symbols, puzzle.clone()))], "\n{text}");
        }
    }
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_files_give_what_they_should() {
    let folder = public_sets();
    let files = |name| {
        std::fs::read_dir(folder.join(name))
            .unwrap()
            .map(|file| file.unwrap().path())
    };
    let mut compared = 0;
    for expected in files("formats").filter(|path| path.to_string_lossy().contains(".expected")) {
        let puzzles = read_file(&expected.with_extension(""));
        let has_marks = expected.extension().unwrap() == "expected729";
        let line = |puzzle: &Puzzle| match puzzle.shape().size() {
            _ if has_marks => View::new(puzzle).to_line(),
            9 => View::new(&puzzle.givens().clone().into()).to_line(),
            _ => puzzle
                .givens()
                .digits()
                .iter()
                .map(u16::to_string)
                .collect::<Vec<_>>()
                .join(" "),
        };
        let expected_text = std::fs::read_to_string(&expected).unwrap();
        assert_eq!(
            puzzles.iter().map(line).collect::<Vec<_>>(),
            expected_text.lines().collect::<Vec<_>>(),
            "{expected:?}"
        );
        compared += 1;
    }
    assert!(compared >= 31);
    for path in files("classic").chain(files("large")) {
        let lines_each = if path.to_string_lossy().contains("dodd") {
            10
        } else {
            1
        };
        let text = std::fs::read_to_string(&path).unwrap();
        let mut reader = Reader::new(text.as_bytes());
        if path.ends_with("12_taychatha.txt") {
            reader = reader.with_shape(Shape::new(2, 6).unwrap());
        }
        assert_eq!(
            reader.map(Result::unwrap).count() * lines_each,
            text.lines().count(),
            "{path:?}"
        );
    }
}

#[test]
fn a_caption_stays_text_in_the_picture() {
    let caption = "</text><script>&\u{1}";
    let svg = View::new(&puzzle(CLASSIC)).with_caption(caption).to_svg();
    let tokens: Vec<xmlparser::Token> = xmlparser::Tokenizer::from(svg.as_str())
        .map(Result::unwrap)
        .collect();
    let texts: Vec<&str> = tokens
        .iter()
        .filter_map(|token| {
            if let xmlparser::Token::Text { text } = token {
                Some(text.as_str())
            } else {
                None
            }
        })
        .collect();
    assert_eq!(
        texts.concat(),
        CLASSIC.replace('.', "") + "&lt;/text&gt;&lt;script&gt;&amp; "
    );
}
