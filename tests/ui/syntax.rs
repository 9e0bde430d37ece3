ll1::grammar! {
    mod slips;
    token NUM = "[0-9]+"
    pub rule first -> u8 = NUM { 1 }
    pub rule second = NUM 5;
    pub token NAME = "[a-z]+";
    pub rule placed = @name:NAME;
    pub rule third -> Vec<> u8 = NAME;
}

fn main() {
    let _: Result<u8, ll1::Error> = slips::first("1");
}
