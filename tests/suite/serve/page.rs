//! The jobs that people do on the page. Without Chromium, these tests say that they are skipped.

use serde_json::json;

use super::tab::Tab;
use super::{Server, slow_check};

const DESKTOP: (u32, u32) = (1280, 800);
const PHONE: (u32, u32) = (390, 844);
/// Its r1c1 is 3.
const SMALL: &str = ".1....3..24.....";

fn open(server: &Server, screen: (u32, u32), text: &str) -> Option<Tab> {
    let mut tab = Tab::open(&format!("http://{}/", server.address), screen)?;
    tab.wait_for_text("#outcome", "Unique");
    tab.fill("#text", text);
    tab.wait_for("document.querySelectorAll('#cells button').length != 81");
    Some(tab)
}

fn cell(name: &str) -> String {
    format!("[aria-label^='{name} ']")
}

#[test]
fn a_setter_types_givens_and_sees_the_verdict() {
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, DESKTOP, ".Shape~4x4") else {
        return;
    };
    tab.wait_for_text("#outcome", "multiple");
    tab.click(&cell("r1c2"));
    let [down, left, right] = ["ArrowDown", "ArrowLeft", "ArrowRight"];
    tab.press(&["1", down, right, "3", down, "4", left, "2"]);
    tab.wait_for_text("#outcome", "Unique");
    assert_eq!(
        tab.evaluate("document.activeElement.ariaLabel"),
        "r3c2 given 2"
    );

    tab.press(&[left, "4"]);
    tab.wait_for_text("#outcome", "the givens r3c1 and r3c3 clash");
    tab.wait_for_text("#remarks", "It has a solution without");
    tab.reload();
    tab.wait_for_text("#outcome", "clash");
    tab.click("#undo");
    tab.wait_for_text("#outcome", "Unique");
    tab.click("#rate");
    tab.wait_for_text("#outcome", "easy: effort");

    tab.fill("#text", ".Shape~4x4\n.Cage~x");
    tab.wait_for_text("#error", "line 2");
    assert_eq!(tab.evaluate("one('#text').value"), ".Shape~4x4\n.Cage~x");
    tab.click("#generate");
    tab.wait_for_text("#outcome", "Unique");
    assert_eq!(tab.evaluate("one('#error').textContent"), "");

    for index in 1..tab.evaluate("one('#example').length").as_u64().unwrap() {
        let name = tab.evaluate(&format!(
            "one('#outcome').textContent = '';
            one('#example').selectedIndex = {index};
            const name = one('#example').value;
            one('#example').dispatchEvent(new Event('change'));
            name"
        ));
        let verdict = match name.as_str().unwrap() {
            name if name.contains("Empty") => "multiple",
            name if name.contains("no solution") => "unsolvable",
            _ => "Unique",
        };
        tab.wait_for_text("#outcome", verdict);
    }
}

#[test]
fn a_player_on_a_phone_gets_help_and_loses_nothing() {
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, PHONE, SMALL) else {
        return;
    };
    let key = |digit: u8| format!("#keypad :nth-child({digit})");
    let choice = |value: &str| format!("label:has([value={value}])");
    for selector in [choice("play"), cell("r1c1"), key(1)] {
        tab.click(&selector);
    }
    tab.wait_for_text("#outcome", "it breaks row 1");
    for selector in [key(2), "#mistakes".into()] {
        tab.click(&selector);
    }
    tab.wait_for_text("#outcome", "r1c1 is not 2");
    assert_eq!(tab.evaluate("one('.faulty').ariaLabel"), "r1c1 2");
    for selector in ["#erase".into(), choice("mark"), key(3), key(4)] {
        tab.click(&selector);
    }
    tab.reload();
    tab.wait_for("one('.marks').ariaLabel == 'r1c1 3 or 4'");
    assert_eq!(
        tab.evaluate("document.documentElement.scrollWidth <= innerWidth"),
        true
    );

    tab.click("#nudge");
    tab.wait_for_text("#outcome", "look at");
    tab.click("#hint");
    tab.wait_for_text("#steps", "can only");
    tab.press(&["Escape"]);
    for selector in [choice("why"), cell("r1c1"), key(4)] {
        tab.click(&selector);
    }
    tab.wait_for_text("#steps", "not 4.");
    tab.click("#close");
    tab.click("#explain");
    tab.wait_for_text("#steps .counter", "Step 1 of");
    tab.press(&["ArrowRight"]);
    tab.wait_for_text("#steps .counter", "Step 2 of");
    tab.reload();
    tab.wait_for_text("#steps .counter", "Step 2 of");
}

#[test]
fn text_stays_text_and_a_slow_question_can_be_stopped() {
    let markup = "<img src=x onerror=\"document.title='ran'\"></svg></textarea>";
    let grid = vec![vec![json!({}); 4]; 4];
    let puzzle = json!({"size": 4, "grid": grid, "title": markup, "ruleset": markup});
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, DESKTOP, &puzzle.to_string()) else {
        return;
    };
    let seen = "[document.images.length, one('#title').textContent, one('#rules').textContent]";
    assert_eq!(tab.evaluate(seen), json!([0, markup, markup]));

    tab.fill("#text", slow_check("")["text"].as_str().unwrap());
    tab.wait_for("!one('#busy').hidden && one('#elapsed').textContent == '2 s'");
    tab.click("#stop");
    tab.wait_for_text("#answer", "Stopped");
    assert_eq!(tab.evaluate("one('#busy').hidden"), true);
}

#[test]
fn nothing_of_the_old_puzzle_counts_while_a_new_one_is_read() {
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, DESKTOP, SMALL) else {
        return;
    };
    tab.wait_for_text("#outcome", "Unique");
    tab.evaluate("window.fetch = () => new Promise(() => {})");
    tab.fill("#text", ".Shape~6x6");
    assert_eq!(tab.evaluate("one('#outcome').textContent"), "");
    tab.wait_for("one('#board').matches('.stale') && one('#copy-link').disabled");
}

#[test]
fn a_reload_keeps_this_tab_and_the_history_that_fits() {
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, DESKTOP, SMALL) else {
        return;
    };
    tab.wait_for_text("#outcome", "Unique");
    // This is what another tab does.
    tab.evaluate(
        "const state = JSON.parse(localStorage['sudoku-sat']);
        state.source.text = '.Shape~6x6';
        localStorage['sudoku-sat'] = JSON.stringify(state)",
    );
    tab.reload();
    tab.wait_for(&format!("one('#text').value == {SMALL:?}"));

    // Each change stores the text once more.
    tab.evaluate(
        "one('#text').value += '\\n#' + ' '.repeat(200_000);
        for (let change = 0; change < 40; change++) one('#flags').dispatchEvent(new Event('input'))",
    );
    tab.reload();
    tab.wait_for_text("#outcome", "Unique");
    assert_eq!(tab.evaluate("one('#undo').disabled"), false);
}

#[test]
fn a_half_typed_number_does_not_land_in_the_next_puzzle() {
    let server = Server::start(&[]);
    let Some(mut tab) = open(&server, DESKTOP, ".Shape~16x16") else {
        return;
    };
    tab.click(&cell("r1c1"));
    tab.press(&["1"]);
    tab.fill("#text", ".Shape~4x4");
    tab.wait_for("document.querySelectorAll('#cells button').length == 16");
    tab.wait_for_text("#outcome", "multiple");
    assert_eq!(tab.evaluate("one('#text').value"), ".Shape~4x4");
}
