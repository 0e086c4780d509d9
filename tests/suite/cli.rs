//! The command line, end to end.

use std::io::{BufRead, BufReader, Read, Write};

use oorandom::Rand32;
use serde_json::json;
use sudoku_sat::{Cell, Puzzle, Rule, Shape, View};

use crate::common::*;
use crate::program::*;

const UNSOLVABLE: &str = "11..............";

/// Far beyond the `plain` encoding.
fn endless() -> String {
    let mut rng = Rand32::new(5);
    let solution = random_solution(&mut rng, Shape::for_size(25).unwrap());
    View::new(&thinned(&mut rng, &solution, 35).into()).to_line()
}

#[test]
fn each_puzzle_has_one_record_and_the_worst_sets_the_exit_status() {
    let (endless, damaged) = (endless(), &CLASSIC[1..]);
    let inputs = [CLASSIC, UNSOLVABLE, &endless, damaged];
    let records = [CLASSIC_SOLUTION, "unsolvable", "timeout", "invalid"];
    for (count, status) in [(1, 0), (2, 1), (3, 3), (4, 2)] {
        let result = run(
            &["solve", "--encoding", "plain", "--timeout", "0.5"],
            &inputs[..count].join("\n"),
        );
        assert_eq!(
            (result.lines(), result.status),
            (records[..count].to_vec(), status)
        );
        assert_eq!(result.err.lines().count(), count.saturating_sub(2));
    }
    assert_eq!(
        run(&["solve"], damaged).err,
        "sudoku-sat: -:1:1: this line has 80 cells, but a 9x9 grid has 81\n"
    );
}

#[test]
fn inputs_are_files_puzzles_or_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("quote\"and\u{1b}escape.txt");
    std::fs::write(&path, format!("title\n{CLASSIC}\n{}", &CLASSIC[2..])).unwrap();
    let path = path.to_str().unwrap();
    let result = run(
        &[
            "solve",
            "--format",
            "json",
            path,
            "missing.txt",
            UNSOLVABLE,
            "-",
        ],
        CLASSIC,
    );
    let summary: Vec<_> = result
        .json()
        .iter()
        .map(|r| json!([r["source"], r["line"], r["size"], r["status"]]))
        .collect();
    assert_eq!(
        json!(summary),
        json!([
            [path, 2, 9, "solved"],
            [path, 3, null, "invalid"],
            ["argument", 1, 4, "unsolvable"],
            ["-", 1, 9, "solved"]
        ])
    );
    assert_eq!(
        result.json()[0]["solution"],
        json!(puzzle(CLASSIC_SOLUTION).givens().digits())
    );
    assert!(
        result.status == 2 && result.err.contains("missing.txt") && !result.err.contains('\u{1b}')
    );
}

#[test]
fn bad_calls_exit_with_two() {
    for arguments in [
        &["solve"][..],
        &["solve", "--jobs", "0", CLASSIC],
        &["solve", "--timeout", "nan", CLASSIC],
        &["solve", "--box", "2x3", CLASSIC],
        &["solve", "--symbols", "A-P", CLASSIC],
        &["solve", "--memory-limit", "0", "................"],
        &["solve", "."],
        &["cnf", CLASSIC, CLASSIC],
        &["frobnicate"],
    ] {
        let result = run(arguments, "");
        assert!(
            result.status == 2 && !result.err.is_empty(),
            "{arguments:?}"
        );
    }
}

#[test]
fn results_keep_input_order_on_any_number_of_threads() {
    let input: String = HARD
        .lines()
        .map(|hard| format!("{hard}\n{}", format!("{CLASSIC}\n").repeat(30)))
        .collect();
    let single = run(&["solve", "--jobs", "1"], &input);
    assert_eq!(single.lines().len(), 3100);
    assert!(
        input
            .lines()
            .zip(single.lines())
            .all(|(line, answer)| puzzle(line).is_solved_by(&answer.parse().unwrap()))
    );
    assert_eq!(run(&["solve", "--jobs", "7"], &input).out, single.out);
}

