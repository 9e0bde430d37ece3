//! What a `{? }` block may be, and what becomes of its error.

use std::error::Error;
use std::fmt;
use std::num::ParseIntError;
use std::rc::Rc;

use ll1::Spanned;

use super::grammar;
use crate::support::streamed;

#[derive(Debug)]
struct Odd;

impl fmt::Display for Odd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("odd")
    }
}

impl Error for Odd {}

/// An error that cannot be sent to another thread.
#[derive(Debug)]
struct Local(Rc<str>);

impl fmt::Display for Local {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for Local {}

/// Not an `Error`, and `?` converts to it.
struct Wrapped(ParseIntError);

impl fmt::Display for Wrapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "wrapped: {}", self.0)
    }
}

impl From<ParseIntError> for Wrapped {
    fn from(error: ParseIntError) -> Self {
        Self(error)
    }
}

#[derive(Debug)]
enum Borrowing<'a> {
    Unknown(&'a str),
    Large { text: &'a str },
}

impl fmt::Display for Borrowing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Unknown(text) | Self::Large { text }) = self;
        f.write_str(text)
    }
}

impl Error for Borrowing<'_> {}

#[derive(Debug)]
struct Number(u8);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Error for Number {}

fn boxed(text: &str) -> Result<u8, Box<dyn Error>> {
    Ok(text.parse()?)
}

fn sent(text: &str) -> Result<u8, Box<dyn Error + Send + Sync>> {
    Ok(text.parse()?)
}

fn borrowing(text: &str) -> Result<u8, &str> {
    text.parse().or(Err(text))
}

grammar! {
    mod blocks;

    token N = "[0-9]+";

    pub rule any -> u8
        = "a" n:N {? n.parse::<u8>() }
        | "b" n:N {? Ok(n.parse()?) }
        | "c" n:N {? let v = n.parse::<u8>()?; if v > 9 { Ok(9) } else if v > 4 { Ok(5) } else { Ok(v) } }
        | "d" n:N {? if n.len() > 3 { return Ok(255) } Ok(n.parse::<u8>()?) }
        | "e" n:N {? match n.parse::<u8>()? { 0 => Err("zero".into()), 1 | 3 => Err(Odd.into()), v => Ok(v) } }
        | "f" n:N {?
            if n == "1" || n == "3" { return Err(Box::new(Odd)); }
            if n == "0" { return Err(Box::new(Local("local".into()))); }
            Ok(n.parse()?)
        }
        | "g" n:N {? if n == "1" { return Err(Box::new(Odd)); } boxed(n) }
        | "h" n:N {? sent(n) }
        | "i" n:N {? let value = n.parse::<u8>()?; if value == 0 { unreachable!() } else { Ok(value) } }
        | "j" n:N {? let value = n.parse::<u8>()?; Ok::<u8, Wrapped>(value) }
        | "k" n:N {? let own = n.to_owned(); Ok(borrowing(&own)?) }
        | "l" n:N {?
            fn first<T: ?Sized + AsRef<str>>(text: &T) -> Option<u8> { Some(text.as_ref().bytes().next()? - b'0') }
            let second = |text: &str| -> Option<u8> { Some(text.as_bytes().get(1)? - b'0') };
            let unused: Result<u8, String> = Err("unused".into());
            Ok(first(n).and(second(n)).or(unused.ok()).ok_or("short")?)
        }
        | "m" n:N {? match n { "1" => Ok(1), _ => Err(Borrowing::Unknown(n)) } }
        | "n" text:N {? text.parse::<u8>().map_err(|_| Borrowing::Large { text }) }
        | "o" n:N {? Ok(n.parse::<u8>().ok().ok_or(Borrowing::Large { text: n })?) }
        | #[text(all)] "p" N {? if all.len() > 2 { return Err(Borrowing::Unknown(all).into()) } Ok(0) }
        | "q" n:N {? match n.parse::<u8>() { Ok(n) if n > 9 => Err(Number(n)), _ => Ok(0) } }
        | "r" n:N {? let n = n.parse::<u8>().unwrap_or(0); Err(Number(n)) }
        | "s" n:N {? n.parse::<u8>().map_or(Ok(0), |n| Err(Number(n))) };

    // What says the type of error, or only seems to, is not at the block's end.
    pub rule hidden -> u8
        = "a" n:N {? loop { if n.len() > 1 { break boxed(n); } else if n != "0" { break Ok(1); } } }
        | "b" n:N {? 'all: { if n.len() > 1 { break 'all Err(Odd); } Ok(1) } }
        | "c" n:N {? match n.len() { 3 => if n == "000" { Ok(0) } else { boxed(n) } _ => Ok(1) } }
        | "d" n:N {? if n.len() > 1 { boxed(n) } else if match n.len() { 0 => true, 1 => false, _ => n.is_empty() } { Ok(0) } else { Ok(1) } }
        | "e" n:N {? Result::<_, Wrapped>::Ok(n.parse()?) }
        | "f" n:N {? std::io::Result::Ok(n.parse::<u8>().map_err(std::io::Error::other)?.min(9)) }
        | "g" n:N {? std::result::Result::Ok(n.parse().map_err(Wrapped)?) }
        | "h" n:N {? if n.len() > 1 { return Err(std::boxed::Box::new(Odd)); } Ok(n.parse()?) }
        | "i" n:N {?
            let mut own: Result<u8, String> = Ok(1);
            if n.len() > 1 { own = Err("long".into()) }
            match n { "0" => own = Err("zero".into()), "2" => own = Ok(2), _ => {} }
            Ok(own? + n.parse::<u8>()? - 1)
        }
        | "j" n:N {?
            let first = &mut |text: &str| Some(text.bytes().next()? - b'0');
            let last = 'made: {
                if n.is_empty() { unreachable!() }
                break 'made |text: &str| Some(text.bytes().next_back()? - b'0');
            };
            Ok(first(n).min(last(n)).filter(|&least| least > 0).ok_or("zero")?)
        }
        | "k" n:N {?
            #[cfg(any())]
            n.parse::<bool>()?;
            Ok(n.parse()?)
        };

    pub rule blamed -> u8
        = "a" n:@N ";"* {? n.value.parse::<u8>().map_err(|value| Spanned { value, span: n.span }) }
        | "b" n:@N ";"* {? Ok(n.value.parse::<u8>().map_err(|_| Spanned { value: "large", span: n.span })?) }
        | "é" n:@N {? Err(Spanned { value: Odd, span: 1..n.span.end + 9 }) };
}

