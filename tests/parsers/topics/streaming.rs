//! Input that arrives in chunks.

use std::cell::Cell;
use std::fmt::Debug;
use std::io::{self, Read};
use std::panic::{self, AssertUnwindSafe};

use ll1::__private::Engine;
use ll1::{Error, ErrorKind, Spanned, Stream};

use super::grammar;
use crate::support::streamed;

fn feed<E: Engine>(mut stream: Stream<E>, chunks: &[&[u8]]) -> Result<E::Value, Error> {
    chunks.iter().try_for_each(|chunk| stream.feed(chunk))?;
    stream.finish()
}

/// Every prefix of the input, cut in two in every way and into single bytes, against the whole.
#[track_caller]
fn check<E: Engine<Value: Debug + PartialEq>>(
    input: &str,
    whole: impl Fn(&str) -> Result<E::Value, Error>,
    stream: impl Fn() -> Stream<E>,
) {
    for input in (0..=input.len()).filter_map(|end| input.get(..end)) {
        let (expected, bytes) = (whole(input), input.as_bytes());
        let halves = (0..=bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
        for chunks in halves.chain([bytes.chunks(1).collect()]) {
            let outcome = feed(stream(), &chunks);
            assert_eq!(
                outcome,
                expected,
                "on {input:?} in {} chunks, the first {:?}",
                chunks.len(),
                chunks.first()
            );
            let opener =
                |outcome: &Result<E::Value, Error>| outcome.as_ref().err().and_then(Error::opener);
            assert_eq!(opener(&outcome), opener(&expected), "on {input:?}");
        }
    }
}

grammar! {
    #[max_depth(4)]
    mod sums;

    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    token NUM = r"[0-9]+(\.[0-9]+)?";
    token WORD = r"\p{L}+";
    token TEXT = "'[^']*'";

    pub rule sum -> String = first:term rest:(("+" | "/" | "..") term)* { format!("{first}{rest:?}") };
    rule term -> String
        = n:NUM {? n.parse::<u8>().map(|n| n.to_string()) }
        | words:@WORD+ text:TEXT? { format!("{:?}@{:?}{text:?}", words.value, words.span) }
        | #[text(text)] "[" sum "]" { text.to_owned() }
        | "(" sum ")";
}

#[test]
fn values_do_not_depend_on_the_cuts() {
    for input in ["\u{feff}1 + (größe 語 '😀') /* c */ / 2..3", "[ 1 +\r\n[é] ] + a\u{feff}"]
    {
        check(input, sums::sum, sums::sum::stream);
    }
}

#[test]
fn errors_do_not_depend_on_the_cuts() {
    for input in ["1 +\n é + )", "(1\n 2)", "1 +\n 300 + 2", "1.5", "1 + Ω ½ 2", "((((((1", "(1]"]
    {
        check(input, sums::sum, sums::sum::stream);
    }
}

fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    rest.find(&opener.replace('[', "]")).map(|at| at + opener.len())
}

