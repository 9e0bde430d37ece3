use std::cell::Cell;

pub fn count(text: &str) -> Option<usize> {
    let count = Cell::new(0);
    grammar::json(text, &count).ok().map(|()| count.get())
}

peg::parser! {
    grammar grammar(count: &Cell<usize>) for str {
        pub rule json() = _ value() _

        rule value()
            = (string() / number() / object() / array() / "null" / "true" / "false") {
                count.set(count.get() + 1)
            }
        rule object() = "{" _ ((string() _ ":" _ value()) ** comma()) _ "}"
        rule array() = "[" _ (value() ** comma()) _ "]"

        rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
        rule comma() = _ "," _
        rule digits() = ['0'..='9']+
        rule number()
            = quiet!{ "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())? }
        rule string()
            = quiet!{ "\"" ([^ '"' | '\\' | '\0'..='\x1f'] / "\\" escape())* "\"" }
        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
    }
}
