ll1::grammar! {
    mod digits;
    pub rule number
        = digit "."
        | digit "e"
        | digit;
    rule digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
}

fn main() {}
