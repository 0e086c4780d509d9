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
const PHONE: (u32, u32) = (390, 664);
const PHONE_ON_ITS_SIDE: (u32, u32) = (844, 340);
const DESKTOP: (u32, u32) = (1280, 800);
/// What the scripts of the tests can call.
const HELPERS: &str = r#"
    const one = (selector) => document.querySelector(selector);
    const all = (selector) => Array.from(document.querySelectorAll(selector));
    const press = (key, target = document.body) =>
        target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
    const texts = () => all(".board text").filter((text) => !text.closest("[display]"));
    const pixels = (text) => text.getAttribute("font-size") * text.getScreenCTM().d;
    const isInSight = (node) => {
        const box = node.getBoundingClientRect();
        return box.top > -1 && box.left > -1 && box.bottom < innerHeight + 1 && box.right < innerWidth + 1;
    };"#;
const MARKUP: &str = "</h2></template><script>document.title='ran'</script><img src=x> &amp; \"é\"";

#[test]
fn keys_and_buttons_move_through_the_steps() {
    let explained: Value = serde_json::from_str(&run(&["explain", "-f", "json", UNIQUE])).unwrap();
    let steps = explained["steps"].as_array().unwrap();
    let script = r#"
        const key = (name) => () => press(name);
        const click = (selector) => () => one(selector).click();
        return [key("ArrowLeft"), key("ArrowRight"), click(".next"), click(".back"),
            () => ["End", "ArrowRight", "ArrowLeft"].forEach((name) => press(name)),
            key("Home"), click("li:nth-child(4)")].map((act) => {
            act();
            const marks = texts().map((text) => text.textContent);
            return [one(".counter").innerText, one(".now").innerText, marks.find((m) => m[0] == "=")];
        });"#;
    let Some(seen) = evaluate(&run(&["explain", "-f", "html", UNIQUE]), script) else {
        return;
    };
    let last = steps.len() - 1;
    for (turn, index) in [0, 1, 2, 1, last, 0, 3].into_iter().enumerate() {
        let step = &steps[index];
        let shown = &seen[turn];
        assert_eq!(shown[0], format!("Step {} of {}", index + 1, steps.len()));
        assert!(text(&shown[1]).starts_with(text(&step["text"])), "{shown}");
        assert!(text(&step["places"][0]).ends_with(text(&shown[2])));
    }
}

#[test]
fn the_last_frame_is_the_finished_board() {
    let script = r#"press("End");
        const digits = texts().filter((text) => text.getAttribute("font-size") > 30);
        return [one(".now").innerText, digits.map((text) => text.textContent).join("")];"#;
    let Some(seen) = evaluate(&run(&["explain", "-fhtml", UNIQUE]), script) else {
        return;
    };
    assert_eq!(
        seen,
        json!(["The board is finished.", run(&["solve", UNIQUE]).trim()])
    );
}

#[test]
fn each_frame_shows_what_the_picture_of_its_step_shows() {
    let killer = run(&["generate", "--kind=killer", "--size=6", "--seed=1"]);
    let mut page = run(&["explain", "-fhtml", killer.trim()]);
    page += &format!(
        "<div hidden>{}</div>",
        run(&["explain", "-fsvg", killer.trim()])
    );
    // The caption lies under the board, and the paper's height depends on it.
    let script = r#"
        const parts = (svg) => Array.from(svg.querySelectorAll("text, rect, path, circle")).slice(1)
            .filter((part) => !part.closest("[display]") && !(part.getAttribute("y") > 360))
            .map((part) => part.outerHTML).sort().join();
        return all("div[hidden] > svg").map((picture) => {
            const isSame = parts(picture) == parts(one(".board svg"));
            press("ArrowRight");
            return isSame;
        });"#;
    let Some(seen) = evaluate(&page, script) else {
        return;
    };
    assert_eq!(
        seen,
        json!(vec![true; run(&["explain", killer.trim()]).lines().count()])
    );
}

