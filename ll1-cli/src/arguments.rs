//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use ll1_grammar::syntax::{Condition, Setting};

use crate::notation::Notation;

/// See and try an LL(1) grammar without compiling anything.
#[derive(Parser)]
#[command(name = "ll1", version)]
#[command(after_help = "\
FILE is a Rust file with `grammar!` in it, plain BNF such as `E' -> + T E' | ε`,
or a grammar in EBNF (.ebnf), yacc (.y), ANTLR 4 (.g4) or pest (.pest).

Examples:
  ll1 check src/parser.rs
  ll1 table expression.bnf
  ll1 trace expression.bnf 'id + id * id'
  ll1 report expression.bnf -o expression.html

Exit status: 0 success, 1 the grammar or the input is rejected, 2 wrong call or unreadable file.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report conflicts and other mistakes, as the macro does
    #[command(after_help = "Example:\n  ll1 check src/parser.rs --grammar calc")]
    Check {
        #[command(flatten)]
        file: File,
    },
    /// Print nullable, FIRST and FOLLOW
    #[command(
        after_help = "Examples:\n  ll1 sets expression.bnf\n  ll1 sets expression.bnf --why F ')'"
    )]
    Sets {
        #[command(flatten)]
        file: File,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Print the productions that put a token in a rule's sets; `$` is the end of input
        #[arg(long, num_args = 2, value_names = ["RULE", "TOKEN"], action = clap::ArgAction::Set)]
        #[arg(allow_hyphen_values = true, conflicts_with = "json")]
        why: Vec<String>,
    },
    /// Print the LL(1) table, with its conflicts marked
    #[command(after_help = "Example:\n  ll1 table expression.bnf --synch")]
    Table {
        #[command(flatten)]
        file: File,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Add the entries for panic-mode recovery, from FOLLOW
        #[arg(long)]
        synch: bool,
    },
    /// Print the grammar without left recursion and common prefixes
    #[command(
        after_help = "Examples:\n  ll1 rewrite sums.bnf > sums-ll1.bnf\n  ll1 rewrite sums.bnf --to rust > src/sums.rs"
    )]
    Rewrite {
        #[command(flatten)]
        file: File,
        /// Print it in this notation, and not in the one that it came in
        #[arg(long, value_name = "NOTATION")]
        to: Option<Target>,
    },
    /// Print the Rust code that the macro generates
    #[command(after_help = "Example:\n  ll1 expand src/parser.rs --grammar calc")]
    Expand {
        #[command(flatten)]
        file: File,
    },
    /// Print the parser's moves on an input
    #[command(mut_group("Input", |group| group.required(true)))]
    #[command(override_usage = "ll1 trace [OPTIONS] <FILE> <INPUT|--input <PATH>>")]
    #[command(
        after_help = "Examples:\n  ll1 trace expression.bnf 'id + id * id'\n  ll1 trace expression.bnf ') id * + id' --recover"
    )]
    Trace {
        #[command(flatten)]
        file: File,
        #[command(flatten)]
        input: Input,
        /// Go on after an error, in panic mode
        #[arg(long)]
        recover: bool,
    },
    /// Print an input's tree or derivation, and every syntax error
    #[command(mut_group("Input", |group| group.required(true)))]
    #[command(override_usage = "ll1 parse [OPTIONS] <FILE> <INPUT|--input <PATH>>")]
    #[command(
        after_help = "Examples:\n  ll1 parse expression.bnf 'id * id' --format leftmost\n  ll1 parse src/json.rs --input data.json --format dot | dot -Tsvg > tree.svg"
    )]
    Parse {
        #[command(flatten)]
        file: File,
        #[command(flatten)]
        input: Input,
        /// What to print
        #[arg(long, default_value = "tree")]
        format: Format,
    },
    /// Print random sentences
    #[command(after_help = "Example:\n  ll1 generate expression.bnf -n 100 --seed 7")]
    Generate {
        #[command(flatten)]
        file: File,
        /// How many [default: 10, or more if it takes more to use every alternative]
        #[arg(short = 'n', value_name = "N")]
        count: Option<usize>,
        /// The same seed gives the same sentences
        #[arg(long, default_value_t = 0, value_name = "S")]
        seed: u64,
        /// Print each as a JSON string, for sentences that span lines
        #[arg(long)]
        json: bool,
    },
    /// Write one self-contained HTML page about the grammar, and about an input if one is given
    #[command(
        after_help = "Example:\n  ll1 report expression.bnf 'id + id * id' -o expression.html"
    )]
    Report {
        #[command(flatten)]
        file: File,
        #[command(flatten)]
        input: Input,
        /// Where to write it [default: standard output]
        #[arg(short, long, value_name = "OUT.html")]
        output: Option<PathBuf>,
    },
    /// Be a language server for the grammar's language, on standard input and output
    #[command(after_help = "Example, as an editor's command:\n  ll1 lsp /path/to/grammar.rs")]
    Lsp {
        #[command(flatten)]
        file: File,
        /// Changes nothing; some editors add it
        #[arg(long)]
        stdio: bool,
    },
    /// Print a script that makes a shell complete this command
    #[command(
        after_help = "Example:\n  ll1 completions bash > ~/.local/share/bash-completion/completions/ll1"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct File {
    /// A Rust file with `grammar!` in it, plain BNF, or a .ebnf, .y, .g4 or .pest file; `-` is standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// What FILE is written in [default: what its extension says, or else BNF]
    #[arg(long, value_name = "NAME")]
    pub notation: Option<Notation>,
    /// Which of a Rust file's grammars, by its module's name or the line of its `grammar!`
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
    /// The entry point [default: the first `pub rule`, or the first head]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Set a name for `#[cfg]`, as for rustc: `unix`, `feature="std"` [default: none is set]
    #[arg(long, value_name = "SETTING", value_parser = setting)]
    pub cfg: Vec<Setting>,
}

fn setting(text: &str) -> Result<Setting, &'static str> {
    // A shell takes the quotes from `feature="std"`.
    let quoted = match text.split_once('=') {
        Some((name, value)) if !value.contains('"') => format!("{name}={:?}", value.trim()),
        _ => text.to_owned(),
    };
    let condition = quoted.parse().ok().and_then(Condition::new);
    condition.and_then(|it| it.setting().cloned()).ok_or("write `name` or `name=\"value\"`")
}

#[derive(Args)]
#[group(multiple = false)]
pub(crate) struct Input {
    /// The text to parse; `-` is standard input
    #[arg(value_name = "INPUT", allow_hyphen_values = true, value_parser = not_an_option)]
    pub text: Option<String>,
    /// Read the text from a file; `-` is standard input
    #[arg(long, value_name = "PATH")]
    pub input: Option<PathBuf>,
}

/// An input can begin with `-`, so a mistyped option would otherwise be parsed as one.
fn not_an_option(text: &str) -> Result<String, &'static str> {
    let is_word = |name: &str| name.len() > 2 && name.chars().all(|c| c.is_ascii_lowercase());
    match text.strip_prefix("--").is_some_and(is_word)
        && std::env::args_os().all(|each| each != "--")
    {
        true => Err("there is no such option; if this is the input, put `--` before it"),
        false => Ok(text.to_owned()),
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Target {
    /// A `grammar!` call
    Rust,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    /// The tree, a node to a line
    Tree,
    /// The tree on one line, as the library prints it
    Sexp,
    /// The tree and the errors, with their spans
    Json,
    /// The tree, for Graphviz
    Dot,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}
