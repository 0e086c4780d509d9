//! Opens the pages of `--format html` in headless Chromium. Without one on the PATH, the tests that
//! need it say that they are skipped.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];
const QUIET_FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];
const UNIQUE: &str = ".1....3..24.....";
const MULTIPLE: &str = "12..............";
const MARKUP: &str = "</h2></template><script>document.title='ran'</script><img src=x> &amp; \"é\"";

#[test]
fn keys_and_buttons_move_through_the_steps() {
    let explained: Value = serde_json::from_str(&run(&["explain", "-f", "json", UNIQUE])).unwrap();
    let steps = explained["steps"].as_array().unwrap();
    let script = r#"
        const one = (selector) => document.querySelector(selector);
        const press = (key) => () =>
            document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        const click = (selector) => () => one(selector).click();
        return [press("ArrowLeft"), press("ArrowRight"), click(".next"), click(".back"),
            press("End"), press("ArrowRight"), press("Home"), click("li:nth-child(4)")].map((act) => {
            act();
            const marks = Array.from(one(".board").querySelectorAll("text"), (t) => t.textContent);
            return [one(".counter").innerText, one(".now").innerText, marks.find((m) => m[0] == "=")];
        });"#;
    let Some(seen) = evaluate(&run(&["explain", "-f", "html", UNIQUE]), script) else {
        return;
    };
    let last = steps.len() - 1;
    for (turn, index) in [0, 1, 2, 1, last, last, 0, 3].into_iter().enumerate() {
        let step = &steps[index];
        let shown = &seen[turn];
        assert_eq!(shown[0], format!("Step {} of {}", index + 1, steps.len()));
        assert!(text(&shown[1]).starts_with(text(&step["text"])), "{shown}");
        assert!(text(&step["places"][0]).ends_with(text(&shown[2])));
    }
}

#[test]
fn the_steps_are_listed_without_the_script() {
    let page = run(&["explain", "-f", "html", UNIQUE]);
    let (without_script, _) = page.split_once("<script>").unwrap();
    let Some(seen) = evaluate(without_script, "return document.body.innerText;") else {
        return;
    };
    for sentence in run(&["explain", UNIQUE]).lines() {
        assert!(text(&seen).contains(sentence), "{sentence}");
    }
    assert!(!text(&seen).contains("Next"));
}

#[test]
fn markup_in_a_title_stays_text() {
    let mut puzzle = empty_fpuzzle();
    for key in ["title", "author", "ruleset"] {
        puzzle[key] = json!(MARKUP);
    }
    let script = r#"return [document.title, document.images.length,
        ...["cite", "small", ".rules"].map((name) => document.querySelector(name).innerText)];"#;
    for command in ["convert", "explain"] {
        let page = run(&[command, "-f", "html", &puzzle.to_string()]);
        let Some(seen) = evaluate(&page, script) else {
            return;
        };
        let byline = format!("by {MARKUP}");
        assert_eq!(seen, json!(["Sudoku", 0, MARKUP, byline, MARKUP]));
    }
}

#[test]
fn a_booklet_prints_on_as_many_pages_as_it_should() {
    // Seven puzzles, and two pages of solutions.
    for (per_page, paper, pages) in [
        ("1", "A4", 9),
        ("2", "letter", 6),
        ("4", "A4", 4),
        ("6", "letter", 4),
    ] {
        let page = run(&[
            "generate",
            "-n7",
            "--seed=1",
            "-fhtml",
            "--per-page",
            per_page,
        ]);
        let folder = tempfile::tempdir().unwrap();
        let pdf = folder.path().join("booklet.pdf");
        let sized = format!("{page}<style>@page {{ size: {paper}; }}</style>");
        let action = format!("--print-to-pdf={}", pdf.display());
        if browse(&sized, folder.path(), &action).is_none() {
            return;
        }
        let bytes = std::fs::read(pdf).unwrap();
        let content = String::from_utf8_lossy(&bytes);
        let count = content.matches("/Type /Page\n").count();
        assert_eq!(count, pages, "{per_page} a page on {paper}");
    }
}