#[test]
fn keys_go_to_the_puzzle_last_clicked_and_the_address_keeps_its_step() {
    let page = run(&["explain", "-fhtml", UNIQUE, UNIQUE]);
    let script = r#"
        all(".walk")[1].querySelector("li:nth-child(2)").click();
        scrollTo(0, 0);
        press("ArrowRight");
        press("ArrowRight", document.body.appendChild(document.createElement("input")));
        return [...all(".counter").map((counter) => counter.innerText.slice(0, 6)), location.hash];"#;
    let Some(seen) = evaluate_in(DESKTOP, &page, script) else {
        return;
    };
    assert_eq!(seen, json!(["Step 1", "Step 3", "#step2=3"]));

    let reloaded = page.replace(
        "<body>",
        "<body><script>history.replaceState(null, '', '#step2=3')</script>",
    );
    let script = r#"return all(".counter").map((counter) => counter.innerText.slice(0, 6));"#;
    assert_eq!(
        evaluate(&reloaded, script).unwrap(),
        json!(["Step 1", "Step 3"])
    );
}

#[test]
fn a_walk_that_is_added_later_can_be_started() {
    let page = run(&["explain", "-fhtml", UNIQUE])
        .replace("<body>", "<body><template>")
        .replace("<script>", "</template><script>");
    let script = r#"
        document.body.append(one("template").content);
        const walk = one(".walk");
        startWalk(walk);
        const isTaken = () => !press("ArrowRight");
        const seen = [isTaken(), one(".counter").innerText.slice(0, 6), location.hash];
        walk.remove();
        return [...seen, isTaken()];"#;
    let Some(seen) = evaluate(&page, script) else {
        return;
    };
    assert_eq!(seen, json!([true, "Step 2", "", false]));
}

#[test]
fn the_board_and_buttons_stay_in_sight_and_candidates_can_be_read() {
    let script = r#"
        one("li:nth-child(20)").scrollIntoView();
        one("li:nth-child(20)").click();
        const acted = texts().find((text) => /^[-=]/.test(text.textContent));
        return [[one(".board"), one(".next"), acted].every(isInSight),
            document.documentElement.scrollWidth <= innerWidth, Math.min(...texts().map(pixels))];"#;
    for wish in ["--kind=classic", "--kind=killer", "--size=16"] {
        let puzzle = run(&["generate", wish, "--difficulty=easy", "--seed=1"]);
        let page = run(&["explain", "-fhtml", puzzle.trim()]);
        for window in [PHONE, PHONE_ON_ITS_SIDE, DESKTOP] {
            let Some(seen) = evaluate_in(window, &page, script) else {
                return;
            };
            let is_legible = seen[2].as_f64().unwrap() >= 9.0;
            assert!(
                seen[0] == true && seen[1] == true && is_legible,
                "{wish} in {window:?}: {seen}"
            );
        }
    }
}

#[test]
fn long_rules_leave_the_controls_on_a_phone() {
    let page = run(&["explain", "-fhtml", &wordy_fpuzzle()]);
    let Some(seen) = evaluate_in(PHONE, &page, "return isInSight(one('.next'));") else {
        return;
    };
    assert_eq!(seen, true);
}

#[test]
fn steps_are_in_the_symbols_of_the_puzzle() {
    let explain = |format| run(&["explain", "--symbols=A-D", format, ".A....C..BD....."]);
    let sentence = "in box 1, the B can only go in r2c1";
    assert!(explain("-fline").contains(sentence));
    assert!(explain("-fgrid").contains("=B"));
    let page = explain("-fhtml");
    for words in [sentence, ">=B<", "B in r2c1", "B in box 1"] {
        assert!(page.contains(words), "{words}");
    }
}

