//! The servers under test.
//!
//! A compiled one is this test program, started again with `SERVER` set. That spares a binary.

use std::process::{Command, ExitCode, Stdio};

use crate::support::command;

const SERVER: &str = "LL1_TEST_SERVER";
pub const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/files/script.rs");

macro_rules! servers {
    ($backend:ident, $d:tt) => {
        mod $backend {
            macro_rules! grammar {
                ($d($d grammar:tt)*) => {
                    ll1::grammar! { #[backend($backend)] $d($d grammar)* }
                };
            }
            include!("../files/script.rs");
            include!("compiled.rs");
        }
    };
}

servers!(descent, $);
servers!(table, $);

/// The three servers of the `script` grammar that have no code of the user's.
pub fn plain() -> [Command; 3] {
    let [descent, table] = compiled("plain");
    [descent, table, command(&["lsp", SCRIPT, "--stdio"])]
}

/// A server of `compiled.rs`, on each back end.
pub fn compiled(name: &str) -> [Command; 2] {
    ["descent", "table"].map(|backend| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", "lsp::servers::exit_status", "--nocapture", "--quiet"]);
        command.env(SERVER, format!("{backend} {name}")).env("RUST_BACKTRACE", "0");
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command
    })
}

#[test]
fn exit_status() {
    if let Ok(server) = std::env::var(SERVER) {
        let status = match server.split_once(' ').unwrap() {
            ("descent", name) => descent::server(name).run(),
            (_, name) => table::server(name).run(),
        };
        std::process::exit((status != ExitCode::SUCCESS).into());
    }
    for (shuts_down, exits) in [(true, true), (true, false), (false, true), (false, false)] {
        for mut client in plain().map(super::client::Client::start) {
            if shuts_down {
                assert_eq!(client.request("shutdown", ().into()), Ok(().into()));
            }
            if exits {
                client.notify("exit", ().into());
            } else {
                client.hang_up();
            }
            assert_eq!(client.status(), i32::from(!shuts_down));
        }
    }
}
