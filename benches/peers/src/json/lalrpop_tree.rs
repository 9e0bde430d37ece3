lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/json/tree.rs"
);

pub fn tree(text: &str) -> Option<super::Value<'_>> {
    grammar::JsonParser::new().parse(crate::tokens::located(text)).ok()
}
