//! The generated functions of one entry point, behind plain function pointers.

use std::cell::RefCell;

use ll1::{Completion, Error, Recovered, Tree};

/// What the actions have computed, in order.
pub type Log = RefCell<Vec<String>>;

pub type Outcome = Result<String, Error>;

pub struct Forms {
    pub parse: fn(&str, &Log) -> Outcome,
    pub recover: fn(&str, &Log) -> Recovered<String>,
    pub tree: fn(&str, &Log) -> Tree,
    pub complete: fn(&str, &Log) -> Completion,
    pub stream: fn(&[&[u8]], &Log) -> Outcome,
}

macro_rules! forms {
    ($name:ident :: $backend:ident) => {
        Forms {
            parse: |text, log| $name::$backend::parser::top(text, log),
            recover: |text, log| $name::$backend::parser::top::recover(text, log),
            tree: |text, log| $name::$backend::parser::top::tree(text, log),
            complete: |text, log| $name::$backend::parser::top::complete(text, log),
            stream: |chunks, log| {
                let mut stream = $name::$backend::parser::top::stream(log);
                chunks.iter().try_for_each(|chunk| stream.feed(chunk))?;
                stream.finish()
            },
        }
    };
}

pub(crate) use forms;

/// A form's result on an input, with the log of its actions.
pub fn logged<I: ?Sized, T>(form: fn(&I, &Log) -> T, input: &I) -> (T, Vec<String>) {
    let log = Log::default();
    (form(input, &log), log.into_inner())
}
