//! The arithmetic of a KenKen's cages.

use std::fmt;

/// How the digits of a [`Rule::ArithmeticCage`](super::Rule::ArithmeticCage) make its target. It
/// displays as `+`, `-`, `×` or `÷`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// Their sum.
    Add,
    /// The largest, less all the others.
    Subtract,
    /// Their product.
    Multiply,
    /// The largest, divided by all the others with no remainder.
    Divide,
}

impl Operator {
    /// Stored data depends on this order, which is also that of the variants.
    pub(crate) const ALL: [Self; 4] = [Self::Add, Self::Subtract, Self::Multiply, Self::Divide];
}

impl fmt::Display for Operator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "×",
            Self::Divide => "÷",
        })
    }
}

/// What stands in the corner of a cage, such as "12+".
#[derive(Clone, Copy, Debug)]
pub(crate) struct CageLabel(pub(crate) u64, pub(crate) Option<Operator>);

impl fmt::Display for CageLabel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(target, Some(operator)) => write!(formatter, "{target}{operator}"),
            Self(target, None) => write!(formatter, "{target}"),
        }
    }
}
