//! The views that the window has.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum View {
    #[default]
    Pass,
    Plan,
    Part,
    Trial,
    Vibration,
    Roughness,
    Torsion,
}

impl View {
    pub const ALL: [Self; 7] = [
        Self::Pass,
        Self::Plan,
        Self::Part,
        Self::Trial,
        Self::Vibration,
        Self::Roughness,
        Self::Torsion,
    ];
}
