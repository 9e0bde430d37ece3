//! `#[cfg]`.

use super::grammar;

grammar! {
    mod switched;
    #[cfg(any())] use no_such_crate::Thing;
    #[cfg(test)] use std::convert::identity;
    #[cfg(false)] include no::such::rules;

    #[cfg(test)] skip " ";
    #[cfg(not(test))] skip "_";
    #[cfg(test)] fragment DIGIT = "[0-7]";
    #[cfg(not(test))] fragment DIGIT = "[0-9]";
    #[cfg(all(test, not(feature = "miette"), feature = "miette"))] token NUM = "x";
    token NUM = "(?&DIGIT)+";

    pub rule a = "x" | #[cfg(all())] "y" | #[cfg(any())] "x" "z";
    #[cfg(all())] pub rule b -> &str = n:NUM { identity(n) };
    #[cfg(any())] pub rule b = "c";
    #[cfg(test)] #[cfg(any())] pub rule b = undefined;
    pub rule width -> u32
        = #[cfg(target_pointer_width = "64")] "w" { 64 }
        #[cfg(not(target_pointer_width = "64"))]
        | "w" { usize::BITS }
        | "(" (#[cfg(not(test))] "off" | "on")+ ")" { 0 };
}

#[test]
fn what_is_off_takes_no_part() {
    assert!(switched::a("y").is_ok() && switched::a("xz").is_err());
    assert_eq!(switched::b(" 17 "), Ok("17"));
    assert!(switched::b("8").is_err() && switched::b("_1").is_err());
    assert_eq!(switched::width("w"), Ok(usize::BITS));
    assert_eq!(switched::width("(").unwrap_err().expected(), [r#""on""#]);
}

ll1::rules! {
    mod shared;
    rule mode -> u8 = #[cfg(test)] "m" { 1 } | #[cfg(not(test))] "m" { undefined };
}

/// A rule with an alternative for each system, each under a predicate of its own.
macro_rules! many {
    ($($system:literal)*) => {
        grammar! {
            mod many;
            #[cfg(test)] include shared;
            pub rule system -> u8 = mode $(| #[cfg(not(target_os = $system))] $system { 2 })*;
        }
    };
}

many!("aix" "cuda" "dragonfly" "emscripten" "espidf" "fuchsia" "haiku" "hermit" "horizon" "hurd"
    "l4re" "none" "nto" "psp" "redox" "solid_asp3" "teeos" "tvos" "uefi" "unknown" "visionos" "vita"
    "vxworks" "wasi" "watchos" "xous" "zkvm");

#[test]
fn many_predicates_are_resolved_one_at_a_time() {
    assert_eq!((many::system("m"), many::system("zkvm")), (Ok(1), Ok(2)));
}
