ll1::grammar! {
    mod values;
    token NUM = "[0-9]+";
    pub rule sign -> i8 = "+" "+" | "-" { -1 };
    pub rule mixed -> usize = items:(NUM | "!" NUM?) { items.len() };
}

fn main() {}
