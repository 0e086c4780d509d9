//! The commands and their flags. The doc comments on them are the text of `--help`.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::ops::RangeInclusive;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use sudoku_sat::{
    Board, Cell, Difficulty, Encoding, Error, InputFormat, Kind, Shape, Solver, Symbols, Symmetry,
};

pub const BYTES_PER_MIB: u64 = 1 << 20;
const EXAMPLES: &str = "\
Examples:
  sudoku-sat solve 53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79
  sudoku-sat solve --timeout 5 puzzles.csv > solutions.txt
  sudoku-sat solve --rules 'anti-knight; cage 10 r1c1 r1c2' puzzles.txt
  sudoku-sat check --format svg draft.txt > draft.svg
  sudoku-sat explain --steps 1 game.sdk
  sudoku-sat explain --why r3c6=4 game.sdk
  sudoku-sat explain --format html game.sdk > steps.html
  sudoku-sat hint --position progress.txt game.sdk
  sudoku-sat verify --position attempts.txt game.sdk
  sudoku-sat rate puzzles.csv
  sudoku-sat generate --count 10 --difficulty hard --symmetry rotational
  sudoku-sat generate --from killer.json --format fpuzzles
  sudoku-sat serve
  sudoku-sat convert --format json game.sdk
  sudoku-sat cnf --encoding extended game.sdk > game.cnf

Exit status: 2 if an input or the call was invalid; else 3 if a puzzle timed out; else 1 if
one was unsolvable (for check, explain, hint and rate: not unique; count treats 0 as an answer),
hint found a mistake, or verify a grid that is not solved; else 0.";

