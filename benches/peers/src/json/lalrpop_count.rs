lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/json/count.rs"
);

pub fn count(text: &str) -> Option<usize> {
    grammar::JsonParser::new().parse(crate::tokens::located(text)).ok()
}
