//! A checker of DRAT proofs that shares nothing with MiniSat. Each added clause must follow by unit
//! propagation, which is all that our proofs need.

pub type Clause = Vec<i32>;

/// Whether the proof is sound, and its last clause is `conclusion`.
pub fn proves(formula: &[Clause], proof: &[u8], conclusion: &[i32]) -> bool {
    let mut clauses = Vec::from_iter(formula.iter().map(|clause| sorted(clause)));
    let mut last = None;
    for line in std::str::from_utf8(proof).unwrap().lines() {
        let Some(clause) = parse(line.trim_start_matches("d ")) else {
            return false;
        };
        if line.starts_with('d') {
            let Some(at) = clauses.iter().rposition(|known| *known == clause) else {
                return false;
            };
            clauses.swap_remove(at);
        } else if follows(&clauses, &clause) {
            clauses.push(last.insert(clause).clone());
        } else {
            return false;
        }
    }
    last == Some(sorted(conclusion))
}

/// A line of numbers that ends with 0.
pub fn parse(line: &str) -> Option<Clause> {
    let numbers: Vec<i32> = line
        .split(' ')
        .map(|word| word.parse().ok())
        .collect::<Option<_>>()?;
    Some(sorted(numbers.strip_suffix(&[0])?))
}

fn sorted(clause: &[i32]) -> Clause {
    let mut clause = clause.to_vec();
    clause.sort_unstable();
    clause.dedup();
    clause
}

fn follows(clauses: &[Clause], clause: &[i32]) -> bool {
    let slot = |lit: i32| 2 * lit.unsigned_abs() as usize + usize::from(lit < 0);
    let all = clauses.iter().flatten().chain(clause);
    let mut is_false = vec![false; all.map(|&lit| slot(lit) + 2).max().unwrap_or(0)];
    clause.iter().for_each(|&lit| is_false[slot(lit)] = true);
    loop {
        let mut has_changed = false;
        for known in clauses {
            let mut left = known.iter().filter(|&&lit| !is_false[slot(lit)]);
            match (left.next(), left.next()) {
                (None, _) => return true,
                (Some(&unit), None) => {
                    has_changed |= !std::mem::replace(&mut is_false[slot(-unit)], true)
                }
                _ => {}
            }
        }
        if !has_changed {
            return clause.iter().any(|&lit| clause.contains(&-lit));
        }
    }
}
