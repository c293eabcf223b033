//! Materials, tools, lathes, holdings and fits: the handbook of `assets/handbook`, as types.

pub(crate) mod allowances;
pub(crate) mod components;
pub(crate) mod drawn_size;
pub(crate) mod edge_tables;
pub(crate) mod everyday_names;
pub(crate) mod fits;
pub(crate) mod force_tables;
pub(crate) mod hardness;
pub(crate) mod holding;
pub(crate) mod insert;
pub(crate) mod lathe;
pub(crate) mod life;
pub(crate) mod material;
pub(crate) mod names;
pub(crate) mod origin;
pub(crate) mod range;
pub(crate) mod tolerance;
pub(crate) mod tool;
