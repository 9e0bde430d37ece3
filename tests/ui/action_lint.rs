// No blanket `allow` covers the user's code.
#![deny(unused_variables)]

ll1::grammar! {
    #[backend(descent)]
    pub mod descent;
    pub rule s -> u8 = "x" { let planted = 1; 2 };
}

ll1::grammar! {
    #[backend(table)]
    pub mod table;
    pub rule s -> u8 = "x" { let planted = 1; 2 };
}

fn main() {
    let _ = (descent::s("x"), table::s("x"));
}
