ll1::grammar! {
    #[max_depth(deep)]
    mod attributes;
    #[lable("a number")]
    token NUM = "[0-9]+";
    #[inline]
    pub rule a = NUM;
    #[left(1)]
    pub rule b = NUM;
    #[lookahead(5)]
    pub rule c = NUM;
}

fn main() {}