/// The message, and whether the source is an `E`.
fn failure<E: Error + 'static>(text: &str) -> (String, bool) {
    let error = in_every_form(text).unwrap_err();
    (error.message().to_owned(), error.source().is_some_and(|source| source.is::<E>()))
}

/// What the plain entry point gives. The others that run actions give the same, with the same source.
fn in_every_form(text: &str) -> Result<u8, ll1::Error> {
    let (plain, recovered) = (blocks::any(text), blocks::any::recover(text));
    let recovered =
        recovered.errors.first().cloned().map_or_else(|| Ok(recovered.value.unwrap()), Err);
    let prefix = blocks::any::prefix(text).map(|(value, _)| value);
    let source =
        |result: &Result<u8, ll1::Error>| Some(format!("{:?}", result.as_ref().err()?.source()));
    for other in [recovered, prefix, streamed!(blocks::any::stream(), text, 1)] {
        assert_eq!((&other, source(&other)), (&plain, source(&plain)), "{text}");
    }
    plain
}

#[test]
fn ordinary_blocks_compile() {
    let values = ["c20", "c7", "d1000", "e2", "f2", "g2", "i2", "l12"].map(in_every_form);
    assert_eq!(values, [9, 5, 255, 2, 2, 2, 2, 2].map(Ok));
}

#[test]
fn each_way_out_of_a_block_counts() {
    for letter in 'a'..='k' {
        assert_eq!(blocks::hidden(&format!("{letter}1")), Ok(1), "{letter}");
        let error = blocks::hidden(&format!("{letter}300")).unwrap_err();
        assert_eq!(error.kind(), ll1::ErrorKind::Action, "{letter}");
    }
    assert!(blocks::hidden("e300").unwrap_err().message().starts_with("wrapped: "));
    assert!(blocks::hidden("h300").unwrap_err().source().is_some_and(|source| source.is::<Odd>()));
}

