// The dangling else.
ll1::grammar! {
    mod g;
    pub rule statement = "if" statement otherwise | "x";
    rule otherwise = "else" statement | ();
}

fn main() {}
