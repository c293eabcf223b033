//! How types are declared and read that are kept in RON files.

use serde::de::DeserializeOwned;

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a part of a stored file. Fields after `optional` may be left out, and are left out when
/// saved unset.
/// RON lets a file spell out a type's name, so a renamed type keeps its first name after `as`.
macro_rules! stored {
    ($(#[$meta:meta])* struct $name:ident $(as $stored_name:literal)? { $($(#[$rmeta:meta])* $required:ident: $rtype:ty,)* }
     optional { $($(#[$ometa:meta])* $optional:ident: $otype:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields $(, rename = $stored_name)?)]
        pub(crate) struct $name {
            $($(#[$rmeta])* pub $required: $rtype,)*
            $($(#[$ometa])*
              #[serde(default, skip_serializing_if = "crate::mechanics::stored::is_default")]
              pub $optional: $otype,)*
        }
    };
}

pub(crate) use stored;

pub(crate) fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// Reads a table of `assets/handbook`.
pub(crate) fn embedded<T: DeserializeOwned>(text: &str) -> T {
    ron_options()
        .from_str(text)
        .expect("the tests read every embedded table")
}
