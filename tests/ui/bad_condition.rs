ll1::grammar! {
    #[cfg(all())]
    mod g;
    #[cfg(unix, windows)]
    pub rule a = "a" #[cfg(unix)] "b";
    pub rule b = #[cfg(any())] "b";
    #[label(b)]
    pub rule c = "c";
}

fn main() {}
