#![deny(warnings)]

ll1::grammar! {
    mod shared;

    skip " +";
    token NAME = "[a-z]+";
    #[raw]
    token CHARS = "[^'{]+";
    contextual "on", "only";

    pub rule handler = name "on" NAME | "(" name NAME ")";
    rule name = NAME;

    pub rule text = "'" (CHARS | hole)* "'" | hole "!";
    rule hole = "{" NAME "}";

    // `"on"` cannot be taken for `"!"`.
    pub rule harmless = "<" word "on" | ">" word "!";
    rule word = NAME;
    pub rule longer = "<" other "on" | ">" other ("on" | "only");
    #[allow(shared_context)]
    rule other = NAME;
}

fn main() {
    let _ = (shared::handler(""), shared::text(""), shared::harmless(""), shared::longer(""));
}
