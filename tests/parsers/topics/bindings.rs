//! Tuple patterns as bindings, and doc comments on alternatives.

use super::grammar;

grammar! {
    mod tuples;
    token WORD = "[a-z]+";
    pub rule line -> usize
        /// Sets.
        = "set " (key, value):pair { key.len() + value.len() }
        /// Counts.
        | "# " ((_, first), mut rest,):(pair ("," WORD)*) { rest.push(first); rest.len() }
        | /** Takes the last. */ "$ " (.., last):(WORD "," WORD "," WORD) { last.len() }
        /// Prints.
        #[text(text)]
        | "? " (
            /// A word.
            WORD
            /// A dash.
            | "-"
        ) { text.len() };
    #[rewrite]
    pub rule merged -> (usize, usize)
        = (a, b):merged "+" (c, _):pair { (a + c.len(), b) }
        | (a, b):pair { (a.len(), b.len()) };
    rule pair -> (&str, &str) = WORD "=" WORD;
}

#[test]
fn a_tuple_pattern_takes_a_value_apart() {
    assert_eq!(tuples::line("set a=bc"), Ok(3));
    assert_eq!(tuples::line("# a=b,c,d"), Ok(3));
    assert_eq!(tuples::line("$ a,b,cdef"), Ok(4));
    assert_eq!(tuples::merged("a=bc+de=f"), Ok((3, 2)));
    assert_eq!(tuples::line::recover("set a=bc").value, Some(3));
}

#[test]
fn attributes_before_a_bar_belong_to_the_alternative_after_it() {
    assert_eq!(tuples::line("? abc"), Ok(5));
}
