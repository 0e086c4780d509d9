//! What is written on the general rules, which have no usual drawing.

use crate::puzzle::{Figure, Place, Rule};

/// The text in the corner of the cage around a rule: "2×3 0×5", "=7" or "≠0".
pub(super) fn corner_text(rule: &Rule) -> String {
    let mut words = Vec::new();
    for part in rule.parts() {
        match part.form().figure {
            Figure::Counts(digits, counts) => {
                words.push(format!("{}×{}", choice(counts), choice(digits)));
            }
            Figure::Total(sign, total) => words.push(format!("{sign}{total}")),
            _ => {}
        }
    }
    words.join(" ")
}

/// Whether each digit occurs never, or as often as it says.
pub(super) fn is_counting_circles(rule: &Rule) -> bool {
    rule.parts().iter().all(|part| match part.form().figure {
        Figure::Counts(&[digit], &[0, count]) => count == u32::from(digit),
        _ => false,
    })
}

/// Whether the drawing, if there is one, does not say which rule this is.
pub(super) fn needs_name(rule: &Rule) -> bool {
    let form = rule.form();
    match (form.place, form.figure) {
        (_, Figure::Outline | Figure::Counts(..) | Figure::Total(..)) => true,
        (Place::Pair([one, other]), Figure::Less) => !one.is_beside(other),
        // Cells of different layers have no edge or corner on which a mark could stand.
        (Place::Pair([one, other]), _) => !one.shares_layer(other),
        (Place::Cells(cells), Figure::Corner(_)) => {
            !cells.iter().all(|cell| cell.shares_layer(cells[0]))
        }
        _ => false,
    }
}

fn choice(numbers: &[impl ToString]) -> String {
    let numbers: Vec<_> = numbers.iter().map(ToString::to_string).collect();
    if numbers.is_empty() {
        return "∅".into();
    }
    numbers.join("/")
}