/// Solves, checks, explains, rates and generates sudoku of any size, with variant rules. The format
/// of the input is detected.
#[derive(Parser)]
#[command(name = "sudoku-sat", version, after_help = EXAMPLES, max_term_width = 120)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a solution of each puzzle
    Solve {
        /// Print every solution, one record each
        #[arg(long)]
        all: bool,
        /// With --all, stop after this many
        #[arg(long, value_name = "N", requires = "all", value_parser = positive())]
        limit: Option<u64>,
        #[command(flatten)]
        common: Common,
    },
    /// Count the solutions of each puzzle
    Count {
        /// Stop at this many, and print it with a +
        #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = positive())]
        limit: u64,
        #[command(flatten)]
        common: Common,
    },
    /// Say whether each puzzle is unique, and if not, why not. As grid, json, svg or html, a puzzle
    /// with no solution also gets its repairs: the single clues without which it has one
    Check {
        /// For a unique puzzle, list the clues that could each be removed
        #[arg(long)]
        redundant: bool,
        /// For one puzzle, write PREFIX.cnf and PREFIX.drat, with which a DRAT checker confirms the verdict
        #[arg(long, value_name = "PREFIX")]
        proof: Option<OsString>,
        #[command(flatten)]
        common: Common,
    },
    /// Print, for each cell, the digits that occur there in some solution
    Candidates {
        /// Also say how many solutions have each, up to N; one with a single solution would make
        /// the puzzle unique
        #[arg(long, value_name = "N", value_parser = positive())]
        counts: Option<u64>,
        #[command(flatten)]
        common: Common,
    },
    /// Print the steps that lead to the solution, as sentences unless --format is given
    Explain {
        /// Stop after this many steps
        #[arg(long, value_name = "N", value_parser = positive())]
        steps: Option<u64>,
        /// Say why a cell holds its digit, such as r3c6, or why a digit cannot go there, such as r3c6=4
        #[arg(long, value_name = "CELL[=DIGIT]", conflicts_with = "steps", value_parser = parse_candidate)]
        why: Option<(Cell, Option<u16>)>,
        #[command(flatten)]
        common: Common,
    },
    /// Name a player's mistakes, or else give a nudge and the steps to the next digit
    Hint {
        /// Print only the technique and where to look, which does not give the digit away
        #[arg(long)]
        nudge: bool,
        #[command(flatten)]
        playing: Playing,
    },
    /// Say whether each grid solves its puzzle, and if not, what it breaks
    Verify {
        #[command(flatten)]
        playing: Playing,
    },
    /// Say how hard each puzzle is, in one line unless --format is given
    Rate {
        #[command(flatten)]
        common: Common,
    },
    /// Make new puzzles, each proved unique
    Generate {
        #[command(flatten)]
        wishes: Generating,
        #[command(flatten)]
        settings: Settings,
    },
    /// Print each puzzle as it was read, in another format
    Convert {
        #[command(flatten)]
        common: Common,
    },
    /// Print the formula of one puzzle as DIMACS CNF, whatever the format
    Cnf {
        #[command(flatten)]
        common: Common,
    },
    /// List every rule, with an example of its line in the notation and its meaning
    Rules,
    /// Serve a page on which to set, check and play puzzles, to this computer alone
    Serve {
        /// 0 takes a free one
        #[arg(long, default_value_t = 8080)]
        port: u16,
        /// Give up on a question after this long
        #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = parse_seconds)]
        timeout: Duration,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Common {
    /// Files, puzzles, lines of the notation, ISS text, or links of f-puzzles or Sudoku Maker; none, or -, is standard input
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    pub inputs: Vec<OsString>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Playing {
    /// The player's grid, givens included, as a file, a grid or -. The k-th grid goes with the k-th
    /// puzzle, or every grid with a single puzzle [default: the digits and marks saved in the input]
    #[arg(long, value_name = "P", value_hint = ValueHint::FilePath)]
    pub position: Option<OsString>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Generating {
    /// The side of the grid [default: 9, or what --box implies; 6 for a futoshiki or a KenKen]
    #[arg(long, value_name = "N")]
    pub size: Option<usize>,
    /// Keep this draft's clues and rules, and add givens until it is unique
    #[arg(long, value_name = "PUZZLE", conflicts_with = "size", value_hint = ValueHint::FilePath)]
    pub from: Option<OsString>,
    /// classic, diagonal, jigsaw, killer, samurai, futoshiki or kenken
    #[arg(long, default_value_t, conflicts_with = "from")]
    pub kind: Kind,
    /// How many puzzles to make
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    pub count: usize,
    /// The same seed gives the same puzzles [default: random]
    #[arg(long)]
    pub seed: Option<u64>,
    /// The pattern of the givens, signs or cages: none, rotational, quarter, mirror or diagonal
    #[arg(long, default_value_t)]
    pub symmetry: Symmetry,
    /// any; easy (singles); medium (locked candidates); hard (pairs, triples, X-wing, swordfish);
    /// expert (more)
    #[arg(long, default_value_t)]
    pub difficulty: Difficulty,
    /// The range of the hardest step, as `rate` gives it, such as 4-6
    #[arg(long, value_name = "A-B", value_parser = parse_range)]
    pub hardest: Option<RangeInclusive<f64>>,
    /// The range of the effort, as `rate` gives it
    #[arg(long, value_name = "A-B", value_parser = parse_range)]
    pub effort: Option<RangeInclusive<f64>>,
}

#[derive(Args)]
pub struct Settings {
    /// The form of the results [default: grid on a terminal, else line; text for a puzzle that these
    /// cannot hold]
    #[arg(short, long)]
    pub format: Option<Format>,
    /// The puzzles on each page of an html booklet
    #[arg(long, value_name = "N", default_value = "4", value_parser = page_counts())]
    pub per_page: usize,
    /// The title of each puzzle in a link or a text, or that of an html page and its sheets
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The author of each puzzle
    #[arg(long, value_name = "TEXT")]
    pub author: Option<String>,
    /// The format of the input, such as line, grid, csv, json or fpuzzles [default: detected]
    #[arg(long, value_name = "NAME")]
    pub input_format: Option<InputFormat>,
    /// The shape of one box, such as 2x3 in a 6x6 grid [default: as square as possible]
    #[arg(long = "box", value_name = "ROWSxCOLUMNS", value_parser = parse_box)]
    pub shape: Option<Shape>,
    /// Overlapping grids: samurai, sohei, windmill, butterfly, gattai8, shogun, sumo, or their top
    /// left cells, such as r1c1,r7c7 [default: detected, but for butterfly]
    #[arg(long, value_name = "NAME|CELLS", value_parser = parse_grids)]
    grids: Option<Corners>,
    /// How digits are written, such as 0-F, 1-9A-G, A-P or numbers [default: detected]
    #[arg(long)]
    pub symbols: Option<Symbols>,
    /// Add these rules to every puzzle that is read, such as 'anti-knight; thermo r1c1 r1c2', or items
    /// of ISS's notation
    #[arg(long, value_name = "TEXT")]
    pub rules: Option<String>,
    /// Go on without rules that are not known, instead of refusing the puzzle
    #[arg(long)]
    pub ignore_unknown_rules: bool,
    /// The number of threads; spare ones share a long search [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Give up on a puzzle after this long
    #[arg(short, long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// How puzzles become clauses: plain, extended or reduced
    #[arg(short, long, default_value_t)]
    encoding: Encoding,
    /// Refuse a puzzle whose formula would take more memory
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    memory_limit: u32,
}

/// The top left cells of overlapping grids.
#[derive(Clone)]
struct Corners(Vec<Cell>);

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// One line for each puzzle
    Line,
    /// A board with box lines
    Grid,
    /// Our own notation, which holds everything: a rule a line
    Text,
    /// One JSON object a line
    Json,
    /// A printable picture, one document a line
    Svg,
    /// An f-puzzles link, rules included
    Fpuzzles,
    /// A link for players, which opens in SudokuPad
    Sudokupad,
    /// A Sudoku Maker link, rules included
    Sudokumaker,
    /// The notation of the Interactive Sudoku Solver: any rule up to 16x16, one item a line
    Iss,
    /// One web page: a booklet to print, or steps to walk through
    Html,
}

impl Settings {
    pub fn format(&self) -> Format {
        match self.format {
            Some(format) => format,
            None if std::io::stdout().is_terminal() => Format::Grid,
            None => Format::Line,
        }
    }

    /// The board that `--grids` and `--box` give together.
    pub fn board(&self) -> Option<Result<Board, Error>> {
        let Corners(corners) = self.grids.as_ref()?;
        Some(Board::overlapping(
            self.shape.unwrap_or(Shape::CLASSIC),
            corners,
        ))
    }

    pub fn jobs(&self) -> usize {
        match self.jobs {
            Some(jobs) => usize::from(jobs),
            None => std::thread::available_parallelism().map_or(1, usize::from),
        }
    }

    pub fn solver(&self) -> Solver {
        let shows_repairs = matches!(
            self.format(),
            Format::Grid | Format::Json | Format::Svg | Format::Html
        );
        let solver = Solver::new()
            .with_repairs(shows_repairs)
            .with_encoding(self.encoding)
            .with_memory_limit(u64::from(self.memory_limit) * BYTES_PER_MIB);
        match self.timeout {
            Some(limit) => solver.with_time_limit(limit),
            None => solver,
        }
    }
}

pub fn wants_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn positive() -> RangedU64ValueParser {
    clap::value_parser!(u64).range(1..)
}

fn page_counts() -> impl TypedValueParser<Value = usize> {
    PossibleValuesParser::new(["1", "2", "4", "6"]).try_map(|count| count.parse::<usize>())
}

fn parse_candidate(text: &str) -> Result<(Cell, Option<u16>), &'static str> {
    let (cell, value) = match text.split_once('=') {
        Some((cell, value)) => (cell, Some(value)),
        None => (text, None),
    };
    match (cell.parse(), value.map(str::parse).transpose()) {
        (Ok(cell), Ok(value)) => Ok((cell, value)),
        _ => Err("expected a cell, or a cell and a digit, such as r3c6=4"),
    }
}

fn parse_grids(text: &str) -> Result<Corners, &'static str> {
    match (
        Board::named(text),
        Cell::parse_list(&text.replace(',', " ")),
    ) {
        (Some(board), _) => Ok(Corners(board.corners().to_vec())),
        (None, Ok(cells)) => Ok(Corners(cells)),
        _ => Err(
            "expected samurai, sohei, windmill, butterfly, gattai8, shogun, sumo, or cells such as r1c1,r7c7",
        ),
    }
}

