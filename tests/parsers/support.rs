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

/// Feeds a text to a stream in chunks of so many bytes, and finishes it.
macro_rules! streamed {
    ($stream:expr, $text:expr, $size:expr) => {{
        let mut stream = $stream;
        let fed = $text.as_bytes().chunks($size).try_for_each(|chunk| stream.feed(chunk));
        fed.and_then(|()| stream.finish())
    }};
}

/// Checks that every form of an entry point agrees with the plain one on a text, and that its
/// repairs mend that. Gives the plain one's result.
macro_rules! in_every_form {
    ($($entry:ident)::+, $text:expr) => {{
        let text: &str = $text;
        let (plain, recovered) = ($($entry)::+(text), $($entry)::+::recover(text));
        assert_eq!(plain.as_ref().err(), recovered.errors.first(), "recover on {text:?}");
        assert!(plain.is_err() || plain.as_ref().ok() == recovered.value.as_ref(), "{text:?}");
        if let Some(mended) = crate::support::repaired(text, &recovered.errors) {
            assert!($($entry)::+(&mended).is_ok(), "{text:?} is repaired to {mended:?}");
        }
        let tree = $($entry)::+::tree(text);
        assert_eq!((&*tree.text(), tree.errors().first()), (text, plain.as_ref().err()));
        for size in 1..=text.len().clamp(1, 4) {
            let streamed = crate::support::streamed!($($entry)::+::stream(), text, size);
            assert_eq!(streamed, plain, "a stream of {text:?} by {size}");
        }
        let status = $($entry)::+::complete(text).status;
        assert_eq!(status == ll1::Status::Complete, plain.is_ok(), "{status:?} on {text:?}");
        for (end, _) in text.char_indices().filter(|_| plain.is_ok()) {
            let status = $($entry)::+::complete(&text[..end]).status;
            assert!(!matches!(status, ll1::Status::Wrong(_)), "{status:?} at {end} of {text:?}");
        }
        plain
    }};
}

pub(crate) use {in_every_form, streamed};

/// Every text of up to so many of some parts.
pub fn all_texts(parts: &[&str], longest: usize) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts
                .iter()
                .flat_map(|text| parts.iter().map(move |part| [text, *part].concat()))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
