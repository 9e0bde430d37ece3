ll1::grammar! {
    mod habits;
    token NUM = "[0-9]";

    pub rule year = NUM{2,4};
    pub rule pair = NUM{2};
    pub rule long = "-" NUM{10,} "-";
    pub rule peek = &NUM year;
    pub rule two -> u8 = NUM {2};
    rule never_compiled<x> = x{2,4};
}

fn main() {}
