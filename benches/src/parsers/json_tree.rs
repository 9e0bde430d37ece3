macro_rules! json_tree {
    ($name:ident, $backend:ident) => {
        ll1::grammar! {
            #[backend($backend)]
            pub mod $name;

            skip r"[ \t\r\n]+";
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            token STRING = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

            pub rule value -> Value<'input>
                = "null" { Value::Null }
                | "true" { Value::Bool(true) }
                | "false" { Value::Bool(false) }
                | text:NUMBER { Value::Number(text) }
                | text:STRING { Value::String(text) }
                | "[" values:value ** "," "]" { Value::Array(values) }
                | "{" members:(STRING ":" value) ** "," "}" { Value::Object(members) };
        }
    };
}
