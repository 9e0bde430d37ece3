use super::Value;

pub fn tree(text: &str) -> Option<Value<'_>> {
    grammar::json(text).ok()
}

peg::parser! {
    grammar grammar() for str {
        pub rule json() -> Value<'input> = _ value:value() _ { value }

        rule value() -> Value<'input>
            = text:string() { Value::String(text) }
            / text:number() { Value::Number(text) }
            / "{" _ members:(member() ** comma()) _ "}" { Value::Object(members) }
            / "[" _ values:(value() ** comma()) _ "]" { Value::Array(values) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
        rule member() -> (&'input str, Value<'input>)
            = key:string() _ ":" _ value:value() { (key, value) }

        rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
        rule comma() = _ "," _
        rule digits() = ['0'..='9']+
        rule number() -> &'input str
            = quiet!{ $("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?) }
        rule string() -> &'input str
            = quiet!{ $("\"" ([^ '"' | '\\' | '\0'..='\x1f'] / "\\" escape())* "\"") }
        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
    }
}
