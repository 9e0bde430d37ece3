//! The moves of the runtime's predictive parser, with the textbook's panic-mode recovery
//! (Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and Tools", 2006, 4.4.5).

use ll1_grammar::ids::{NonterminalId, TerminalId};
use ll1_runtime::__private::{END, Event, Halt, INVALID, Lexeme, Symbol, Trace};

use crate::console::excerpt;
use crate::sheet::Sheet;
use crate::source::Parser;

/// How many symbols a column shows.
const SHOWN: usize = 16;

pub(crate) const COLUMNS: [&str; 4] = ["matched", "stack", "input", "action"];
/// The word with which the action of a failed move begins.
pub(crate) const ERROR: &str = "error";
const TOO_DEEP: &str = "nested deeper than max_depth";
const TOO_COSTLY: &str = "reading ahead takes too much work";

/// What a trace does at an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnError {
    Stop,
    Recover,
}

/// A parse's moves, each as its [`COLUMNS`]: the parser's state, and what it then does.
pub(crate) struct Moves<'a> {
    sheet: &'a Sheet<'a>,
    parser: Parser,
    text: &'a str,
    recovers: bool,
    trace: Trace<'a>,
    is_over: bool,
    matched: Vec<Lexeme>,
    pub errors: usize,
}

impl<'a> Moves<'a> {
    pub fn new(sheet: &'a Sheet<'a>, parser: Parser, text: &'a str, on_error: OnError) -> Self {
        let recovers = on_error == OnError::Recover;
        let trace = Trace::new(parser.tables, parser.entry, text);
        Self {
            sheet,
            parser,
            text,
            recovers,
            trace,
            is_over: false,
            matched: Vec::new(),
            errors: 0,
        }
    }

    /// The next token. Text that is no token comes a character at a time.
    fn lexeme(&mut self, at: usize) -> Lexeme {
        let lexeme = self.trace.token(at);
        let character =
            self.text[lexeme.start..].chars().next().filter(|_| lexeme.token == INVALID);
        Lexeme { end: lexeme.end + character.map_or(0, char::len_utf8), ..lexeme }
    }

    /// Makes one move, and says what it was.
    fn act(&mut self, stack: &[Symbol], next: Lexeme) -> String {
        let (top, word) = (self.name(stack[0]), self.word(next));
        let (cause, pops) = match stack[0] {
            Symbol::Terminal(token, _) => match self.trace.step() {
                Ok(_) if token == END && stack.len() == 1 => {
                    self.is_over = true;
                    return if self.errors == 0 { "accept" } else { "end" }.to_owned();
                }
                Ok(_) => {
                    self.matched.push(next);
                    return format!("match {top}");
                }
                Err(Halt::TooDeep(_)) => return self.give_up(TOO_DEEP),
                Err(_) => (format!("expected {top}"), stack.len() > 1),
            },
            Symbol::Nonterminal(rule) => {
                let (row, token) = (NonterminalId(rule.into()), TerminalId(next.token.into()));
                let cell = self.sheet.cell(row, token);
                // On an empty cell the runtime would take a default, and fail a few moves later.
                match (!cell.productions.is_empty()).then(|| self.trace.step()) {
                    Some(Ok(Event::Expand(production))) => {
                        let position = production - self.parser.tables.productions(rule).start;
                        let means = if cell.reads_ahead() { ", by reading ahead" } else { "" };
                        return self.sheet.production(row, position.into()) + means;
                    }
                    Some(Err(Halt::TooDeep(_))) => return self.give_up(TOO_DEEP),
                    Some(Err(Halt::TooCostly(_))) => return self.give_up(TOO_COSTLY),
                    Some(Err(Halt::Unexpected(refused))) if cell.reads_ahead() => {
                        let refused = self.lexeme(refused.start);
                        let (column, word) = (&self.sheet.tokens[token], self.word(refused));
                        (format!("no entry of M[{top}, {column}] gets past {word}"), false)
                    }
                    _ => {
                        // To pop the only rule on the stack would leave all the input unread.
                        let is_synch = cell.is_synch && self.recovers;
                        let entry = if is_synch { "is synch" } else { "is empty" };
                        (
                            format!("M[{top}, {}] {entry}", self.sheet.tokens[token]),
                            is_synch && stack.len() > 2,
                        )
                    }
                }
            }
        };

        self.errors += 1;
        let cause = if next.token == INVALID { format!("{word} is no token") } else { cause };
        if !self.recovers {
            self.is_over = true;
            format!("{ERROR}: {cause}")
        } else if next.token == END || pops && next.token != INVALID {
            self.trace.pop();
            format!("{ERROR}: {cause}, pop {top}")
        } else {
            self.trace.skip_to(next.end);
            format!("{ERROR}: {cause}, skip {word}")
        }
    }

    fn give_up(&mut self, cause: &str) -> String {
        (self.is_over, self.errors) = (true, self.errors + 1);
        format!("{ERROR}: {cause}")
    }

    fn name(&self, symbol: Symbol) -> &'a str {
        match symbol {
            Symbol::Terminal(token, _) => &self.sheet.tokens[TerminalId(token.into())],
            Symbol::Nonterminal(rule) => &self.sheet.rules[NonterminalId(rule.into())],
        }
    }

    fn word(&self, Lexeme { token, start, end }: Lexeme) -> String {
        if token == END { "$".to_owned() } else { excerpt(&self.text[start..end]) }
    }

    /// The input from a token on. Later tokens are read in the present mode, for want of their own.
    fn input(&mut self, next: Lexeme) -> Vec<String> {
        let after = |last: &Lexeme| (last.token != END).then(|| self.lexeme(last.end));
        let lexemes: Vec<Lexeme> =
            std::iter::successors(Some(next), after).take(SHOWN + 1).collect();
        lexemes.into_iter().map(|lexeme| self.word(lexeme)).collect()
    }
}

impl Iterator for Moves<'_> {
    type Item = [String; 4];

    fn next(&mut self) -> Option<[String; 4]> {
        if self.is_over {
            return None;
        }
        let next = self.lexeme(self.trace.offset());
        let stack = self.trace.pending(SHOWN + 1);
        let matched = self.matched.iter().rev().take(SHOWN + 1).map(|&lexeme| self.word(lexeme));
        let mut matched = shortened(matched.collect());
        matched.reverse();
        let names = stack.iter().map(|&symbol| self.name(symbol).to_owned()).collect();
        let [names, input] = [names, self.input(next)].map(shortened);
        Some([matched.join(" "), names.join(" "), input.join(" "), self.act(&stack, next)])
    }
}

fn shortened(mut words: Vec<String>) -> Vec<String> {
    if let Some(last) = words.get_mut(SHOWN) {
        *last = "…".to_owned();
    }
    words
}
