//! The `serde` form. The literals here stand for data that users have kept: never change them.

use sudoku_sat::Board;

use super::*;

const GRID: &str = r#"{"version":1,"box":"4x1","rows":[[1,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,4]]}"#;
const PUZZLE: &str = concat!(
    r#"{"version":1,"box":"2x2","givens":[[1,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]],"#,
    r#""pencil_marks":[{"cell":"r1c2","digits":[2,3]}],"regions":[["r1c1","r1c2","r1c3","r2c1"]],"#,
    r#""rules":[{"kind":"cage","cells":[["r2c1","r2c2"]],"numbers":[7],"direction":null,"label":null},"#,
    r#"{"kind":"x-sum","cells":[["r4c2"]],"numbers":[5],"direction":"up","label":null},"#,
    r#"{"kind":"labelled","cells":[["r3c1"]],"numbers":[2],"direction":null,"label":"own"},"#,
    r#"{"kind":"count","cells":[["r3c1"]],"numbers":[2,1,3,0],"direction":null,"label":null},"#,
    r#"{"kind":"weighted-sum","cells":[["r3c2"]],"numbers":[-4,-1],"direction":null,"label":null}],"#,
    r#""about":[{"key":"title","text":"A \\\"B\\\""}]}"#
);
const POSTCARD: &[u8] = b"\x01\x032x2\x04\x04\x01\0\0\0\x04\0\0\0\0\x04\0\0\0\0\x04\0\0\0\0\
    \x01\x04r1c2\x02\x02\x03\x01\x01\x04\x04r1c1\x04r1c2\x04r1c3\x04r2c1\
    \x05\x04cage\x01\x02\x04r2c1\x04r2c2\x01\x0e\0\0\x05x-sum\x01\x01\x04r4c2\x01\x0a\x01\x02up\0\
    \x08labelled\x01\x01\x04r3c1\x01\x04\0\x01\x03own\x05count\x01\x01\x04r3c1\x04\x04\x02\x06\0\0\0\
    \x0cweighted-sum\x01\x01\x04r3c2\x02\x07\x01\0\0\
    \x01\x05title\x07A \\\"B\\\"";

#[test]
fn the_form_is_pinned() {
    let mut expected: Puzzle =
        r#"{"size":4,"title":"A \"B\"","grid":[[{"value":1,"given":true},{},{},{}],
        [{},{},{},{}],[{},{},{},{}],[{},{},{},{}]]}"#
            .parse()
            .unwrap();
    expected.restrict(Cell::new(0, 1), [2, 3]).unwrap();
    expected
        .set_regions(&[cells("r1c1 r1c2 r1c3 r2c1")])
        .unwrap();
    let cage = Rule::Cage {
        cells: cells("r2c1 r2c2"),
        sum: Some(7),
    };
    let count = Rule::Count {
        cells: cells("r3c1"),
        digits: vec![1, 3],
        counts: vec![0],
    };
    let sum = Rule::WeightedSum {
        terms: vec![(Cell::new(2, 1), -1)],
        total: -4,
    };
    let own = Rule::Labelled {
        label: "own".into(),
        parts: vec![count, sum],
        lines: vec![cells("r3c1")],
    };
    let expected = with_rules(expected, [cage, Rule::XSum(Edge::Bottom(1), 5), own]);
    assert_eq!(serde_json::to_string(&expected).unwrap(), PUZZLE);
    assert_eq!(serde_json::from_str::<Puzzle>(PUZZLE).unwrap(), expected);
    assert_eq!(postcard::to_allocvec(&expected).unwrap(), POSTCARD);
    assert_eq!(postcard::from_bytes::<Puzzle>(POSTCARD).unwrap(), expected);

    let grid: Grid = serde_json::from_str(GRID).unwrap();
    assert_eq!(grid.shape(), Shape::new(4, 1).unwrap());
    assert_eq!(grid[Cell::new(3, 3)], 4);
    assert_eq!(serde_json::to_string(&grid).unwrap(), GRID);
    let bytes = postcard::to_allocvec(&grid).unwrap();
    assert_eq!(postcard::from_bytes::<Grid>(&bytes).unwrap(), grid);
}

