#![deny(warnings)]

ll1::grammar! {
    mod lossy;
    skip " +";
    token NAME = "[a-z]+";

    pub rule block = "{" #[greedy] (NAME ";")* NAME? "}";
    pub rule harmless = "if" harmless #[greedy] ("else" harmless)? | NAME;
}

fn main() {
    let _ = lossy::block("{ a; }");
}
