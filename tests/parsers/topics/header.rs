//! Generics, arguments, imports, entry points and the types that rules can have.

use std::collections::HashMap;

use super::grammar;

#[test]
fn actions_see_the_arguments() {
    grammar! {
        mod settings(names: &mut HashMap<String, u32>, scale: u32, prefix: String);
        skip " +";
        token NAME = "[a-z]+";
        token NUM = "[0-9]+";
        pub rule all = setting*;
        rule setting = name:NAME "=" value:NUM {
            names.insert(format!("{prefix}{name}"), value.parse::<u32>().unwrap() * scale);
        };
    }
    let mut names = HashMap::new();
    assert_eq!(settings::all("a = 1 b = 2", &mut names, 10, "my ".to_owned()), Ok(()));
    assert_eq!(names, HashMap::from([("my a".to_owned(), 10), ("my b".to_owned(), 20)]));
}

trait Builder {
    type Node;
    fn leaf(&mut self, text: &str) -> Self::Node;
    fn branch(&mut self, children: Vec<Self::Node>) -> Self::Node;
}

struct Printer;

impl Builder for Printer {
    type Node = String;

    fn leaf(&mut self, text: &str) -> String {
        text.to_uppercase()
    }

    fn branch(&mut self, children: Vec<String>) -> String {
        format!("[{}]", children.join("+"))
    }
}

#[test]
fn a_rule_can_have_an_associated_type() {
    grammar! {
        mod generic<P: Builder>(builder: &mut P);
        skip " +";
        token NAME = "[a-z]+";
        pub rule node -> P::Node
            = name:NAME { builder.leaf(name) }
            | "(" children:node* ")" { builder.branch(children) };
    }
    assert_eq!(generic::node("(a (b c))", &mut Printer).unwrap(), "[A+[B+C]]");
}

#[test]
fn a_rule_can_give_a_mutable_reference() {
    grammar! {
        mod slots<'a, T: 'a>(free: &mut std::slice::IterMut<'a, T>);
        pub rule all -> Vec<&'a mut T> = slot*;
        rule slot -> &'a mut T = "x" {? free.next().ok_or("no slot is left") };
    }
    let mut storage = [0, 0, 0];
    for slot in slots::all("xx", &mut storage.iter_mut()).unwrap() {
        *slot = 1;
    }
    assert_eq!(storage, [1, 1, 0]);
}

#[test]
fn generics_need_no_argument() {
    grammar! {
        mod scaled<T: From<u8>, const FACTOR: u8>;
        pub rule count -> T = marks:"x"* {? u8::try_from(marks.len()).map(|n| T::from(n * FACTOR)) };
    }
    assert_eq!(scaled::count::<u64, 3>("xx"), Ok(6));
}

#[derive(Debug, PartialEq)]
struct NotClone(u8);

#[test]
fn a_rule_can_have_any_sized_type() {
    grammar! {
        mod types;
        pub rule closure -> Box<dyn Fn() -> u8>
            = "1" { Box::new(|| 1) }
            | "+" inner:closure { Box::new(move || inner() + 1) };
        pub rule unique -> Vec<NotClone> = one*;
        rule one -> NotClone = "1" { NotClone(1) };
        pub rule pointer -> fn(&str) -> usize = "len" { str::len };
        pub rule array -> [u8; 2] = "1" { [1; 2] };
        pub rule constant -> &'static str = "1" { "one" };
    }
    assert_eq!(types::closure("++1").unwrap()(), 3);
    assert_eq!(types::unique("11"), Ok(vec![NotClone(1), NotClone(1)]));
    assert_eq!(types::pointer("len").unwrap()("abc"), 3);
    assert_eq!(types::array("1"), Ok([1, 1]));
    let outlives_input = types::constant(&String::from("1"));
    assert_eq!(outlives_input, Ok("one"));
}

#[test]
fn imports_serve_types_and_actions() {
    grammar! {
        mod imports;
        use std::collections::{BTreeSet as Set, VecDeque};
        use std::str::FromStr;
        token DIGIT = "[0-9]";
        pub rule set -> Set<u8> = digits:digit* { VecDeque::from(digits).into_iter().collect() };
        rule digit -> u8 = text:DIGIT {? u8::from_str(text) };
    }
    assert_eq!(imports::set("3131"), Ok([1, 3].into()));
}

#[test]
fn the_declaration_says_what_a_name_is() {
    grammar! {
        mod cases;
        pub rule E -> Vec<&str> = id ++ "+";
        token id = "(?&letter)+";
        fragment letter = "[a-z]";
    }
    assert_eq!(cases::E("ab+c"), Ok(vec!["ab", "c"]));
}

mod outer {
    super::grammar! {
        pub(super) mod restricted;
        pub rule yes -> bool = "yes" { true };
    }
}

#[test]
fn the_header_takes_any_visibility() {
    assert_eq!(outer::restricted::yes("yes"), Ok(true));
}
