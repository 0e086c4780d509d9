//! Tells the general rules, which have no drawing of their own, from the others.

use crate::puzzle::{Figure, Place, Rule};

/// The text in the corner of the cage around a rule: "2×3 0×5", "=7" or "Σ≠0".
pub(super) fn corner_text(rule: &Rule) -> String {
    let tags = rule.parts().iter().map(|part| part.form().tag());
    Vec::from_iter(tags.filter(|tag| !tag.is_empty())).join(" ")
}

/// Whether the drawing, if there is one, does not say which rule this is.
pub(super) fn needs_name(rule: &Rule) -> bool {
    let form = rule.form();
    match (form.place, form.figure) {
        (_, Figure::Outline) => true,
        (Place::Pair([one, other]), Figure::Less) => !one.is_beside(other),
        // Cells of different layers have no edge or corner on which a mark could stand.
        (Place::Pair([one, other]), _) => !one.shares_layer(other),
        (Place::Cells(cells), Figure::Corner(_)) => {
            !cells.iter().all(|cell| cell.shares_layer(cells[0]))
        }
        _ => false,
    }
}