#[test]
fn an_error_that_can_be_kept_is_the_source() {
    let too_large = "300".parse::<u8>().unwrap_err().to_string();
    for text in ["a300", "b300", "c300", "d300", "e300", "f300", "h300"] {
        assert_eq!(failure::<ParseIntError>(text), (too_large.clone(), true), "{text}");
    }
    assert_eq!(["e3", "f3"].map(failure::<Odd>), [(); 2].map(|()| ("odd".to_owned(), true)));
}

#[test]
fn any_other_error_keeps_its_message() {
    let messages = ["e0", "f0", "g1", "k300", "l1"].map(failure::<Local>);
    assert_eq!(
        messages,
        ["zero", "local", "odd", "300", "short"].map(|text| (text.to_owned(), false))
    );
    assert!(failure::<Odd>("j300").0.starts_with("wrapped: "));
}

#[test]
fn an_error_that_holds_a_part_of_the_input_keeps_its_message() {
    let errors = ["m2", "n300", "o300", "p30"].map(|text| in_every_form(text).unwrap_err());
    assert_eq!(errors.each_ref().map(ll1::Error::message), ["2", "300", "300", "p30"]);
    assert!(errors.iter().all(|error| error.source().is_none()));
    // There `n` is a number by then.
    assert_eq!(
        ["q10", "r10", "s10"].map(failure::<Number>),
        [(); 3].map(|()| ("10".to_owned(), true))
    );
}

#[test]
fn an_action_can_choose_what_to_blame() {
    for (letter, has_source) in [("a", true), ("b", false)] {
        let text = format!("{letter}300{}", ";".repeat(500));
        let error = blocks::blamed(&text).unwrap_err();
        assert_eq!((error.span(), error.column(), error.source().is_some()), (1..4, 2, has_source));
        assert_eq!(blocks::blamed::recover(&text).errors, std::slice::from_ref(&error));
        for size in [1, 300] {
            assert_eq!(streamed!(blocks::blamed::stream(), text, size), Err(error.clone()));
        }
    }
}

#[test]
fn a_blamed_span_is_cut_back_to_the_text() {
    assert_eq!(blocks::blamed("é1").unwrap_err().span(), 0..3);
}

#[test]
fn an_error_is_safe_to_share_and_to_unwind_with() {
    fn check<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + 'static>(_: T) {}
    let error = blocks::any("a300").unwrap_err();
    assert!(error.clone().source().is_some());
    check(error);
}

grammar! {
    mod unique(seen: &mut Vec<ll1::Spanned<String>>);

    skip r"\s";
    token NAME = "[a-z]+";

    pub rule all = entry*;
    rule entry = ";" | name:@NAME "!" {?
        let first = seen.iter().find(|first| first.value == name.value).map(|first| first.span.clone());
        seen.push(ll1::Spanned { value: name.value.to_owned(), span: name.span });
        first.map_or(Ok(()), |span| Err(ll1::Spanned { value: "this comes again", span }))
    };
}

#[test]
fn a_stream_can_blame_an_earlier_phrase() {
    for between in [10, 30_000] {
        let text = format!("{}a!{}a!", ";\n".repeat(5000), ";\n".repeat(between));
        let error = unique::all(&text, &mut Vec::new()).unwrap_err();
        assert_eq!((error.span(), error.line()), (10_000..10_001, 5001));
        for size in [7, 1000] {
            let seen = &mut Vec::new();
            assert_eq!(streamed!(unique::all::stream(seen), text, size), Err(error.clone()));
        }
    }
}

#[test]
fn text_that_is_kept_to_be_blamed_does_not_count_towards_the_limit() {
    let text = format!("{}a{}! b!", ";".repeat(70_000), " ".repeat(200_000));
    let seen = &mut Vec::new();
    assert_eq!(streamed!(unique::all::stream(seen).max_token_length(10), text, 1000), Ok(()));
}
