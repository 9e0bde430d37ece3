ll1::rules! {
    mod numbers(base: u32);
    token NUM = "[0-9]+";
    rule number = NUM | NUM "." NUM;
}

ll1::grammar! { mod conflict(base: u32); include numbers; pub rule a = number; }

ll1::rules! { mod words(base: u32); token WORD = "[a-z]+"; }

ll1::grammar! { mod clash(base: u32); include words; token WORD = "w"; pub rule a = WORD; }
ll1::grammar! { mod no_argument; include words; pub rule a = WORD; }
ll1::grammar! { #[tokens(u8)] mod own_lexer(base: u32); include words; pub rule a = WORD; }
ll1::grammar! { mod no_path; include "words.rs"; pub rule a = "a"; }

ll1::rules! { #[backend(table)] mod header(mut count: u32); }

fn main() {}
