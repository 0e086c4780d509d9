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

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => Err(Self::Err::Invalid(format!("{name:?} is not {}: use {}", $noun, [$($name),+].join(", ")))),
                }
            }
        }
    };
}

pub(crate) use named_values;
