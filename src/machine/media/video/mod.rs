//! Video memory, and the picture that it stands for. Nothing here knows of the machine.

mod layers;
pub mod memory;
pub mod picture;
pub mod sprite;

pub use memory::VideoMemory;