fn parse_range(text: &str) -> Result<RangeInclusive<f64>, &'static str> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    match (low.trim().parse(), high.trim().parse()) {
        (Ok(low), Ok(high)) if low <= high => Ok(low..=high),
        _ => Err("expected two numbers with the lower first, such as 4-6 or 2.5-3"),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str = "expected a positive number, such as 0.5";
    match text.parse() {
        Ok(seconds) if seconds > 0.0 => Duration::try_from_secs_f64(seconds).map_err(|_| EXPECTED),
        _ => Err(EXPECTED),
    }
}

/// A large grid's size, such as 25x25, is no possible box, so it never reaches the reader.
fn parse_box(text: &str) -> Result<Shape, String> {
    text.parse().map_err(|error| {
        let advice = match text.split_once(['x', 'X']) {
            Some((rows, columns)) if rows == columns => rows.parse().map(box_advice).ok(),
            _ => None,
        };
        format!("{error}{}", advice.unwrap_or_default())
    })
}

/// What to add to an error when `--box` was given the size of a grid with this side.
pub fn box_advice(size: usize) -> String {
    match Shape::for_size(size) {
        Ok(usual) => format!(
            "; --box is the shape of one box, so for a {size}x{size} grid you probably mean --box {usual}"
        ),
        Err(_) => String::new(),
    }
}
