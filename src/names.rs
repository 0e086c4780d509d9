//! Settings are read and written by name. One list serves both ways, so the two cannot drift apart.

/// Gives an enum of settings `Display` and `FromStr`, from one list of names.
macro_rules! named_values {
    ($type:ty, $noun:literal, $($variant:ident = $name:literal),+) => {
        #[doc = concat!("Writes one of:", $(" `", $name, "`"),+, ".")]
        impl std::fmt::Display for $type {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(match self { $(Self::$variant => $name),+ })
            }
        }

        /// Reads the names that `Display` writes.
        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => {
                        let names = [$($name),+].join(", ");
                        let message = format!("{name:?} is not {}: use {names}", $noun);
                        Err(Self::Err::Invalid(message))
                    }
                }
            }
        }
    };
}

pub(crate) use named_values;
