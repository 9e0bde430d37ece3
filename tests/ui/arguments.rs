ll1::grammar! {
    mod generic;
    rule pair<a, b> = a b;
    pub rule few = pair<"x">;
    pub rule none = pair;
    pub rule many = few<"x">;
    pub rule open<a> = a;
}

fn main() {}
