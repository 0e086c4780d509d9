//! What is written on the general rules, which have no usual drawing.

use crate::puzzle::Rule;

/// The text in the corner of the cage around a rule: "2×3 0×5", "=7" or "≠0".
pub(super) fn corner_text(rule: &Rule) -> String {
    let mut words = Vec::new();
    for part in rule.parts() {
        match part {
            Rule::Count { digits, counts, .. } => {
                words.push(format!("{}×{}", choice(counts), choice(digits)));
            }
            Rule::WeightedSum { total, .. } => words.push(format!("={total}")),
            Rule::ForbiddenSum { total, .. } => words.push(format!("≠{total}")),
            _ => {}
        }
    }
    words.join(" ")
}

/// Whether each digit occurs never, or as often as it says.
pub(super) fn is_counting_circles(rule: &Rule) -> bool {
    rule.parts().iter().all(|part| match part {
        Rule::Count { digits, counts, .. } => {
            matches!((&digits[..], &counts[..]), (&[digit], &[0, count]) if count == u32::from(digit))
        }
        _ => false,
    })
}

/// Whether the drawing, if there is one, does not say which rule this is.
pub(super) fn needs_name(rule: &Rule) -> bool {
    matches!(
        rule,
        Rule::Count { .. }
            | Rule::WeightedSum { .. }
            | Rule::ForbiddenSum { .. }
            | Rule::Labelled { .. }
    )
}

fn choice(numbers: &[impl ToString]) -> String {
    let numbers: Vec<_> = numbers.iter().map(ToString::to_string).collect();
    if numbers.is_empty() {
        return "∅".into();
    }
    numbers.join("/")
}
