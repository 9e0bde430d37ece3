ll1::grammar! {
    #[rewrite]
    mod sums;
    skip " +";
    token NUM = "[0-9]+";
    pub rule e = e "+" e | e "*" e | NUM;
}

// However many operators there are, the header is not told to read ahead.
ll1::grammar! {
    mod signs;
    #[rewrite]
    pub rule e = e "+" e | e "*" e | "-" e | e "!" | "1";
}

// Levels would leave a conflict here, so they are not offered.
ll1::grammar! {
    mod followed;
    pub rule call = e "+";
    #[rewrite]
    rule e = e "+" e | "1";
}

fn main() {}
