enum Token {
    Name(String),
    Plus,
}

ll1::grammar! {
    #[tokens(Token)]
    #[ignore_case]
    mod own;
    token NAME -> String = Token::Name(name) { name };
    token OTHER -> String = Token::Name(name);
    token "+" = Token::Plus;
    pub rule sum
        = NAME "+" NAME
        | NAME "-" OTHER;
}

fn main() {
    let tokens = [Token::Name(String::new()), Token::Plus].map(|token| (Ok::<_, &str>(token), 0..0));
    let _ = own::sum("", tokens);
}
