//! What the topics share.

use std::path::{Path, PathBuf};

macro_rules! descent {
    ($($grammar:tt)*) => { ::ll1::grammar! { #[backend(descent)] $($grammar)* } };
}

macro_rules! table {
    ($($grammar:tt)*) => { ::ll1::grammar! { #[backend(table)] $($grammar)* } };
}

pub(crate) use {descent, table};

/// Runs `test` with 2 MiB of stack, whatever `RUST_MIN_STACK` says.
pub fn on_small_stack<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    on_stack_of(2 << 20, test)
}

/// Runs `test` on a thread with so many bytes of stack.
pub fn on_stack_of<T: Send>(bytes: usize, test: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes);
        let outcome = thread.spawn_scoped(scope, test).unwrap().join();
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// `inner`, with `open` and `close` around it `depth` times.
pub fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}

/// A path in the folder of public corpora, which are not part of the repository.
pub fn corpus(path: &str) -> PathBuf {
    let root = std::env::var_os("LL1_CORPORA").expect("set LL1_CORPORA to the corpora's folder");
    PathBuf::from(root).join(path)
}

/// The files in a folder and its subfolders, in order, without symbolic links.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()).collect()
}

/// The input with every error's repair applied, if each has one that a tool can apply.
pub fn repaired(input: &str, errors: &[ll1::Error]) -> Option<String> {
    errors.iter().rev().try_fold(input.to_owned(), |mut text, error| {
        let repair = error.repair()?;
        text.replace_range(repair.span(), repair.replacement()?);
        Some(text)
    })
}