grammar! {
    #[rewrite]
    mod mixed(names: Vec<&'static str>, log: &Cell<u32>);

    skip " +";
    token NAME = "[a-z]+";
    #[extend(long_bracket)]
    token LONG = r"\[=*\[";
    #[raw]
    token CHARS = "[^'$]+";
    contextual "to";

    pub rule all -> Vec<Spanned<String>> = (@stmt ";")*;
    rule stmt -> String
        = #[when({ log.set(log.get() + 1); names.contains(&next) })] NAME n:NAME { format!("let {n}") }
        | field
        | "'" parts:(CHARS | "${" NAME "}")* "'" { parts.join("|") }
        | long:LONG { long.to_owned() }
        | "!" chain;
    #[lookahead(3)]
    rule field -> String = a:NAME "to" "=" { format!("{a}=") } | b:name "to" c:name { b + &c };
    rule name -> String = n:NAME { log.set(log.get() + 100); n.to_owned() };
    rule chain -> String = #[span(s)] c:chain "." n:NAME { format!("{c}.{n}{s:?}") } | name;
}

#[test]
fn lookahead_guards_and_context_wait_for_their_text() {
    let with_log = |log: &Cell<u32>, outcome: Result<Vec<Spanned<String>>, Error>| {
        outcome.map(|all| (all, log.take()))
    };
    let (input, log) =
        ("t x; a to =; b to to; ' a ${b}'; [=[ ]] ]=]; !a.b.c; c to ;", Cell::new(0));
    check(
        input,
        |input| mixed::all(input, vec!["t"], &log),
        || mixed::all::stream(vec!["t"], &log),
    );

    let valid = input.strip_suffix("c to ;").unwrap();
    log.set(0);
    let whole = with_log(&log, mixed::all(valid, vec!["t"], &log));
    let bytes: Vec<&[u8]> = valid.as_bytes().chunks(1).collect();
    assert_eq!(with_log(&log, feed(mixed::all::stream(vec!["t"], &log), &bytes)), whole);
    assert_eq!(whole.unwrap().1, 303);
}

grammar! {
    mod lines(count: &Cell<usize>);

    skip " +";
    token WORD = "[a-zé]+";

    pub rule all = line*;
    rule line = WORD ** "," "\n" { count.set(count.get() + 1) };
}

#[test]
fn an_action_runs_as_soon_as_its_text_is_there() {
    let count = Cell::new(0);
    let mut stream = lines::all::stream(&count);
    for (chunk, lines) in [("a, b", 0), ("c\n", 1), ("\nd", 2)] {
        assert_eq!((stream.feed(chunk), count.get()), (Ok(()), lines));
    }
}

#[test]
fn an_error_is_given_again() {
    let count = Cell::new(0);
    let mut stream = lines::all::stream(&count);
    let error = stream.feed("a b\n").unwrap_err();
    assert_eq!(stream.feed("c\n"), Err(error.clone()));
    assert_eq!((stream.finish(), count.get()), (Err(error), 0));
}

#[test]
fn bytes_that_are_not_utf8_are_an_error_at_their_place() {
    let count = Cell::new(0);
    for chunks in
        [&[&b"a\n\xc3\xa9\xff"[..]][..], &[b"a\n\xc3\xa9\xc3", b"a"], &[b"a\n\xc3\xa9\xc3"]]
    {
        let error = feed(lines::all::stream(&count), chunks).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::NotUtf8, 4));
        assert_eq!(error.to_string(), "2:2: the input is not UTF-8 here");
    }
}

#[test]
fn a_token_has_a_limit_and_is_read_once() {
    let (count, word) = (Cell::new(0), "a".repeat(200_000));
    let input = format!("b,{word}\n");
    let bytes: Vec<&[u8]> = input.as_bytes().chunks(1).collect();
    assert_eq!(feed(lines::all::stream(&count).max_token_length(200_000), &bytes), Ok(()));

    let endless = io::Read::chain(&b"b,"[..], io::repeat(b'a'));
    let outcomes = [
        feed(lines::all::stream(&count).max_token_length(199_999), &[input.as_bytes()]),
        lines::all::stream(&count).max_token_length(1000).read(endless).unwrap(),
    ];
    for error in outcomes.map(Result::unwrap_err) {
        assert_eq!((error.kind(), error.span().start), (ErrorKind::TooLong, 2));
    }
}

#[test]
fn a_long_stream_needs_no_more_room_than_its_tokens() {
    let (count, input) = (Cell::new(0), "ab, é\n".repeat(50_000) + "ab é");
    let error =
        lines::all::stream(&count).max_token_length(2).read(input.as_bytes()).unwrap().unwrap_err();
    assert_eq!((count.get(), error.line(), error.column()), (50_000, 50_001, 4));
    assert_eq!(Err(error), lines::all(&input, &count));
}

