//! The syntax of regular expressions over values, in which a figure or a letter is one value.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

pub(crate) const MAX_PATTERN_CHARACTERS: usize = 10_000;
const MAX_NESTING: u32 = 32;
/// With its repetitions written out.
const MAX_EXPANDED: u64 = 10_000;

/// The error says what is wrong.
pub(crate) fn parse(pattern: &str) -> Result<Hir, &'static str> {
    let is_known = |c: char| c.is_ascii_alphanumeric() || "()|.[]^-*+?{},".contains(c);
    if pattern.len() > MAX_PATTERN_CHARACTERS {
        return Err("its pattern is longer than the limit of 10,000 characters");
    }
    if !pattern.chars().all(is_known) || pattern.contains("(?") || pattern.contains("--") {
        return Err("its pattern may only have figures, letters, ( ) | . [ ] [^ ] * + ? and {n,m}");
    }
    let mut parser = ParserBuilder::new()
        .unicode(false)
        .utf8(false)
        .nest_limit(MAX_NESTING)
        .build();
    let hir = parser.parse(&pattern.to_ascii_uppercase());
    let hir = hir.map_err(
        |_| "its pattern is no regular expression, or nests deeper than the limit of 32",
    )?;
    if !hir.properties().look_set().is_empty() {
        return Err("its pattern has an anchor, but always matches all its cells");
    }
    if expanded_size(&hir) > MAX_EXPANDED {
        return Err(
            "its pattern, with repetitions written out, is longer than the limit of 10,000",
        );
    }
    Ok(hir)
}

/// The character of a value: `0` to `9`, then `A` to `Z`. A higher value is matched only by `.` and
/// by a negated class.
pub(crate) fn symbol(value: u16) -> u8 {
    char::from_digit(value.into(), 36).map_or(u8::MAX, |symbol| symbol.to_ascii_uppercase() as u8)
}

pub(crate) fn contains(class: &Class, value: u16) -> bool {
    let symbol = symbol(value);
    match class {
        Class::Bytes(bytes) => bytes
            .iter()
            .any(|range| (range.start()..=range.end()).contains(&symbol)),
        Class::Unicode(all) => all
            .iter()
            .any(|range| (range.start()..=range.end()).contains(&symbol.into())),
    }
}

fn expanded_size(hir: &Hir) -> u64 {
    let inner = hir
        .kind()
        .subs()
        .iter()
        .map(expanded_size)
        .fold(0, u64::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Repetition(times) => {
            inner.saturating_mul(times.max.unwrap_or(times.min.saturating_add(1)).into())
        }
        _ => inner.max(1),
    }
}
