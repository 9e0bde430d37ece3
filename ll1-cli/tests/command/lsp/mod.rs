//! Language servers as processes: `ll1 lsp`, and those that `ll1-lsp` makes on each back end.

mod bad_input;
mod client;
mod edits;
mod features;
mod hooks;
mod neovim;
mod reloading;
mod servers;
