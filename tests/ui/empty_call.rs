ll1::grammar! {}

fn main() {}
