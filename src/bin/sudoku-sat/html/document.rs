//! The page around the items. It is written as they arrive; only a booklet's back waits.

use std::mem::take;

use super::item::{Item, escape};

const COMMON_STYLE: &str = include_str!("common.css");
const BOOKLET_STYLE: &str = include_str!("booklet.css");
const REPORT_STYLE: &str = include_str!("report.css");
const STEPS_SCRIPT: &str = include_str!("steps.js");
const SOLUTIONS_PER_PAGE: usize = 6;
const DEFAULT_TITLE: &str = "Sudoku";
/// What a sheet holds in the type of the rules, and what a heading takes of that.
const LETTERS_ACROSS_SHEET: usize = 120;
const LINES_DOWN_SHEET: usize = 66;
const HEADING_LINES: usize = 3;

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
    /// Escaped.
    title: String,
    items_written: usize,
    sheets_written: usize,
    /// The articles of rules that were too long to stand by their puzzle, with their lines.
    long_rules: Vec<(String, usize)>,
    solutions: Vec<String>,
}

impl WebPage {
    pub fn new(layout: WebPageKind, per_page: usize) -> Self {
        Self {
            layout,
            per_page,
            title: DEFAULT_TITLE.into(),
            items_written: 0,
            sheets_written: 0,
            long_rules: Vec::new(),
            solutions: Vec::new(),
        }
    }

    pub fn with_title(self, title: Option<&str>) -> Self {
        let title = escape(title.unwrap_or(DEFAULT_TITLE));
        Self { title, ..self }
    }

    /// The text that these items add to the page.
    pub fn add(&mut self, items: &[Item]) -> String {
        let mut text = String::new();
        for item in items {
            if self.items_written == 0 {
                text += &self.head();
            }
            self.items_written += 1;
            text += &match self.layout {
                WebPageKind::Booklet => self.puzzle(item),
                WebPageKind::Report => article(
                    &format!("No. {}{}", self.items_written, item.title),
                    &item.body,
                ),
            };
        }
        text
    }

    /// The rest of the page.
    pub fn finish(mut self) -> String {
        let text = if self.items_written == 0 {
            self.head() + "<p>No puzzles.</p>\n"
        } else if self.layout == WebPageKind::Report {
            format!("<script>\n{STEPS_SCRIPT}</script>\n")
        } else {
            self.back_matter()
        };
        text + "</body>\n</html>\n"
    }

    /// The latest item of a booklet. What belongs at the back is kept.
    fn puzzle(&mut self, item: &Item) -> String {
        let number = self.items_written;
        let mut text = String::new();
        if (number - 1) % self.per_page == 0 {
            text = self.next_sheet(&format!("puzzles of-{}", self.per_page));
        }
        let mut rules = String::new();
        if !item.rules.is_empty() {
            rules = format!("<p class=\"rules\">{}</p>", item.rules.join("\n"));
        }
        let (letters, lines) = room_for_rules(self.per_page);
        if line_count(&item.rules, letters) > lines {
            let lines = line_count(&item.rules, LETTERS_ACROSS_SHEET) + HEADING_LINES;
            let heading = format!("Rules of puzzle {number}");
            self.long_rules.push((article(&heading, &rules), lines));
            rules = "<p class=\"rules\">The rules follow the last puzzle.</p>".into();
        }
        if let Some(solution) = &item.solution {
            let heading = format!("Solution {number}");
            self.solutions.push(article(&heading, solution));
        }
        text + &article(
            &format!("Puzzle {number}{}", item.title),
            &(rules + &item.body),
        )
    }

    fn back_matter(&mut self) -> String {
        let mut text = String::new();
        let mut free_lines = 0;
        for (rules, lines) in take(&mut self.long_rules) {
            if lines > free_lines {
                text += &self.next_sheet("texts");
                free_lines = LINES_DOWN_SHEET;
            }
            free_lines = free_lines.saturating_sub(lines);
            text += &rules;
        }
        for solutions in take(&mut self.solutions).chunks(SOLUTIONS_PER_PAGE) {
            text += &self.next_sheet(&format!("solutions of-{SOLUTIONS_PER_PAGE}"));
            text += &solutions.concat();
        }
        text + "</section>\n"
    }

    /// Closes any open sheet, and opens one with the title and its number.
    fn next_sheet(&mut self, class: &str) -> String {
        let closing = if self.sheets_written > 0 {
            "</section>\n"
        } else {
            ""
        };
        self.sheets_written += 1;
        format!(
            "{closing}<section class=\"sheet {class}\">\
             <header><b>{}</b><span>Page {}</span></header>\n",
            self.title, self.sheets_written
        )
    }

    fn head(&self) -> String {
        let title = &self.title;
        let (class, style) = match self.layout {
            WebPageKind::Booklet => ("booklet", BOOKLET_STYLE),
            WebPageKind::Report => ("report", REPORT_STYLE),
        };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\" class=\"{class}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{COMMON_STYLE}{style}</style>\n</head>\n<body>\n"
        )
    }
}

/// The letters across and the lines of rules that leave a board enough of its share of a sheet.
fn room_for_rules(per_page: usize) -> (usize, usize) {
    match per_page {
        1 => (LETTERS_ACROSS_SHEET, 16),
        2 => (LETTERS_ACROSS_SHEET, 6),
        4 => (LETTERS_ACROSS_SHEET / 2, 8),
        _ => (LETTERS_ACROSS_SHEET / 2, 2),
    }
}

/// An estimate, since the browser picks the font.
fn line_count(paragraphs: &[String], letters: usize) -> usize {
    let lines = |text: &String| text.chars().count().div_ceil(letters);
    paragraphs.iter().map(lines).sum()
}

fn article(heading: &str, body: &str) -> String {
    format!("<article><h2>{heading}</h2>{body}</article>\n")
}
