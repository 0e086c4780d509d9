//! Links as setters publish them, and ISS's notation where its meaning is easily missed.

use serde_json::{Value, json};
use sudoku_sat::{Count, Puzzle, Solver, View};

use crate::common::puzzle;

fn unpacked(link: &str) -> Value {
    let start = link
        .find("load=")
        .map_or_else(|| link.find("fpuz").unwrap() + 4, |at| at + 5);
    let payload = link[start..].replace("%2B", "+").replace("%2F", "/");
    let units = lz_str::decompress_from_base64(&payload).unwrap();
    serde_json::from_str(&String::from_utf16(&units).unwrap()).unwrap()
}

#[test]
fn our_sentences_go_into_a_link_and_are_known_again() {
    let original = puzzle("board 4x4; thermo r1c1 r1c2");
    let link = View::new(&original).to_fpuzzles().unwrap();
    assert!(
        unpacked(&link)["ruleset"]
            .as_str()
            .unwrap()
            .contains("Digits rise along")
    );
    assert_eq!(puzzle(&link), original);
}

#[test]
fn players_see_what_sudokupad_does_not_draw() {
    let original =
        puzzle("board 4x4; marks 1 2 r4c4; lockout r1c1 r1c2 r1c3; double-arrow r2c1 r2c2 r2c3");
    let link = View::new(&original).to_sudokupad().unwrap();
    let json = unpacked(&link);
    let drawn = ["line", "rectangle", "circle"].map(|key| json[key].as_array().unwrap().len());
    assert_eq!(drawn, [2, 2, 2]);
    assert_eq!(json["grid"][3][3]["centerPencilMarks"], json!([1, 2]));
    assert_eq!(puzzle(&link), original);
}

#[test]
fn drawings_go_back_to_their_editor_even_through_our_notation() {
    let mut document = json!({
        "size": 4,
        "grid": vec![vec![json!({}); 4]; 4],
        "text": [{"cells": ["R1C1"], "value": "hi", "fontC": "#FF0000"}],
        "fogofwar": ["R2C2"],
        "metadata": {"source": "a blog"},
    });
    document["grid"][1][2]["c"] = "#A8A8A8".into();
    let read = puzzle(&document.to_string());
    let link = View::new(&read).to_fpuzzles().unwrap();
    for key in ["text", "fogofwar", "metadata", "grid"] {
        assert_eq!(unpacked(&link)[key], document[key]);
    }
    let typed = puzzle(&View::new(&read).to_text());
    assert_eq!(View::new(&typed).to_fpuzzles().unwrap(), link);
}

#[test]
fn keen_gets_only_what_it_opens() {
    let link = |side: usize, target: u64| {
        let mut text = format!("board {side}x{side}; boxes none");
        text += &format!("\nkenken {target} x r1c1 r1c2");
        for at in 2..side * side {
            text += &format!("\nkenken 1 r{}c{}", at / side + 1, at % side + 1);
        }
        View::new(&puzzle(&text)).to_link()
    };
    assert!(link(9, 72).contains("keen"));
    assert!(!link(10, 72).contains("keen") && !link(9, 1 << 29).contains("keen"));
}

#[test]
fn iss_items_mean_what_they_mean_there() {
    let count = |text: &str| Solver::new().count(&puzzle(text), 1000).unwrap();
    // Three different values are not in a cage of a board with two.
    let either = ".Shape~1x3~2~Raw.Or.Cage~0~R1C1~R1C2~R1C3.~R1C1_1.End";
    assert_eq!(count(either), Count::Exactly(4));
    for refused in [
        ".Shape~4x4.Quad~R1C1~1.Quad~R1C1~2",
        ".Shape~4x4\n.AntiKing\nThermo~R1C1~R1C2",
    ] {
        assert!(refused.parse::<Puzzle>().is_err(), "{refused}");
    }
    // ISS refuses this cage in an alternative.
    let choice = puzzle("board 4x4; any-of; rellik 3 r1c1 r2c3; odd r1c1; end");
    assert!(!View::new(&choice).to_iss().unwrap().contains(".Rellik"));
    let wide = puzzle("board 12x12; x-sum 20 r11c1 right");
    assert!(View::new(&wide).to_iss().unwrap().contains(".XSum~R11~20~"));
    assert_eq!(puzzle(".Shape~12x12.XSum~Rb~20~"), wide);
}

#[cfg(feature = "cli")]
#[test]
fn a_link_has_its_title_and_only_a_unique_solution() {
    use crate::program::run;

    let flags = ["--title", "Monday", "--author", "Ann", "-f", "fpuzzles"];
    let link = |text| unpacked(run(&[&["solve"], &flags[..]].concat(), text).out.trim());
    let unique = link(".1....3..24.....");
    assert_eq!([&unique["title"], &unique["author"]], ["Monday", "Ann"]);
    assert_eq!(unique["solution"].as_array().unwrap().len(), 16);
    assert!(link("1...............")["solution"].is_null());
}
