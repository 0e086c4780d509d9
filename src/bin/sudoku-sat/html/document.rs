//! The page around the items. It is written as they arrive; only a booklet's solutions wait.

use super::item::Item;

const COMMON_STYLE: &str = include_str!("common.css");
const BOOKLET_STYLE: &str = include_str!("booklet.css");
const REPORT_STYLE: &str = include_str!("report.css");
const STEPS_SCRIPT: &str = include_str!("steps.js");
const SOLUTIONS_PER_PAGE: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum WebPageKind {
    /// Puzzles on sheets for printing, with the solutions at the back.
    Booklet,
    /// One answer under another.
    Report,
}

pub struct WebPage {
    layout: WebPageKind,
    per_page: usize,
    items_written: usize,
    solutions: Vec<String>,
}

impl WebPage {
    pub fn new(layout: WebPageKind, per_page: usize) -> Self {
        Self {
            layout,
            per_page,
            items_written: 0,
            solutions: Vec::new(),
        }
    }

    /// The text that these items add to the page.
    pub fn add(&mut self, items: &[Item]) -> String {
        let mut text = String::new();
        for item in items {
            if self.items_written == 0 {
                text += &self.head();
            }
            if self.layout == WebPageKind::Booklet {
                text += &sheet_break(self.items_written, self.per_page, "puzzles");
            }
            self.items_written += 1;
            let number = self.items_written;
            let noun = match self.layout {
                WebPageKind::Booklet => "Puzzle",
                WebPageKind::Report => "No.",
            };
            text += &article(&format!("{noun} {number}{}", item.title), &item.body);
            if let Some(solution) = &item.solution {
                self.solutions
                    .push(article(&format!("Solution {number}"), solution));
            }
        }
        text
    }

    /// The rest of the page.
    pub fn finish(self) -> String {
        let mut text = String::new();
        if self.items_written == 0 {
            text = self.head() + "<p>No puzzles.</p>\n";
        } else if self.layout == WebPageKind::Report {
            text = format!("<script>\n{STEPS_SCRIPT}</script>\n");
        } else {
            text += "</section>\n";
        }
        for (index, solution) in self.solutions.iter().enumerate() {
            text += &sheet_break(index, SOLUTIONS_PER_PAGE, "solutions");
            text += solution;
        }
        if !self.solutions.is_empty() {
            text += "</section>\n";
        }
        text + "</body>\n</html>\n"
    }

    fn head(&self) -> String {
        let style = match self.layout {
            WebPageKind::Booklet => BOOKLET_STYLE,
            WebPageKind::Report => REPORT_STYLE,
        };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>Sudoku</title>\n<style>\n{COMMON_STYLE}{style}</style>\n</head>\n<body>\n"
        )
    }
}

/// What must come before the item with this index, so that each sheet holds `per_page`.
fn sheet_break(index: usize, per_page: usize, class: &str) -> String {
    if index % per_page != 0 {
        return String::new();
    }
    let closing = if index > 0 { "</section>\n" } else { "" };
    format!("{closing}<section class=\"sheet {class} of-{per_page}\">\n")
}

fn article(heading: &str, body: &str) -> String {
    format!("<article><h2>{heading}</h2>{body}</article>\n")
}
