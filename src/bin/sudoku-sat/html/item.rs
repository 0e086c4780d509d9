//! The markup of one record, before it is numbered, and the pieces that booklets and reports share.

use sudoku_sat::Puzzle;

/// Every field is markup, with the user's text already escaped.
#[derive(Default)]
pub struct Item {
    /// What follows the number in the heading.
    pub title: String,
    pub body: String,
    /// The lines that a booklet puts above the body, or on a later page if they are too many.
    pub rules: Vec<String>,
    /// What goes at the back of a booklet.
    pub solution: Option<String>,
}

impl Item {
    /// Starts with the puzzle's title and author.
    pub fn about(puzzle: &Puzzle) -> Self {
        let mut title = String::new();
        if let Some(text) = written(puzzle, "title") {
            title += &format!(" <cite>{}</cite>", escape(&text));
        }
        if let Some(text) = written(puzzle, "author") {
            title += &format!(" <small>by {}</small>", escape(&text));
        }
        Self {
            title,
            ..Self::default()
        }
    }

    pub fn bytes(&self) -> usize {
        let rules: usize = self.rules.iter().map(String::len).sum();
        self.title.len() + self.body.len() + rules + self.solution.as_ref().map_or(0, String::len)
    }

    /// Holds the place of a puzzle that could not be read.
    pub fn unreadable(message: &str) -> Self {
        Self {
            body: paragraph("verdict", &format!("invalid: {message}")),
            ..Self::default()
        }
    }
}

/// The rules in the setter's own words.
pub fn written_rules(puzzle: &Puzzle) -> Option<String> {
    Some(written(puzzle, "ruleset")?.trim().to_owned())
}

fn written(puzzle: &Puzzle, key: &str) -> Option<String> {
    puzzle.about(key).filter(|text| !text.trim().is_empty())
}

pub fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>", escape(text))
}

pub fn framed(svg: &str) -> String {
    format!("<div class=\"board\">{svg}</div>")
}

/// The page may be written to a terminal, so control characters go too.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ if character.is_control() && character != '\n' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
