//! The manual's set-up, in a real Neovim.

use std::process::{Command, Stdio};
use std::{env, fs};

use super::servers::SCRIPT;
use crate::support::scratch;

/// Prints the first diagnostic, takes the first quick fix, waits for the all-clear, and saves.
const STEPS: &str = r#"
local function wait_for(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no answer')
end
local ok, failure = pcall(function()
  wait_for(1)
  local shown = vim.diagnostic.get(0)[1]
  io.stdout:write(shown.lnum, ':', shown.col, ': ', shown.message, '\n')
  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.api.nvim_win_set_cursor(0, { shown.lnum + 1, shown.col })
  vim.lsp.buf.code_action()
  wait_for(0)
  vim.cmd('write')
end)
io.stderr:write(failure or '')
vim.cmd(ok and 'quit' or 'cquit')
"#;

#[test]
#[ignore = "needs Neovim"]
fn neovim_shows_a_diagnostic_and_applies_its_quick_fix() {
    let manual = include_str!("../../../../docs/language-server.md");
    let set_up = manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let set_up = (set_up.replace("'ll1'", &format!("{:?}", env!("CARGO_BIN_EXE_ll1"))))
        .replace("'/path/to/grammar.rs'", &format!("{SCRIPT:?}"));
    let folder = scratch("neovim");
    fs::create_dir_all(&folder).unwrap();
    let text = "\u{feff}show 1;\r\nlet é = \"😀\" let b = 2;\r\n";
    for (name, contents) in [("init.lua", &*set_up), ("steps.lua", STEPS), ("test.mine", text)] {
        fs::write(format!("{folder}/{name}"), contents).unwrap();
    }

    let program = env::var_os("LL1_NEOVIM").expect("LL1_NEOVIM should name Neovim");
    let output = Command::new(program)
        .args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "test.mine"])
        .args(["-c", "luafile steps.lua"])
        .envs(["CACHE", "CONFIG", "DATA", "STATE"].map(|it| (format!("XDG_{it}_HOME"), &folder)))
        .current_dir(&folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    // Neovim's columns count bytes.
    let shown = "1:16: expected \";\", \"<\", \"<=\" or \"+\", found \"let\"; insert `;`\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), shown);
    let saved = fs::read_to_string(format!("{folder}/test.mine")).unwrap();
    assert_eq!(saved, text.replace("\" let", "\"; let"));
}