#[test]
fn a_read_error_is_the_readers_own() {
    /// Is interrupted once, then fails.
    struct Failing(Vec<io::ErrorKind>);
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(self.0.remove(0).into())
        }
    }
    let reader = Read::chain(
        &b"a\nb"[..],
        Failing(vec![io::ErrorKind::Interrupted, io::ErrorKind::TimedOut]),
    );
    let count = Cell::new(0);
    assert_eq!(
        lines::all::stream(&count).read(reader).unwrap_err().kind(),
        io::ErrorKind::TimedOut
    );
    assert_eq!(count.get(), 1);
}

grammar! {
    /// No argument and no entry point's type says that `T` outlives `'a`, but an inner rule's does.
    mod generic<'a, T: Default>(_name: &'a str);

    pub rule count -> usize = all:item* { all.len() };
    rule item -> &'a T = "x" { Box::leak(Box::default()) };
}

#[test]
fn generics_need_no_bounds_for_the_sake_of_streams() {
    assert_eq!(generic::count::<()>("xx", "name"), Ok(2));
    assert_eq!(feed(generic::count::stream::<()>("name"), &[b"x", b"x"]), Ok(2));
}

#[test]
fn a_stream_says_so_if_an_action_has_panicked() {
    grammar! {
        mod brittle;
        pub rule all -> usize = all:item* { all.len() };
        rule item -> u8 = "a" ";" { 1 } | "b" ";" { explode() };
    }
    let mut stream = brittle::all::stream();
    assert!(panic::catch_unwind(AssertUnwindSafe(|| stream.feed("a;b;a;"))).is_err());
    let error = stream.feed("a;").unwrap_err();
    assert!(error.message().contains("panic"), "{error}");
    assert_eq!(stream.finish(), Err(error));

    let mut stream = brittle::all::stream();
    assert!(panic::catch_unwind(AssertUnwindSafe(|| stream.feed("b;a;"))).is_err());
    assert!(stream.finish().unwrap_err().message().contains("panic"));
}

fn explode() -> u8 {
    panic!("this action always fails")
}

grammar! {
    mod kept<T: Default>(seen: &mut Vec<T>);

    pub rule all -> usize = each:item* { each.len() };
    rule item = "x" { seen.push(T::default()) };
}

#[test]
fn a_stream_can_be_kept_in_a_struct_and_sent() {
    struct Connection<'a>(ll1::BoxedStream<'a, usize>);
    struct Generic<E: ll1::Engine<Value = usize>>(ll1::Stream<E>);

    let (mut bytes, mut shared) = (Vec::<u8>::new(), Vec::<std::rc::Rc<u8>>::new());
    let mut connection = Connection(kept::all::stream(&mut bytes).boxed());
    connection.0.feed("xx").unwrap();
    let finished =
        std::thread::scope(|scope| scope.spawn(|| connection.0.finish()).join().unwrap());
    assert_eq!(finished, Ok(2));
    let local: ll1::LocalBoxedStream<'_, usize> = kept::all::stream(&mut shared).boxed_local();
    assert_eq!(Generic(local).0.read(&b"x"[..]).unwrap(), Ok(1));
}

#[test]
fn an_error_comes_before_a_long_token_that_is_only_peeked_at() {
    grammar! {
        #[lookahead(4)]
        mod fields;
        skip " ";
        token NAME = "[a-z]+";
        pub rule field = NAME ":" NAME ":" | NAME ":" NAME "=" | NAME "=" | NAME ";";
    }
    for size in [1, 100] {
        let error = |text: &str| {
            streamed!(fields::field::stream().max_token_length(4), text, size).unwrap_err()
        };
        assert_eq!(error("a : = toolong"), fields::field("a : = toolong").unwrap_err());
        let long = error("a : toolong =");
        assert_eq!((long.kind(), long.span()), (ErrorKind::TooLong, 4..4));
    }
}
