// Actions are checked in spite of a grammar's errors, and none of those causes another.

ll1::grammar! {
    pub mod undefined<T: Default>(log: &mut Vec<T>, mut count: usize);
    token NUM = "[0-9]+";
    pub rule sum -> i64 = a:trem bs:("+" trem)* c:pair<trem> {
        log.push(T::default());
        count += bs.len() + c.0.width();
        a.value() + bs[0].value + i64::from(a)
    };
    rule pair<item -> I> -> (I, I) = a:item b:item { let a: I = a; (a, b) };
    pub rule checked -> u8 = #[text(all)] a:trem {? let _ = all.len(); a.parse() };
    pub rule wrong -> i64 = digits:NUM { digits };
}

ll1::grammar! {
    pub mod unread;
    token NUM = "[0-9]+";
    rule untyped -> = digits:NUM { digits.len() };
    pub rule user -> usize = a:untyped { a + 1 };
    pub rule grouped -> usize = a:NUM ("," b:NUM)? { a.len() + b.len() };
    pub rule counted -> usize = a:NUM{2,3} "x" { a.len() };
    pub rule open -> usize = a:NUM b: { a.size() + b.size() }
    skip " ";
}

ll1::grammar! {
    pub mod headless(scale usize);
    pub rule number -> usize = "1" { scale };
}

fn main() {}
