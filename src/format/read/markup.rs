//! Finds the puzzles in XML, such as OpenSudoku's: in attributes, and in the text of elements.

use std::sync::Arc;

use xmlparser::{Token, Tokenizer};

use super::assemble::Assembler;
use super::classify::{Kind, classify};
use super::table::{is_solution_name, puzzle_name_rank};
use crate::format::text::Text;

pub(super) fn read(text: &Arc<Text>, assembler: &mut Assembler) {
    let mut element = "";
    let mut position = 0;
    for token in Tokenizer::from(text.as_str()) {
        let token = match token {
            Ok(token) => token,
            Err(error) => {
                let cause = error.to_string();
                let message = format!(
                    "the XML is broken after this point: {}",
                    cause.escape_debug()
                );
                return assembler.interpreter.fail(text.error_at(position, message));
            }
        };
        position = token.span().end();
        match token {
            Token::ElementStart { local, .. } => element = local.as_str(),
            Token::Attribute { local, value, .. } => {
                read_value(text, local.as_str(), value.as_str(), assembler)
            }
            Token::Text { text: content } | Token::Cdata { text: content, .. }
                if !content.trim().is_empty() =>
            {
                read_value(text, element, content.as_str(), assembler);
            }
            _ => {}
        }
    }
}

fn read_value(text: &Arc<Text>, name: &str, value: &str, assembler: &mut Assembler) {
    let must_be_puzzle = name == "data" || puzzle_name_rank(name).is_some();
    let looks_like_puzzle = || {
        matches!(
            classify(text, value.trim(), assembler.interpreter.symbols),
            Kind::Puzzles(_)
        )
    };
    if is_solution_name(name) || !(must_be_puzzle || looks_like_puzzle()) {
        return;
    }
    let before = assembler.interpreter.results.count();
    for line in value.lines() {
        assembler.push_text(text, line);
    }
    assembler.end_block();
    if name == "data" && assembler.interpreter.results.count() == before {
        assembler
            .interpreter
            .fail(text.error_at(text.span_of(value).start, "this value is not a puzzle"));
    }
}