#[test]
fn a_booklet_is_one_page_whatever_the_threads() {
    let booklet = |jobs| run(&["generate", "-n30", "--size=4", "--seed=1", "-fhtml", jobs]);
    let page = booklet("-j1");
    assert_eq!(page, booklet("-j4"));
    assert_eq!(page.matches("<html").count(), 1);
    assert_eq!(page.matches("hardest").count(), 30);
    assert!(page.find("Puzzle 30").unwrap() < page.find("Solution 1").unwrap());
}

#[test]
fn a_bad_puzzle_keeps_its_number_and_has_no_solution() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("puzzles.txt");
    std::fs::write(&file, [UNIQUE, &UNIQUE[1..], MULTIPLE, UNIQUE].join("\n")).unwrap();
    let page = run(&["convert", "-f", "html", file.to_str().unwrap()]);
    assert!(page.contains("Puzzle 2</h2><p class=\"verdict\">invalid"));
    assert!(page.contains("Puzzle 3</h2><p class=\"rating\">has more than one solution"));
    let has_solution = [1, 2, 3, 4].map(|number| page.contains(&format!("Solution {number}")));
    assert_eq!(has_solution, [true, false, false, true]);
}

#[test]
fn check_shows_its_reason_with_the_picture() {
    let page = run(&["check", "-f", "html", MULTIPLE]);
    assert!(page.contains(run(&["check", MULTIPLE]).trim()));
    assert_eq!(page.matches("<svg").count(), 1);
}

#[test]
fn two_indexers_on_one_cell_each_shade_half() {
    let mut puzzle = empty_fpuzzle();
    puzzle["rowindexer"] = json!([{"cells": ["R1C1"]}]);
    puzzle["columnindexer"] = json!([{"cells": ["R1C1"]}]);
    let picture = run(&["convert", "-f", "svg", &puzzle.to_string()]);
    assert!(picture.contains(r##"x="0" y="0" width="30" height="60" fill="#D9ECFA""##));
    assert!(picture.contains(r##"x="30" y="0" width="30" height="60" fill="#FBE3CF""##));
}

fn empty_fpuzzle() -> Value {
    json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4]})
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn run(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_sudoku-sat"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(!output.stdout.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// What the body of a function returns when it runs at the end of the page.
fn evaluate(page: &str, script: &str) -> Option<Value> {
    let probed = format!(
        "{page}<script>const seen = JSON.stringify((() => {{ {script} }})());
        document.documentElement.innerHTML = '<body><xmp></xmp>';
        document.querySelector('xmp').textContent = seen;</script>"
    );
    let folder = tempfile::tempdir().unwrap();
    let dom = browse(&probed, folder.path(), "--dump-dom")?;
    let (_, rest) = dom.split_once("<xmp>").unwrap();
    let (seen, _) = rest.split_once("</xmp>").unwrap();
    Some(serde_json::from_str(seen).expect("the script ran to its end"))
}

/// The browser's standard output, or `None` if there is no browser.
fn browse(page: &str, folder: &Path, action: &str) -> Option<String> {
    let file = folder.join("page.html");
    std::fs::write(&file, page).unwrap();
    for name in BROWSERS {
        let mut command = Command::new(name);
        command.args(QUIET_FLAGS).stdin(Stdio::null());
        if is_owned_by_root(&file) {
            command.arg("--no-sandbox");
        }
        command.arg(format!("--user-data-dir={}/profile", folder.display()));
        command
            .arg(action)
            .arg(format!("file://{}", file.display()));
        let output = match command.output() {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => continue,
            output => output.unwrap(),
        };
        assert!(output.status.success(), "{output:?}");
        return Some(String::from_utf8(output.stdout).unwrap());
    }
    // The harness would swallow `eprintln!` from a test that passes.
    let _ = writeln!(std::io::stderr(), "skipped: no chromium on the PATH");
    None
}

/// Chromium refuses to start its sandbox as root.
#[cfg(unix)]
fn is_owned_by_root(file: &Path) -> bool {
    std::os::unix::fs::MetadataExt::uid(&file.metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_owned_by_root(_: &Path) -> bool {
    false
}
