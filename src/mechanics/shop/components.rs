//! The three components of the cutting force, and anything that there is one of for each.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Component {
    /// P_y, which pushes the shaft away from the tool.
    Radial,
    /// P_z, which takes the power.
    Tangential,
    /// P_x, against the feed.
    Axial,
}

impl Component {
    pub const ALL: [Self; 3] = [Self::Radial, Self::Tangential, Self::Axial];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Radial => "P_y",
            Self::Tangential => "P_z",
            Self::Axial => "P_x",
        }
    }
}

/// The handbook's files list them as a tuple, in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(from = "[T; 3]")]
pub(crate) struct Components<T> {
    pub radial: T,
    pub tangential: T,
    pub axial: T,
}

impl<T> Components<T> {
    pub fn from_fn(mut make: impl FnMut(Component) -> T) -> Self {
        Self {
            radial: make(Component::Radial),
            tangential: make(Component::Tangential),
            axial: make(Component::Axial),
        }
    }

    pub fn try_from_fn<E>(mut make: impl FnMut(Component) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self {
            radial: make(Component::Radial)?,
            tangential: make(Component::Tangential)?,
            axial: make(Component::Axial)?,
        })
    }

    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> Components<U> {
        Components::from_fn(|component| change(&self[component]))
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.radial, &self.tangential, &self.axial].into_iter()
    }
}

impl<T> From<[T; 3]> for Components<T> {
    fn from([radial, tangential, axial]: [T; 3]) -> Self {
        Self {
            radial,
            tangential,
            axial,
        }
    }
}

impl<T> Index<Component> for Components<T> {
    type Output = T;

    fn index(&self, component: Component) -> &T {
        match component {
            Component::Radial => &self.radial,
            Component::Tangential => &self.tangential,
            Component::Axial => &self.axial,
        }
    }
}

impl<T> IndexMut<Component> for Components<T> {
    fn index_mut(&mut self, component: Component) -> &mut T {
        match component {
            Component::Radial => &mut self.radial,
            Component::Tangential => &mut self.tangential,
            Component::Axial => &mut self.axial,
        }
    }
}
