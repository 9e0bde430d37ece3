//! Java.

use std::cell::RefCell;

use tree_sitter::{InputEdit, Parser, Point, Tree};

/// One parser for all texts, as an editor keeps it.
pub struct TreeSitter(RefCell<Parser>);

impl Default for TreeSitter {
    fn default() -> Self {
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_java::LANGUAGE.into()).expect("the versions fit");
        Self(RefCell::new(parser))
    }
}

impl TreeSitter {
    pub fn parse(&self, text: &str) -> Option<Tree> {
        self.parse_with(text, None)
    }

    /// Parses a text in which one byte, which is no line break, is new since the `old` tree.
    pub fn parse_after_insertion(&self, text: &str, old: &Tree, at: Position) -> Option<Tree> {
        let mut old = old.clone();
        old.edit(&InputEdit {
            start_byte: at.offset,
            old_end_byte: at.offset,
            new_end_byte: at.offset + 1,
            start_position: at.point,
            old_end_position: at.point,
            new_end_position: Point { column: at.point.column + 1, ..at.point },
        });
        self.parse_with(text, Some(&old))
    }

    fn parse_with(&self, text: &str, old: Option<&Tree>) -> Option<Tree> {
        self.0.borrow_mut().parse(text, old).filter(|tree| !tree.root_node().has_error())
    }
}

/// A place in a text.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: usize,
    point: Point,
}

/// Where each name of a tree ends.
pub fn ends_of_names(tree: &Tree) -> Vec<Position> {
    let (mut ends, mut pending) = (Vec::new(), vec![tree.root_node()]);
    while let Some(node) = pending.pop() {
        if node.kind() == "identifier" {
            ends.push(Position { offset: node.end_byte(), point: node.end_position() });
        }
        pending.extend(node.children(&mut node.walk()));
    }
    ends
}
