ll1::grammar! {
    mod growing;
    rule nest<x> = x | "(" nest<(x x)> ")";
    pub rule start = nest<"a">;
}

fn main() {}
