//! The page. `state` decides, `view` and `widgets` draw, and `shell` does what only a browser can.

mod compare;
mod shell;
mod state;
mod view;
mod widgets;

pub use shell::main;
