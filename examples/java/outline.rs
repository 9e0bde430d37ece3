//! An outline of a source file, read off its tree.

use ll1::{Node, NodeKind, Tree, Visit};

/// The rules that get a line.
const DECLARATIONS: &[&str] = &[
    "ModuleDeclaration",
    "NormalClassDeclaration",
    "EnumDeclaration",
    "RecordDeclaration",
    "NormalInterfaceDeclaration",
    "AnnotationInterfaceDeclaration",
    "ConstructorDeclaration",
    "CompactConstructorDeclaration",
    "MethodDeclaration",
    "InterfaceMethodDeclaration",
    "AnnotationInterfaceElementDeclaration",
];

/// A line for each module, type, constructor and method, indented under the one that holds it.
pub fn outline(tree: &Tree) -> String {
    let (mut lines, mut depth) = (String::new(), 0);
    // A chain of operators makes a tree as deep as the chain is long, so this does not recurse.
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) if is_declaration(node) => {
                lines += &format!("{}{}\n", "  ".repeat(depth), heading(node));
                depth += 1;
            }
            Visit::Leave(node) if is_declaration(node) => depth -= 1,
            _ => {}
        }
    }
    lines
}

fn is_declaration(node: Node<'_>) -> bool {
    matches!(node.kind(), NodeKind::Rule(name) if DECLARATIONS.contains(&name))
}

/// A declaration on one line, without its modifiers, comments and body.
fn heading(declaration: Node<'_>) -> String {
    let parts = declaration
        .children()
        .filter(|&part| !rule_ends_with(part, "Modifier") && !rule_ends_with(part, "Annotation"))
        .take_while(|&part| !rule_ends_with(part, "Body") && !matches!(part.text(), "{" | ";"));
    let mut heading = String::new();
    for leaf in parts.flat_map(Node::leaves) {
        match leaf.kind() {
            NodeKind::Skipped(_) if heading.ends_with(' ') => {}
            NodeKind::Skipped(_) => heading.push(' '),
            _ => heading += leaf.text(),
        }
    }
    heading.trim().to_owned()
}

fn rule_ends_with(node: Node<'_>, suffix: &str) -> bool {
    matches!(node.kind(), NodeKind::Rule(name) if name.ends_with(suffix))
}