#[test]
fn every_rule_comes_back_under_its_name() {
    let mut rng = Rand32::new(11);
    for (rows, columns) in [(2, 2), (3, 2), (1, 5), (3, 3), (3, 4)].repeat(4) {
        let shape = Shape::new(rows, columns).unwrap();
        let mut original = random_puzzle(&mut rng, shape, 30);
        original.restrict(Cell::new(0, 0), []).unwrap();
        for kind in shuffled(&mut rng, 0..KINDS) {
            original
                .add_rule(random_rule(&mut rng, shape, kind))
                .unwrap();
        }
        let json = serde_json::to_value(&original).unwrap();
        assert_eq!(json["rules"][0]["kind"], original.rules()[0].kind().name());
        assert_eq!(serde_json::from_value::<Puzzle>(json).unwrap(), original);
        let bytes = postcard::to_allocvec(&original).unwrap();
        assert_eq!(postcard::from_bytes::<Puzzle>(&bytes).unwrap(), original);
    }
}

#[test]
fn what_is_unknown_or_does_not_fit_is_refused() {
    for (good, bad, reason) in [
        ("\"version\":1", "\"version\":2", "version 2"),
        ("\"about\"", "\"fog\":1,\"about\"", "unknown field"),
        ("2x2", "3x3", "row 1 has 4 cells"),
        ("[[1,", "[[5,", "cannot hold 5"),
        ("[2,3]", "[0]", "cannot hold 0"),
        ("r1c3", "r1c1", "in a region already"),
        ("cage", "fog", "rule 1: no known rule"),
        ("[7]", "[-7]", "rule 1: no known rule"),
        ("n\":null", "n\":\"up\"", "rule 1: no known rule"),
        ("l\":null", "l\":\"own\"", "rule 1: no known rule"),
        ("[2],", "[3],", "rule 3: fewer parts"),
        ("r4c2", "r3c2", "rule 2: no known rule"),
        ("r2c2", "r2c5", "outside"),
        ("title", "grid", "not a key"),
        ("A ", "A \\\"", "not escaped"),
    ] {
        let error = serde_json::from_str::<Puzzle>(&PUZZLE.replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(reason), "{bad}: {error}");
    }
}

#[test]
fn the_reader_does_not_take_a_stored_puzzle_for_its_givens() {
    let mut marked = puzzle(CLASSIC);
    marked.restrict(Cell::new(0, 2), [1, 2]).unwrap();
    for text in [serde_json::to_string(&marked).unwrap(), PUZZLE.into()] {
        let error = text.parse::<Puzzle>().unwrap_err();
        assert!(error.to_string().contains("serde"), "{error}");
    }
}

const BOARD_GRID: &str = concat!(
    r#"{"version":2,"board":{"rows":2,"columns":2,"values":[0,3],"free":true,"box":[1,2],"#,
    r#""grids":[],"gaps":["r1c2"],"layers":[{"name":"a","rows":1,"columns":1,"size":2}]},"#,
    r#""rows":[[4,0],[0,0],[1]]}"#
);
const BOARD_POSTCARD: &[u8] = b"\x02\x02\x02\0\x03\x01\x01\x01\x02\0\x01\x04r1c2\
    \x01\x01a\x01\x01\x02\x03\x02\x04\0\x02\0\0\x01\x01";

#[test]
fn the_form_of_other_boards_is_pinned() {
    let board = Board::free(2, 2, 0..=3)
        .and_then(|board| board.with_boxes(1, 2))
        .and_then(|board| board.with_gaps(&cells("r1c2")))
        .and_then(|board| board.with_layer("a", 1, 1, 2));
    let mut grid = Puzzle::new(board.unwrap()).givens().clone();
    grid.set(Cell::new(0, 0), 4).unwrap();
    grid.set("a:r1c1".parse().unwrap(), 1).unwrap();
    assert_eq!(serde_json::to_string(&grid).unwrap(), BOARD_GRID);
    assert_eq!(serde_json::from_str::<Grid>(BOARD_GRID).unwrap(), grid);
    assert_eq!(postcard::to_allocvec(&grid).unwrap(), BOARD_POSTCARD);
    assert_eq!(postcard::from_bytes::<Grid>(BOARD_POSTCARD).unwrap(), grid);
}

