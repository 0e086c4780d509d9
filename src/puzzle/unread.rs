//! What the input had that may state a rule, and that was not applied. It stays with the puzzle, one
//! part a line, so that no conversion turns it into another puzzle in silence.

use super::mentions::{Sentence, Vocabulary, sentences};
use super::{Grid, Puzzle, Rule, Topic};
use crate::error::{Error, Result};

/// More would say nothing new.
const MAX_PARTS: usize = 32;
const MAX_SENTENCE_CHARACTERS: usize = 300;
/// In a text of rules, it starts a line that carries a part for which the format has no place.
pub(crate) const UNREAD_LABEL: &str = "Not applied: ";

impl Puzzle {
    /// What its input had that may state a rule, and that was not applied: a sentence in quotes, such
    /// as the title “Windoku 3” over a plain grid, or a thing, such as a drawing. A sentence leaves the
    /// list when the rule that it names is added.
    ///
    /// While there are any, the puzzle is answered only if its reading is
    /// [confirmed](crate::Solver::confirm).
    pub fn unread_parts(&self) -> Vec<&str> {
        let Some(all) = self.about.get(Topic::Unread) else {
            return Vec::new();
        };
        let own = Vocabulary::of(self);
        let stands = |part: &&str| sentence_in(part).is_none_or(|said| said.is_unread(&own));
        all.lines().filter(stands).collect()
    }

    /// Takes the puzzle as it is, whatever its [unread parts](Self::unread_parts) say.
    pub fn ignore_unread_parts(&mut self) {
        self.about.set(Topic::Unread, "");
    }

    /// The unread parts that a reader would not find again in the title and the text of rules.
    pub(crate) fn unread_beyond_texts(&self) -> Vec<&str> {
        let texts = [Topic::Title, Topic::Rules].map(|topic| self.about.get(topic));
        let is_found = |part: &str| {
            let sentence = part
                .strip_prefix('“')
                .and_then(|rest| rest.strip_suffix('”'));
            sentence.is_some_and(|own| texts.iter().flatten().any(|text| text.contains(own)))
        };
        Vec::from_iter(
            self.unread_parts()
                .into_iter()
                .filter(|part| !is_found(part)),
        )
    }

    pub(crate) fn add_unread(&mut self, part: &str) {
        let mut parts = Vec::from_iter(self.about.get(Topic::Unread).unwrap_or_default().lines());
        let part = part.replace(char::is_control, " ");
        if parts.len() < MAX_PARTS && !part.trim().is_empty() && !parts.contains(&&part[..]) {
            parts.push(&part);
            self.about.set(Topic::Unread, parts.join("\n"));
        }
    }

    /// Holds these comments, the title and the text of rules against the clues.
    pub(crate) fn find_unread(&mut self, comments: &[&str]) {
        if comments.is_empty() && self.about.texts().next().is_none() {
            return;
        }
        let texts = [Topic::Title, Topic::Rules].map(|topic| self.about.get(topic));
        let texts = Vec::from_iter(comments.iter().copied().chain(texts.into_iter().flatten()));
        let (own, mut found) = (Vocabulary::of(self), Vec::new());
        for line in texts.iter().flat_map(|text| text.lines()) {
            if let Some(part) = line.strip_prefix(UNREAD_LABEL) {
                found.push(part.to_owned());
                continue;
            }
            // A long sentence is judged in pieces, so that each quote holds what made it unread.
            for sentence in sentences(line) {
                let words = Vec::from_iter(sentence.split_inclusive(' '));
                let size = words
                    .len()
                    .div_ceil(sentence.len().div_ceil(MAX_SENTENCE_CHARACTERS));
                let pieces = words.chunks(size).map(<[_]>::concat);
                let unread = pieces.filter(|piece| Sentence::new(piece).is_unread(&own));
                found.extend(unread.map(|piece| quoted_sentence(piece.trim_end())));
            }
        }
        found
            .iter()
            .take(MAX_PARTS)
            .for_each(|part| self.add_unread(part));
    }

    /// Judges the reading by the puzzle's first two solutions. `parts` are its unread ones, at least one.
    pub(crate) fn check_reading(&self, parts: &[&str], solutions: &[Grid]) -> Result<()> {
        let refuse = |part: &str, cause: &str| {
            let (part, cause) = (part.into(), cause.into());
            Err(Error::Unread { part, cause })
        };
        let only = match solutions {
            [] => return refuse(parts[0], "the puzzle has no solution"),
            [only] => only,
            _ => return refuse(parts[0], "the puzzle is not unique"),
        };
        let mut stored = self.stored_solution().into_iter().flat_map(Grid::filled);
        if stored.any(|(cell, digit)| only.get(cell) != Some(digit)) {
            return refuse(parts[0], "the solution is not the stored one");
        }
        let keeps = |rule: &Rule| {
            let mut stricter = self.clone();
            stricter.add_rule(rule.clone()).is_ok() && stricter.is_solved_by(only)
        };
        let own = Vocabulary::of(self);
        for part in parts {
            let named = sentence_in(part).map(|said| said.whole_grid_rules(&own));
            if let Some(broken) = named
                .iter()
                .flatten()
                .find(|rules| !rules.iter().any(keeps))
            {
                return refuse(part, &format!("the solution breaks the {}", broken[0]));
            }
        }
        Ok(())
    }
}

/// The part that is a sentence, which stands only while it is unread.
pub(crate) fn quoted_sentence(sentence: &str) -> String {
    format!("“{sentence:.1000}”")
}

fn sentence_in(part: &str) -> Option<Sentence> {
    part.strip_prefix('“').map(Sentence::new)
}
