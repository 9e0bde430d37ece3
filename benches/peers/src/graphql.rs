//! GraphQL.

pub fn apollo_parser(text: &str) -> Option<apollo_parser::SyntaxTree> {
    Some(apollo_parser::Parser::new(text).parse()).filter(|tree| tree.errors().len() == 0)
}