#[test]
fn every_sort_of_board_comes_back() -> Result<(), Error> {
    let overlapping = |shape, corners| Board::overlapping(shape, &cells(corners));
    let samurai = overlapping(Shape::CLASSIC, "r1c1 r1c13 r7c7 r13c1 r13c13")?;
    for board in [
        Board::new(3, 3, 1..=3)?,
        Board::new(4, 6, 1..=6)?.with_boxes(2, 3)?,
        Board::new(9, 9, 0..=8)?.with_boxes(3, 3)?,
        Board::free(9, 9, 1..=9)?,
        Board::from(Shape::new(4, 1)?).with_gaps(&cells("r2c2"))?,
        Board::from(Shape::CLASSIC)
            .with_layer("z", 2, 3, 2)?
            .with_layer("b", 1, 12, 9)?,
        overlapping(Shape::new(1, 5)?, "r1c1 r2c3")?,
        samurai.clone(),
        samurai
            .with_layer("a", 2, 2, 2)?
            .with_gaps(&cells("r8c8 a:r1c2"))?,
    ] {
        let last = board.cells().last().unwrap();
        let mut puzzle = Puzzle::new(board);
        puzzle.set_given(last, 2)?;
        puzzle.restrict(last, [2])?;
        puzzle.set_regions(&[cells("r1c1 r1c2")])?;
        puzzle.add_rule(Rule::Sum([Cell::new(0, 0), last], 3))?;
        puzzle.add_rule(Rule::XSum(Edge::Bottom(2), 3))?;
        // What follows a record must be left for its own reader.
        let both = (puzzle.givens().clone(), puzzle.clone());
        let json = serde_json::to_value(&both).unwrap();
        assert_eq!(json[1]["version"], 2);
        for text in [json[0].to_string(), json[1].to_string()] {
            let error = text.parse::<Puzzle>().unwrap_err();
            assert!(error.to_string().contains("serde"), "{error}");
        }
        assert_eq!(serde_json::from_value::<(_, _)>(json).unwrap(), both);
        let bytes = postcard::to_allocvec(&both).unwrap();
        assert_eq!(postcard::from_bytes::<(_, _)>(&bytes).unwrap(), both);
    }
    Ok(())
}

#[test]
fn a_board_that_makes_no_sense_is_refused() {
    for (good, bad, reason) in [
        ("n\":2", "n\":1", "version 1 has `box`"),
        ("n\":2", "n\":3", "version 3"),
        ("[0,3]", "[2,3]", "from 0 or from 1"),
        ("[1,2]", "[3,1]", "do not tile"),
        ("r1c2", "r3c2", "outside"),
        ("[],", "[\"r1c1\"],", "contradicts"),
        ("\"a\"", "\"a b\"", "not a layer's name"),
        ("[4,0]", "[4,1]", "is a gap"),
        ("[4,0]", "[4]", "the row at r1c1 has 1 cells"),
        (",[1]]", "]", "3 rows of digits"),
        ("[1]]", "[3]]", "cannot hold 3"),
    ] {
        let error = serde_json::from_str::<Grid>(&BOARD_GRID.replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(reason), "{bad}: {error}");
    }
}

#[test]
fn endless_nesting_is_refused() {
    let nest = r#"{"kind":"labelled","cells":[],"numbers":[1],"direction":null,"label":"a"},"#;
    let text = PUZZLE.replace(
        "\"rules\":[",
        &format!("\"rules\":[{}", nest.repeat(20_000)),
    );
    let error = serde_json::from_str::<Puzzle>(&text).unwrap_err();
    assert!(error.to_string().contains("too deeply"), "{error}");
}

#[test]
fn every_kind_and_a_stored_solution_come_back() {
    crate::catalogue::for_each_random_rule(5, 1, |puzzle, grids| {
        let mut original = puzzle.clone();
        original
            .set_stored_solution(grids.first().cloned())
            .unwrap();
        let bytes = postcard::to_allocvec(&original).unwrap();
        let copy: Puzzle = postcard::from_bytes(&bytes).unwrap();
        assert_eq!((&copy, copy.stored_solution()), (&original, grids.first()));
    });
}