#[test]
fn every_format_reads_back() {
    let mut marked = puzzle(CLASSIC);
    marked.restrict(Cell::new(0, 2), [1, 4]).unwrap();
    let tall = random_solution(&mut Rand32::new(1), Shape::new(3, 2).unwrap());
    for puzzle in [
        puzzle(CLASSIC),
        marked,
        Puzzle::from(tall),
        endless().parse().unwrap(),
    ] {
        // A line does not say that its boxes are tall.
        let skipped = usize::from(puzzle.board().boxes() == Some((3, 2)));
        for format in ["line", "grid", "json"].into_iter().skip(skipped) {
            let written = run(
                &["convert", "--format", format],
                &View::new(&puzzle).to_board(),
            );
            assert_eq!(written.out.parse().as_ref(), Ok(&puzzle), "{}", written.out);
        }
    }
    for format in ["grid", "json"] {
        let solved = run(&["solve", "--format", format, CLASSIC], "").out;
        assert_eq!(run(&["convert"], &solved).lines(), [CLASSIC_SOLUTION]);
    }
}

#[test]
fn a_writer_that_waits_gets_its_answer() {
    let mut child = start(&["solve"]);
    let (mut stdin, mut stdout) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()),
    );
    let block: String = (0..9)
        .map(|row| format!("{}\n", &CLASSIC[row * 9..][..9]))
        .collect();
    for (question, answer) in [
        (format!("{CLASSIC}\n"), CLASSIC_SOLUTION),
        (format!("{UNSOLVABLE}\r\n"), "unsolvable"),
        (format!("{}\n\n# more to come\n", &CLASSIC[1..]), "invalid"),
        (format!("{{\"puzzle\":\"{CLASSIC}\"}}\n"), CLASSIC_SOLUTION),
        (block, CLASSIC_SOLUTION),
    ] {
        stdin.write_all(question.as_bytes()).unwrap();
        let mut line = String::new();
        stdout.read_line(&mut line).unwrap();
        assert_eq!(line.trim_end(), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["solve"]);
    let mut stdin = child.stdin.take().unwrap();
    std::thread::spawn(move || while writeln!(stdin, "{CLASSIC}").is_ok() {});
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for name in ["solve", "cnf"] {
        let output = command(&[name, CLASSIC])
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
#[cfg(unix)]
fn ctrl_c_stops_a_search_and_keeps_finished_results() {
    // Tests that run in the background ignore SIGINT. A child inherits that, but not a handler.
    ctrlc::set_handler(|| std::process::exit(130)).unwrap();
    let mut child = start(&["solve", "--encoding", "plain"]);
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "{CLASSIC}\n{}\n{CLASSIC}", endless()).unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    let mut out = String::new();
    stdout.read_line(&mut out).unwrap();
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    stdout.read_to_string(&mut out).unwrap();
    assert_eq!(
        (out.trim_end(), child.wait().unwrap().code()),
        (CLASSIC_SOLUTION, Some(130))
    );
}

#[test]
#[cfg(unix)]
fn an_ignored_sigint_stays_ignored() {
    use std::process::{Command, Stdio};

    let mut child = Command::new("sh")
        .args([
            "-c",
            "trap '' INT; exec \"$0\" solve --encoding plain --timeout 0.5",
        ])
        .arg(env!("CARGO_BIN_EXE_sudoku-sat"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "{CLASSIC}\n{}\n{CLASSIC}", endless()).unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    let mut out = String::new();
    stdout.read_line(&mut out).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    drop(stdin);
    stdout.read_to_string(&mut out).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert_eq!(
        Vec::from_iter(out.lines()),
        [CLASSIC_SOLUTION, "timeout", CLASSIC_SOLUTION]
    );
}

#[test]
fn help_version_and_completions() {
    assert!(run(&["--help"], "").out.contains("Examples:"));
    assert_eq!(
        run(&["--version"], "").out,
        concat!("sudoku-sat ", env!("CARGO_PKG_VERSION"), "\n")
    );
    assert!(run(&["completions", "bash"], "").out.contains("--timeout"));
}

#[test]
fn setters_questions_follow_the_contract() {
    const TWO_WAYS: &str = "..1..4.....2.2..";
    let input = [CLASSIC, TWO_WAYS, UNSOLVABLE].join("\n");
    let count = run(&["count"], &format!("{input}\n{}", ".".repeat(81)));
    assert_eq!(
        (count.lines(), count.status),
        (vec!["1", "2", "0", "10000+"], 0)
    );
    let limited = &run(&["count", "--limit", "2", "-f", "json", TWO_WAYS], "").json()[0];
    assert_eq!(
        json!([limited["status"], limited["count"], limited["exact"]]),
        json!(["counted", 2, false])
    );

    let check = run(&["check"], &input);
    let reasons = [
        "unique",
        "multiple because two solutions differ in r3c1, r3c3, r4c1 and r4c3",
        "unsolvable because the givens r1c1 and r1c2 clash",
    ];
    assert_eq!(check.lines(), reasons);
    assert_eq!(
        [CLASSIC, TWO_WAYS].map(|puzzle| run(&["check", puzzle], "").status),
        [0, 1]
    );
    let records = run(&["check", "--redundant", "-f", "json"], &input).json();
    assert_eq!(records[0]["redundant"][0], "r1c1");
    assert!(records[1]["other"].is_array() && records[1]["other"] != records[1]["solution"]);
    assert_eq!(records[2]["clash"], json!(["r1c1", "r1c2"]));
    assert!(
        run(&["check", "-f", "grid", UNSOLVABLE], "")
            .out
            .contains("[1] [1]")
    );

    let mut all = run(&["solve", "--all", TWO_WAYS, UNSOLVABLE], "")
        .lines()
        .join(" ")
        .split(' ')
        .map(String::from)
        .collect::<Vec<_>>();
    all.sort();
    assert_eq!(all, ["2314142331424231", "2314142341323241", "unsolvable"]);
    assert_eq!(
        run(&["solve", "--all", "--limit", "30000"], &".".repeat(81))
            .lines()
            .len(),
        30_000
    );

    let candidates = run(&["candidates"], &input);
    assert_eq!(
        (
            candidates.lines()[0].len(),
            candidates.lines()[2],
            candidates.status
        ),
        (729, "unsolvable", 1)
    );
    for format in ["line", "grid", "json"] {
        assert_eq!(
            run(
                &["count"],
                &run(&["candidates", "-f", format, TWO_WAYS], "").out
            )
            .lines(),
            ["2"]
        );
    }
}

#[test]
fn a_seed_gives_the_same_puzzles_on_any_number_of_threads() {
    let generate = |jobs| {
        run(
            &[
                "generate", "--box", "3x2", "--count", "40", "--seed", "9", "-f", "json", "-j",
                jobs,
            ],
            "",
        )
        .out
    };
    assert_eq!(generate("1"), generate("5"));
    assert_eq!(run(&["check"], &generate("2")).lines(), ["unique"; 40]);
    assert_eq!(
        run(&["generate", "--size", "9", "--box", "2x3"], "").status,
        2
    );
}

#[test]
fn each_kind_is_generated_within_the_ratings_asked_for() {
    for (kind, field, low, high) in [
        ("classic", "effort", 60.0, 90.0),
        ("diagonal", "hardest", 2.3, 4.5),
        ("jigsaw", "hardest", 2.6, 7.0),
        ("killer", "hardest", 2.3, 3.0),
    ] {
        let kind_flag = format!("--kind={kind}");
        let range = format!("--{field}={low}-{high}");
        let made = run(
            &[
                "generate", "--size=6", "-n3", "--seed=1", &kind_flag, &range,
            ],
            "",
        );
        let ratings = run(&["rate", "-fjson"], &made.out).json();
        assert_eq!(ratings.len(), 3, "{}", made.err);
        for (line, rating) in made.lines().into_iter().zip(ratings) {
            assert_eq!(
                line.parse::<Puzzle>().unwrap().is_variant(),
                kind != "classic"
            );
            assert!(
                (low..=high).contains(&rating[field].as_f64().unwrap()),
                "{rating}"
            );
        }
    }
    for bad in ["--hardest=6-4", "--hardest=20-30", "--kind=arrow"] {
        assert_eq!(run(&["generate", bad], "").status, 2, "{bad}");
    }
}

#[test]
fn every_command_takes_a_link() {
    let mut draft = puzzle("................");
    draft
        .add_rule(Rule::Cage {
            cells: Cell::parse_list("r1c1 r1c2").unwrap(),
            sum: Some(3),
        })
        .unwrap();
    let link = View::new(&draft).to_link();
    assert_eq!(run(&["count", &link], "").lines(), ["48"]);
    assert!(
        run(&["candidates", &link], "")
            .out
            .starts_with("12..12....34..34")
    );
    assert!(run(&["cnf", &link], "").out.contains("p cnf"));
    assert_eq!(
        run(&["convert", "-f", "fpuzzles", &link], "").lines(),
        [&link]
    );
    let json = run(&["convert", "-f", "json", &link], "").out;
    assert_eq!(run(&["convert", "-f", "fpuzzles"], &json).lines(), [&link]);
    for format in ["line", "grid"] {
        let refused = run(&["convert", "-f", format, &link], "");
        assert!(refused.status == 2 && refused.err.contains("--format text"));
    }
    for format in [&[][..], &["-f", "json"]] {
        let generated = run(
            &[&["generate", "--from", &link, "--seed", "1"], format].concat(),
            "",
        )
        .out;
        assert_eq!(generated.parse::<Puzzle>().unwrap().rules(), draft.rules());
        assert_eq!(run(&["check"], &generated).lines(), ["unique"]);
    }

    let mut broken = puzzle(".4..............");
    broken.add_rule(draft.rules()[0].clone()).unwrap();
    let link = View::new(&broken).to_link();
    assert_eq!(
        run(&["check", &link], "").lines(),
        ["unsolvable because the 3-cage at r1c1 and the given r1c2 clash"]
    );
    assert_eq!(
        run(&["check", "-f", "json", &link], "").json()[0]["clash"],
        json!(["r1c2", "3-cage at r1c1"])
    );
}

#[test]
fn the_readme_shows_what_check_prints() {
    let reason = run(&["check", "docs/draft.json"], "").out;
    assert!(
        reason.starts_with("unsolvable")
            && include_str!("../../README.md").contains(reason.trim_end()),
        "{reason}"
    );
    assert_eq!(
        run(&["check", "--format", "svg", "docs/draft.json"], "").out,
        include_str!("../../docs/draft.svg")
    );
}

#[test]
fn bench_times_its_own_sets_and_goes_on_after_a_bad_file() {
    let bench = |arguments: &[&str]| {
        std::process::Command::new(env!("CARGO_BIN_EXE_bench"))
            .args(arguments)
            .output()
    };
    let counts = |arguments: &[&str], status: i32| {
        let output = bench(arguments).unwrap();
        assert_eq!(output.status.code(), Some(status));
        let table = String::from_utf8(output.stdout).unwrap();
        Vec::from_iter(
            table
                .lines()
                .skip(1)
                .map(|row| row.split_whitespace().nth(2).unwrap().to_owned()),
        )
    };
    assert_eq!(counts(&["--check"], 0), ["100", "14"]);
    assert_eq!(
        counts(
            &[
                "--together",
                "benches/hard.txt",
                "missing.txt",
                "docs/draft.json"
            ],
            2
        ),
        ["101"]
    );
}

#[test]
fn bench_counts_the_unsolvable_and_those_that_reach_minisat() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    let hard = HARD.lines().next().unwrap();
    writeln!(file, "{CLASSIC}\n{hard}\n{UNSOLVABLE}\n{UNSOLVABLE}").unwrap();
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_bench"))
        .arg(file.path())
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
    let table = String::from_utf8(output.stdout).unwrap();
    let row = table.lines().nth(1).unwrap();
    let (row, settled_by) = row.rsplit_once("  ").unwrap();
    assert_eq!(settled_by, "deduction 3, MiniSat 1");
    let [.., unsolvable, timeouts, reached] = Vec::from_iter(row.split_whitespace())[..] else {
        panic!("{table}")
    };
    assert_eq!([unsolvable, timeouts, reached], ["2", "0", "1"]);
}

#[test]
fn a_link_as_an_argument_is_not_taken_for_a_file() {
    for link in [
        "https://example.org/hard-12.html",
        "www.example.org",
        "example.com/a?b=1",
    ] {
        let run = run(&["solve", link], "");
        assert!(
            run.status == 2 && run.err.contains("this link"),
            "{}",
            run.err
        );
    }
}

const ODD_DOCUMENTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/fpuzzles-odd");

#[test]
fn odd_fpuzzles_documents_get_what_their_index_wants() {
    let index = std::fs::read_to_string(format!("{ODD_DOCUMENTS}/index.tsv")).unwrap();
    for row in index.lines().skip(1) {
        let [file, want, names, solution, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };

        let run = run(
            &[
                "check",
                "--format",
                "json",
                &format!("{ODD_DOCUMENTS}/{file}"),
            ],
            "",
        );
        let record = &run.json()[0];
        let is_named_in = |key: &str| {
            names
                .split('|')
                .any(|name| record[key].to_string().contains(name))
        };
        match want {
            "refuse" => assert!(run.status == 2 && is_named_in("message"), "{record}"),
            "warn" => assert!(is_named_in("notes"), "{record}"),
            _ => {
                assert_eq!(record["status"], want, "{record}");
                assert_eq!(record["solution"].to_string(), format!("[{solution}]"));
                assert_eq!(record.get("notes"), None);
            }
        }
    }
}

#[test]
fn rules_text_is_noted_only_when_the_puzzle_proves_not_unique() {
    for (givens, command, is_noted) in [
        (CLASSIC, "check", false),
        (CLASSIC, "count", false),
        ("1...............", "solve", false),
        ("1...............", "check", true),
        ("1...............", "count", true),
        (UNSOLVABLE, "solve", true),
        (UNSOLVABLE, "count", true),
    ] {
        let cell = |digit: &u16| json!({"value": digit, "given": *digit != 0});
        let puzzle = puzzle(givens);
        let cells: Vec<_> = puzzle.givens().digits().iter().map(cell).collect();
        let rows: Vec<_> = cells.chunks(puzzle.shape().size()).collect();
        let document = json!({"grid": rows, "ruleset": "Normal rules apply."});
        let run = run(&[command, "--format", "json"], &document.to_string());
        assert_eq!(
            run.json()[0]["notes"].is_array(),
            is_noted,
            "{command} {givens}"
        );
        assert_eq!(run.err.contains("rules text"), is_noted);
    }
}

#[test]
fn the_size_of_the_grid_as_a_box_is_explained() {
    let board = puzzle(CLASSIC).to_string();
    let rows = CLASSIC
        .as_bytes()
        .chunks(9)
        .map(String::from_utf8_lossy)
        .collect::<Vec<_>>()
        .join("\n");
    let six = format!("1{}", ".".repeat(35));
    let cases: [(&[&str], &str, &str); 6] = [
        (&["solve", "--box", "9x9"], CLASSIC, "3x3"),
        (&["solve", "--box", "9x9"], &board, "3x3"),
        (&["solve", "--box", "9x9"], &rows, "3x3"),
        (&["solve", "--box", "6x6"], &six, "2x3"),
        (&["solve", "--box", "25x25"], "", "5x5"),
        (&["generate", "--size", "9", "--box", "9x9"], "", "3x3"),
    ];
    for (arguments, input, meant) in cases {
        let result = run(arguments, input);
        assert_eq!(result.status, 2);
        assert!(
            result.err.contains("one box") && result.err.contains(&format!("--box {meant}")),
            "{input}: {}",
            result.err
        );
    }
}

#[test]
fn explain_and_rate_give_each_kind_of_puzzle_its_status() {
    for (call, input, word, status) in [
        (vec!["explain"], CLASSIC, "explained", 0),
        (vec!["explain"], "..1..4.....2.2..", "multiple", 1),
        (vec!["explain"], UNSOLVABLE, "unsolvable", 1),
        (
            vec!["explain", "--why", "r1c2=2"],
            "1...............",
            "possible",
            0,
        ),
        (vec!["explain", "--why", "r10c1=1"], CLASSIC, "invalid", 2),
        (vec!["rate"], CLASSIC, "rated", 0),
        (vec!["rate"], UNSOLVABLE, "unsolvable", 1),
    ] {
        let result = run(&[&call[..], &["--format", "json"]].concat(), input);
        assert_eq!(result.json()[0]["status"], word);
        assert_eq!(result.status, status);
    }
}

#[test]
fn explain_gives_a_hint_and_names_an_excluding_given() {
    assert_eq!(run(&["explain", "--steps", "1"], CLASSIC).lines().len(), 1);
    assert_eq!(
        run(&["explain", "--why", "r1c2=1"], "1...............").lines(),
        ["explained by the given r1c1=1, which r1c2 sees"]
    );
    assert_eq!(run(&["explain", "--why", "r1c2="], CLASSIC).status, 2);
    let why = |cell, puzzle| run(&["explain", "--why", cell], puzzle).lines().join("\n");
    assert_eq!(why("r1c2", CLASSIC), "explained by the given r1c2=3");
    assert!(why("r5c5", CLASSIC).contains("r5c5"));
    assert!(why("r1c2", "1...............").starts_with("multiple because one solution has r1c2="));
}
