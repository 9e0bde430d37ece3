//! Lua 5.4.

pub fn full_moon(text: &str) -> Option<full_moon::ast::Ast> {
    full_moon::parse_fallible(text, full_moon::LuaVersion::lua54()).into_result().ok()
}
