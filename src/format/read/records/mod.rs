//! A document to items. There is no common schema, so keys are judged by their names and values by
//! their looks, and whatever may be a rule is read or reported.

mod cells;
mod grids;
mod html;
mod members;
mod rules;
mod walk;
mod xml;

use super::item::Item;
use super::names::{Name, name_of};
use super::options::Options;
use super::plain::Plain;
use super::syntax::Source;

pub(super) fn read(source: Source, options: &Options) -> Vec<Item> {
    let (mut items, text) = match source {
        Source::Nested(document) => return walk::read(&document, options),
        Source::Html(text) => (html::read(&text, options), text),
        Source::Xml(document) => (xml::read(&document, options), document.text),
    };
    let source = text.as_str();
    let has_solution = || {
        source
            .split(['<', '>', ' ', '='])
            .any(|word| name_of(word) == Name::Solution)
    };
    if !items.iter().any(Item::is_result) && !xml::is_declared(source) && !has_solution() {
        // The tags were only a wrapper, or a title in angle brackets.
        let mut plain = Plain::new(options.clone());
        source.lines().for_each(|line| plain.push_line(&text, line));
        items.extend(plain.take());
    }
    items
}
