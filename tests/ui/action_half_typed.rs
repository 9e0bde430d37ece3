// One error for each grammar, in its action.

ll1::grammar! {
    #[backend(descent)]
    pub mod descent;
    pub rule s -> &str = text:"x" { text. };
}

ll1::grammar! {
    #[backend(table)]
    pub mod table;
    pub rule s -> &str = text:"x" { text. };
}

fn main() {
    let _ = (descent::s("x"), table::s("x"));
}
