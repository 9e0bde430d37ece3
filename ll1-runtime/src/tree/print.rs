//! Trees as text.

use core::fmt::{self, Debug, Display, Formatter};

use super::{Node, NodeKind, Tree, Visit};

/// Deeper lines are indented no further, or a deep tree would print in quadratic space.
const MAX_INDENT: usize = 100;

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl Debug for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let root = format_args!("{}", self.root());
        f.debug_struct("Tree").field("root", &root).field("errors", &self.errors).finish()
    }
}

impl Display for Node<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if f.alternate() { indented(*self, f) } else { one_line(*self, f) }
    }
}

impl Debug for Node<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.kind(), self.span())
    }
}

fn one_line(top: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    for visit in top.walk() {
        match visit {
            Visit::Enter(node) => {
                let space = if node == top { "" } else { " " };
                match node.kind() {
                    NodeKind::Rule(name) => write!(f, "{space}({name}")?,
                    NodeKind::Token(_) => write!(f, "{space}{:?}", node.text())?,
                    NodeKind::Missing(name) => write!(f, "{space}(MISSING {name})")?,
                    NodeKind::Error => write!(f, "{space}(ERROR {:?})", node.text())?,
                    NodeKind::Skipped(_) => {}
                }
            }
            Visit::Leave(node) if node.is_rule() => f.write_str(")")?,
            Visit::Leave(_) => {}
        }
    }
    Ok(())
}

fn indented(top: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let mut depth = 0;
    for visit in top.walk() {
        let Visit::Enter(node) = visit else {
            depth -= 1;
            continue;
        };
        let (span, text) = (node.span(), node.text());
        write!(f, "{}{:2$}", if node == top { "" } else { "\n" }, "", 2 * MAX_INDENT.min(depth))?;
        match node.kind() {
            NodeKind::Rule(name) => write!(f, "{name} {span:?}")?,
            NodeKind::Token(name) if name.starts_with('"') => write!(f, "{text:?} {span:?}")?,
            NodeKind::Token(name) => write!(f, "{name} {text:?} {span:?}")?,
            NodeKind::Skipped(_) => write!(f, "SKIPPED {text:?} {span:?}")?,
            NodeKind::Missing(name) => write!(f, "MISSING {name} {span:?}")?,
            NodeKind::Error => write!(f, "ERROR {text:?} {span:?}")?,
        }
        depth += 1;
    }
    Ok(())
}
