use std::borrow::Cow;

use super::escapes::unescape;
use super::value::Value;

ll1::grammar! {
    /// JSON, as RFC 8259 defines it.
    pub mod json;

    skip r"[ \t\r\n]+";

    fragment ESCAPE = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;
    #[label("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|(?&ESCAPE))*""#;
    #[label("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    /// Parses a JSON text.
    pub rule value -> Value<'input>
        = "{" members:member ** "," "}" { Value::Object(members) }
        | "[" items:value ** "," "]"    { Value::Array(items) }
        | text:string                   { Value::String(text) }
        | digits:NUMBER                 { Value::Number(digits) }
        | "true"                        { Value::Bool(true) }
        | "false"                       { Value::Bool(false) }
        | "null"                        { Value::Null };

    rule member -> (Cow<'input, str>, Value<'input>) = string ":" value;

    rule string -> Cow<'input, str> = quoted:STRING {? unescape(&quoted[1..quoted.len() - 1]) };
}
