//! No control character of a grammar, an input or a file's name is printed.

use crate::support::{command, feed, finish, json, scratch};

/// One of each kind: C0, DEL, C1, and those that change the direction of writing.
const CONTROLS: [char; 9] =
    ['\u{7}', '\u{8}', '\u{1b}', '\u{7f}', '\u{85}', '\u{9b}', '\u{61c}', '\u{202e}', '\u{2067}'];

/// It ends with a sequence of colour, which is none of those that the command uses.
fn hostile() -> String {
    String::from_iter(CONTROLS) + "\u{1b}[5m"
}

/// Files that have the characters in their names, terminals, labels and comments.
fn grammars(test: &str) -> Vec<String> {
    let hostile = hostile();
    let tokens = format!(
        r#"skip " "; #[label("{hostile}")] token T = "t[^ ]*"; /** {hostile} */ pub rule s = T "{hostile}""#
    );
    let texts = [
        ("rs", format!("grammar! {{ mod g; {tokens}; }}")),
        ("clash.rs", format!("grammar! {{ mod g; {tokens} | T; rule unused = T; }}")),
        ("bnf", "S\u{2067} -> t \"\u{202e}\" \u{61c} X' /* \u{9b} \u{1b}[5m */".to_owned()),
        ("ebnf", format!("s = 't', '{hostile}', ? {hostile} ? ; (* a{hostile} *)")),
        ("y", format!("%token T \"t{hostile}\"\n%%\n/* a{hostile} */ s : T \"{hostile}\" ;")),
        ("pest", format!("// a{hostile}\ns = {{ \"t\" | \"t{hostile}\" }}")),
        ("wrong.bnf", format!("S -> {hostile}")),
    ];
    let name = if cfg!(unix) { &hostile } else { "" };
    let write = |(extension, text): (&str, String)| {
        let path = scratch(&format!("{test}{name}.{extension}"));
        std::fs::write(&path, text).unwrap();
        path
    };
    texts.map(write).into()
}

#[track_caller]
fn assert_clean(mut text: String, call: &[&str]) {
    for own in ["0", "1", "31", "32", "33", "91", "92", "94", "96"] {
        text = text.replace(&format!("\u{1b}[{own}m"), "");
    }
    assert!(!text.is_empty() && !text.contains(CONTROLS), "{call:?}\n{text:?}");
}

#[test]
fn no_command_prints_one() {
    let (hostile, sound) = (hostile(), format!("t{0} {0}", hostile()));
    let absent = format!("absent/{hostile}");
    let calls: &[&[&str]] = &[
        &["check"],
        &["check", "--start", &hostile],
        &["check", "--grammar", &hostile],
        &["check", &hostile],
        &["sets"],
        &["sets", "--json"],
        &["sets", "--why", "s", &hostile],
        &["table"],
        &["table", "--json"],
        &["trace", &sound],
        &["trace", &hostile, "--recover"],
        &["parse", &sound],
        &["parse", "t"],
        &["parse", &hostile, "--format", "sexp"],
        &["parse", &sound, "--format", "json"],
        &["parse", &sound, "--format", "dot"],
        &["parse", &sound, "--format", "leftmost"],
        &["parse", "--input", &absent],
        &["generate", "--json"],
        &["report", &sound],
        &["report", "-o", &absent],
    ];
    for (number, grammar) in grammars("piped").iter().enumerate() {
        // After the first three files, only the readers' own messages are new.
        for call in calls.iter().step_by(if number < 3 { 1 } else { 7 }) {
            for variable in ["NO_COLOR", "CLICOLOR_FORCE"] {
                let mut command = command(&[&[call[0], grammar], &call[1..]].concat());
                command.env(variable, "1");
                let outcome = finish(command, b"");
                assert_clean(outcome.out + &outcome.err, call);
            }
        }
    }
}

#[test]
fn json_and_piped_sentences_keep_their_values() {
    let hostile = hostile();
    let grammar = format!("grammar! {{ mod g; pub rule s = {hostile:?}; }}");
    assert_eq!(feed(&["generate", "-", "-n", "1"], &grammar).with(0), format!("{hostile}\n"));
    assert_eq!(json(&feed(&["generate", "-", "-n", "1", "--json"], &grammar).with(0)), *hostile);
    let tree = json(&feed(&["parse", "-", &hostile, "--format", "json"], &grammar).with(0));
    assert_eq!(tree["tree"]["children"][0]["text"], *hostile);
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_none_in_sentences_or_code() {
    use std::fs::File;
    use std::io::Read;

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    for grammar in &grammars("shown") {
        for call in [&["generate"][..], &["rewrite"], &["rewrite", "--to", "rust"], &["expand"]] {
            let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
            grantpt(&screen).and(unlockpt(&screen)).unwrap();
            let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
            let terminal = File::options().write(true).open(name).unwrap();
            let mut command = command(&[call, &[grammar]].concat());
            command.stdout(terminal.try_clone().unwrap()).stderr(terminal);
            let mut child = command.spawn().unwrap();
            drop(command);

            // On Linux, reading fails when the other end has closed.
            let mut shown = Vec::new();
            _ = File::from(screen).read_to_end(&mut shown);
            child.wait().unwrap();
            assert_clean(String::from_utf8(shown).unwrap(), call);
        }
    }
}