#[test]
fn an_implied_sum_outlines_its_houses_and_tints_only_the_cells_left_over() {
    let killer = run(&["generate", "--kind=killer", "--difficulty=hard", "--seed=1"]);
    let pictures = run(&["explain", "-fsvg", killer.trim()]);
    let picture = pictures
        .lines()
        .find(|one| one.contains(">Innies"))
        .unwrap();
    assert!((1..=4).contains(&picture.matches(r##"fill="#fff5cc""##).count()));
    assert!(picture.contains(r##"stroke="#7b2cbf" stroke-width="4.8""##));
    assert!(!picture.contains(">*") && !picture.contains(r##"stroke="#c62828""##));
}

#[test]
fn a_step_numbers_the_regions_of_a_jigsaw() {
    let jigsaw = run(&["generate", "--kind=jigsaw", "--size=6", "--seed=1"]);
    let picture = run(&["explain", "-fsvg", "--steps=1", jigsaw.trim()]);
    for number in 1..=6 {
        assert!(
            picture.contains(&format!("fill=\"#FFFFFF\">{number}<")),
            "{number}"
        );
    }
}

#[test]
fn why_states_its_question() {
    let page = run(&["explain", "-fhtml", "--why=r1c1=4", UNIQUE]);
    assert!(page.contains("Why can r1c1 not be 4?"));
}

#[test]
fn a_page_of_steps_holds_one_board() {
    let puzzle = run(&["generate", "--size=16", "--difficulty=easy", "--seed=1"]);
    let [page, pictures] =
        ["-fhtml", "-fsvg"].map(|format| run(&["explain", format, puzzle.trim()]));
    assert_eq!(page.matches("<svg").count(), 1);
    assert!(page.len() < pictures.len() / 20, "{} bytes", page.len());
}

#[test]
fn long_rules_move_to_the_back_of_a_booklet() {
    let puzzle = wordy_fpuzzle();
    let mut arguments = vec!["solve", "-fhtml", "--per-page=6", "--title=<Winter>"];
    arguments.extend([puzzle.as_str(); 6]);
    let page = run(&arguments);
    assert!(page.contains("<b>&lt;Winter&gt;</b><span>Page 2</span>"));
    assert!(page.find("Puzzle 6").unwrap() < page.find("Rules of puzzle 1").unwrap());
    let Some(count) = printed_pages(&page, "letter") else {
        return;
    };
    assert_eq!(count, page.matches("<header>").count());
}

#[test]
fn cage_sums_can_be_read_at_six_a_page() {
    let page = run(&[
        "generate",
        "--kind=killer",
        "--seed=1",
        "-fhtml",
        "--per-page=6",
    ]);
    assert!(page.contains("The digits of a cage differ"));
    let script = "return Math.min(...texts().map(pixels)) * 72 / 96;";
    let Some(points) = evaluate_in(DESKTOP, &page, script) else {
        return;
    };
    assert!(points.as_f64().unwrap() >= 6.0, "{points} pt");
}

#[test]
fn clues_on_one_spot_stand_apart() {
    let mut puzzle = empty_fpuzzle();
    puzzle["killercage"] = json!([
        {"cells": ["R1C1", "R1C2"], "value": "3"}, {"cells": ["R1C1", "R2C1"], "value": "4"}]);
    puzzle["sandwichsum"] = json!([{"cell": "R0C2", "value": "0"}]);
    puzzle["xsum"] = json!([{"cell": "R0C2", "value": "6"}]);
    puzzle["xv"] = json!([{"cells": ["R3C1", "R3C2"], "value": "V"}]);
    puzzle["difference"] = json!([{"cells": ["R3C1", "R3C2"]}]);
    let picture = run(&["convert", "-fsvg", &puzzle.to_string()]);
    let script = r#"
        const middle = (node) => {
            const box = node.getBBox();
            return [box.x + box.width / 2, box.y + box.height / 2];
        };
        const spots = all("text, circle[r='7.2']").map(middle);
        const distances = spots.flatMap(([x, y], index) =>
            spots.slice(0, index).map((other) => Math.hypot(x - other[0], y - other[1])));
        return [spots.length, Math.min(...distances) > 15];"#;
    let Some(seen) = evaluate(&picture, script) else {
        return;
    };
    assert_eq!(seen, json!([6, true]));
}

#[test]
fn check_frames_the_givens_of_a_clash_and_has_a_key() {
    let picture = run(&["check", "-fsvg", "12.....3......3."]);
    // Three givens, and the sample in the key.
    assert_eq!(picture.matches(r##"stroke="#c62828""##).count(), 4);
    assert!(picture.contains(">cell in question<"));
    assert_eq!(
        picture.matches(">4</text>").count(),
        2,
        "row 4 and column 4"
    );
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
        let Some(count) = printed_pages(&page, paper) else {
            return;
        };
        assert_eq!(count, pages, "{per_page} a page on {paper}");
    }
}

#[test]
fn a_booklet_is_one_page_whatever_the_threads() {
    let booklet = |jobs| run(&["generate", "-n30", "--size=4", "--seed=1", "-fhtml", jobs]);
    let page = booklet("-j1");
    assert_eq!(page, booklet("-j4"));
    assert_eq!(page.matches("<html").count(), 1);
    assert_eq!(page.matches(">Easy<").count(), 30);
    assert!(page.find("Puzzle 30").unwrap() < page.find("Solution 1").unwrap());
}

#[test]
fn a_bad_puzzle_keeps_its_number_and_has_no_solution() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("puzzles.txt");
    std::fs::write(&file, [UNIQUE, &UNIQUE[1..], MULTIPLE, UNIQUE].join("\n")).unwrap();
    let page = run(&["convert", "-f", "html", file.to_str().unwrap()]);
    assert!(page.contains("Puzzle 2</h2><p class=\"verdict\">invalid"));
    assert!(page.contains("Puzzle 3 <span class=\"rating\">has more than one solution"));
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

fn wordy_fpuzzle() -> String {
    let mut puzzle = empty_fpuzzle();
    for (index, digit) in UNIQUE.chars().enumerate() {
        if let Some(value) = digit.to_digit(10) {
            puzzle["grid"][index / 4][index % 4] = json!({"value": value, "given": true});
        }
    }
    puzzle["ruleset"] = json!("Normal sudoku rules apply, as they always do. ".repeat(40));
    puzzle.to_string()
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

fn printed_pages(page: &str, paper: &str) -> Option<usize> {
    let folder = tempfile::tempdir().unwrap();
    let pdf = folder.path().join("booklet.pdf");
    let sized = format!("{page}<style>@page {{ size: {paper}; }}</style>");
    browse(
        &sized,
        folder.path(),
        &format!("--print-to-pdf={}", pdf.display()),
    )?;
    let bytes = std::fs::read(pdf).unwrap();
    Some(
        String::from_utf8_lossy(&bytes)
            .matches("/Type /Page\n")
            .count(),
    )
}

fn evaluate(page: &str, script: &str) -> Option<Value> {
    evaluate_in(DESKTOP, page, script)
}

/// What the body of a function returns when it runs at the end of the page. The page is in a
/// frame, since Chromium's window cannot be as narrow as a phone.
fn evaluate_in((width, height): (u32, u32), page: &str, script: &str) -> Option<Value> {
    let folder = tempfile::tempdir().unwrap();
    let probe = format!("<script>function probe() {{ {HELPERS} {script} }}</script>");
    std::fs::write(folder.path().join("framed.html"), format!("{page}{probe}")).unwrap();
    let frame = format!(
        "<iframe src=framed.html width={width} height={height}></iframe><xmp></xmp><script>
        onload = () => document.querySelector('xmp').textContent = JSON.stringify(frames[0].probe());
        </script>"
    );
    let dom = browse(&frame, folder.path(), "--dump-dom")?;
    let (_, rest) = dom.split_once("<xmp>").unwrap();
    let (seen, _) = rest.split_once("</xmp>").unwrap();
    Some(serde_json::from_str(seen).expect("the script ran to its end"))
}

/// The browser's standard output, or `None` if there is no browser.
fn browse(page: &str, folder: &Path, action: &str) -> Option<String> {
    let file = folder.join("page.html");
    std::fs::write(&file, page).unwrap();
    let mut command = chromium(folder)?;
    // A frame of our own may be read.
    command.args(["--allow-file-access-from-files", action]);
    command.arg(format!("file://{}", file.display()));
    let output = command.stdin(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    Some(String::from_utf8(output.stdout).unwrap())
}

/// A browser that keeps its profile in the folder, or `None` if there is no browser.
pub fn chromium(folder: &Path) -> Option<Command> {
    let is_there = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    if let Some(name) = BROWSERS.into_iter().find(is_there) {
        let mut command = Command::new(name);
        // As on a phone, scroll bars take no room.
        command.args(QUIET_FLAGS).arg("--hide-scrollbars");
        if is_owned_by_root(folder) {
            command.arg("--no-sandbox");
        }
        command.arg(format!("--user-data-dir={}/profile", folder.display()));
        return Some(command);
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
