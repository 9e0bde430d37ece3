//! Generated code in edition 2021, in a crate that knows `ll1` only as `generator`.

#![cfg(test)]

mod facade {
    pub use generator as parsing;
}

macro_rules! tests {
    ($backend:ident, $($path:tt)+) => {
        generator::grammar! {
            #[backend($backend)]
            #[crate($($path)+)]
            mod $backend(seen: &mut usize);

            skip " +";
            token NUM = "[0-9]+";

            pub rule list -> Vec<generator::Spanned<u8>> = "[" (@item) **? "," "]";
            // `gen` is a keyword only from edition 2024 on.
            rule item -> u8 = gen:NUM {? *seen += 1; gen.parse::<u8>() } | "(" item ")";
        }

        #[test]
        fn $backend() {
            let mut seen = 0;
            let items = $backend::list("[1, (2),]", &mut seen).unwrap();
            assert_eq!((items[1].value, items[1].span.clone(), seen), (2, 4..7, 2));
            let error: generator::Error = $backend::list("[1 2]", &mut seen).unwrap_err();
            assert_eq!(error.expected(), [r#"",""#, r#""]""#]);
        }
    };
}

tests!(descent, generator);
tests!(table, crate::facade::parsing);

generator::rules! {
    #[crate(generator)]
    mod inverses;
    include ll1_test_strict::shared::bytes;
    #[cfg(test)]
    rule plain -> u8 = gen:byte { !gen.0 };
}

generator::grammar! {
    #[crate(crate::facade::parsing)]
    mod including;
    #[cfg(test)]
    include inverses;
    pub rule all -> Vec<u8> = (_, all):counted<plain> { all };
}

#[test]
fn rules_are_shared_across_crates() {
    assert_eq!(including::all("1,_2"), Ok(vec![1, 2]));
}
