macro_rules! json_count {
    ($name:ident, $backend:ident) => {
        ll1::grammar! {
            #[backend($backend)]
            pub mod $name(count: &mut usize);

            skip r"[ \t\r\n]+";
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            token STRING = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

            pub rule value
                = ("null" | "true" | "false" | NUMBER | STRING | array | object) { *count += 1 };
            rule array = "[" value ** "," "]";
            rule object = "{" (STRING ":" value) ** "," "}";
        }
    };
}
