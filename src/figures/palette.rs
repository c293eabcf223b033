//! Colours, named by role.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Ink,
    Faint,
    Grid,
    Wanted,
    Machine,
    Pinned,
    Bad,
    Warning,
    Good,
    Extra,
    Stock,
    Turned,
    Fixture,
    Casting,
    Insert,
}

/// For curves that only need telling apart, in the order that they are handed out.
pub(crate) const SERIES: [Role; 6] = [
    Role::Wanted,
    Role::Machine,
    Role::Good,
    Role::Pinned,
    Role::Extra,
    Role::Faint,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Palette {
    Light,
    Dark,
    /// For a card that is printed in black and white.
    Grey,
}

impl Palette {
    pub fn rgb(self, role: Role) -> [u8; 3] {
        let [light, dark, grey]: [u32; 3] = match role {
            Role::Ink => [0x1b1f24, 0xe6e9ed, 0x000000],
            Role::Faint => [0x626b75, 0x9aa4af, 0x444444],
            Role::Grid => [0xd9dde2, 0x3a4048, 0xcccccc],
            Role::Wanted => [0x0b62c4, 0x62aaff, 0x000000],
            Role::Machine => [0xc75b00, 0xffa24d, 0x000000],
            Role::Pinned => [0x8347b8, 0xc79bf2, 0x555555],
            Role::Bad => [0xc0182b, 0xff7580, 0x000000],
            Role::Warning => [0x8f6000, 0xf0c04a, 0x000000],
            Role::Good => [0x14763a, 0x5fd08a, 0x555555],
            Role::Extra => [0x008894, 0x4fd3de, 0x555555],
            Role::Stock => [0xa9b2bc, 0x66707c, 0xd8d8d8],
            Role::Turned => [0xd3e4f5, 0xa9c4e0, 0xffffff],
            Role::Fixture => [0x7b8794, 0x4b5561, 0x999999],
            Role::Casting => [0x9db3ab, 0x3f5a52, 0xbbbbbb],
            Role::Insert => [0xf2b632, 0xf2b632, 0xffffff],
        };
        let colour = match self {
            Self::Light => light,
            Self::Dark => dark,
            Self::Grey => grey,
        };
        let [_, red, green, blue] = colour.to_be_bytes();
        [red, green, blue]
    }
}
