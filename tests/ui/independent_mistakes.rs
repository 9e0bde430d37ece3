ll1::grammar! {
    mod many(depth: &mut u8);
    token NUMBER = "[0-9+";
    token NAME = "[a-z]+";
    pub rule program -> usize = items:statment* { items.len() };
    rule statement = NAME "=" NUMBER | NAME "!";
    rule statement = "x";
    rule count -> u32 = NAME;
    rule forever = "(" forever ")";
}

fn main() {
    let _: Result<usize, ll1::Error> = many::program("", &mut 0);
    let _: &ll1::Grammar = &many::GRAMMAR;
}
