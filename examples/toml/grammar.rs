use std::borrow::Cow;

use super::document::{Document, Key, inline_table, key};
use super::scalars::{basic_string, datetime, float, integer, literal_string};
use super::value::Value;

ll1::grammar! {
    /// TOML 1.0.0, with the names of its ABNF.
    ///
    /// `1.5`, `true` and `2024-01-01` are keys before an `=` and values after it, and `[[` opens
    /// one header or two arrays. So those tokens are contextual.
    pub mod toml(document: &mut Document<'input>);

    // Control characters other than the tab are allowed nowhere.
    fragment TEXT = r"[^\x00-\x08\x0A-\x1F\x7F]";

    skip r"[ \t]+";
    skip COMMENT = "#(?&TEXT)*";
    #[label("a line break")]
    token NEWLINE = r"\r?\n";

    contextual "[[", "]]", "true", "false";

    #[label("a key")]
    #[contextual]
    token UNQUOTED_KEY = "[A-Za-z0-9_-]+";

    fragment HEX = "[0-9A-Fa-f]";
    fragment ESCAPED = r#"\\(["\\bfnrt]|u(?&HEX){4}|U(?&HEX){8})"#;
    fragment BASIC = r#"[(?&TEXT)--["\\]]|(?&ESCAPED)"#;
    #[label("a string")]
    token BASIC_STRING = r#""(?&BASIC)*""#;
    #[label("a string")]
    token LITERAL_STRING = "'[(?&TEXT)--']*'";
    #[label("a string")]
    token ML_BASIC_STRING = r#""""((?&BASIC)|"|(\\[ \t]*)?\r?\n)*?"{3,5}"#;
    #[label("a string")]
    token ML_LITERAL_STRING = r"'''((?&TEXT)|\r?\n)*?'{3,5}";

    fragment DECIMAL = "[+-]?(0|[1-9](_?[0-9])*)";
    fragment DIGITS = "[0-9](_?[0-9])*";
    fragment EXP = "[eE][+-]?(?&DIGITS)";
    #[label("an integer")]
    #[contextual]
    token INTEGER = "(?&DECIMAL)|0x(?&HEX)(_?(?&HEX))*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    #[label("a float")]
    #[contextual]
    token FLOAT = r"(?&DECIMAL)((?&EXP)|\.(?&DIGITS)(?&EXP)?)|[+-]?(inf|nan)";

    fragment DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    fragment TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    fragment OFFSET = "[Zz]|[+-][0-9]{2}:[0-9]{2}";
    #[label("a date or time")]
    #[contextual]
    token DATE_TIME = "(?&DATE)([Tt ](?&TIME)(?&OFFSET)?)?|(?&TIME)";

    /// Adds the tables and keys of a text to `document`.
    pub rule toml = expression? (NEWLINE expression?)*;

    rule expression
        = pair:keyval       {? document.insert(pair) }
        | "[" key:key "]"   {? document.open_table(key) }
        | "[[" key:key "]]" {? document.append_table(key) };

    rule keyval -> (Key<'input>, Value<'input>) = key "=" val;

    rule key -> Key<'input> = parts:simple_key ++ "." {? key(parts) };
    rule simple_key -> Cow<'input, str> = name:UNQUOTED_KEY { name.into() } | one_line_string;

    rule val -> Value<'input>
        = text:string                   { Value::String(text) }
        | "true"                        { Value::Boolean(true) }
        | "false"                       { Value::Boolean(false) }
        | text:INTEGER                  {? integer(text).map(Value::Integer) }
        | text:FLOAT                    {? float(text).map(Value::Float) }
        | text:DATE_TIME                {? datetime(text).map(Value::Datetime) }
        | "{" pairs:keyval ** "," "}"   {? inline_table(pairs).map(Value::Table) }
        | "[" breaks items:(val breaks) **? ("," breaks) "]" { Value::Array(items) };
    rule breaks = NEWLINE*;

    rule string -> Cow<'input, str>
        = one_line_string
        | text:ML_BASIC_STRING      {? basic_string(text, 3) }
        | text:ML_LITERAL_STRING    { literal_string(text, 3) };
    rule one_line_string -> Cow<'input, str>
        = text:BASIC_STRING         {? basic_string(text, 1) }
        | text:LITERAL_STRING       { literal_string(text, 1) };
}
