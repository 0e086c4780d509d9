//! Says a rule that an editor has no name for in rules that it may have.

use crate::deduce::Geometry;
use crate::deduce::rules::{Constraint, Lowering};
use crate::puzzle::{Puzzle, Rule, once_each};

/// `None` if there are no such rules.
pub(super) fn plainer(rule: &Rule, puzzle: &Puzzle) -> Option<Vec<Rule>> {
    match rule {
        Rule::Labelled { parts, .. } => return Some(parts.clone()),
        // On its own, a mark would lift a negative rule.
        Rule::AllOf(parts) => {
            return parts
                .iter()
                .all(|part| part.mark().is_none())
                .then(|| parts.clone());
        }
        Rule::LessThan(pair) => return Some(vec![Rule::Thermometer(pair.to_vec())]),
        Rule::BranchedRenban(strokes) => {
            return Some(vec![Rule::Renban(once_each(&strokes.concat()))]);
        }
        Rule::ExtraRegion(_) => return None,
        _ => {}
    }
    let geometry = Geometry::of(puzzle);
    let region = |constraint| match constraint {
        Constraint::Distinct(cells) => Some(Rule::ExtraRegion(
            cells.iter().map(|&cell| geometry.cell(cell)).collect(),
        )),
        _ => None,
    };
    let constraints = Lowering::new(puzzle, &geometry).lower(rule);
    constraints.into_iter().map(region).collect()
}
