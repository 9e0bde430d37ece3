ll1::grammar! {
    mod g;
    pub rule a = (x, 1):pair {};
    pub rule b = mut (x, y):pair {};
    pub rule c = (x, x):pair {};
    pub rule d = ((x, y):pair)? {};
    rule pair -> (u8, u8) = "p" { (1, 2) };
}

fn main() {}
