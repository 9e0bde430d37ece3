// The error is at the alternative.

ll1::grammar! {
    #[backend(descent)]
    pub mod descent;
    pub rule s -> u8 = "x";
}

ll1::grammar! {
    #[backend(table)]
    pub mod table;
    pub rule s -> u8 = "x";
}

fn main() {
    let _ = (descent::s("x"), table::s("x"));
}
