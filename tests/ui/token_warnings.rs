#![deny(deprecated)]

ll1::grammar! {
    mod dates;
    token YEAR = "[0-9]{4}";
    token MONTH = "0[1-9]|1[0-2]";
    token DAY = "0[1-9]|[12][0-9]|3[01]";
    pub rule date = YEAR "-" MONTH "-" DAY;
}

ll1::grammar! {
    mod sums;
    pub rule sum = r"[0-9]+" ++ "+";
}

ll1::grammar! {
    mod imports;
    skip " +";
    #[contextual]
    token NAME = "[a-z]+";
    pub rule import = "import" NAME;
}

// The fix for the first, and what only looks like the others.
ll1::grammar! {
    mod silent;
    skip " +";
    #[contextual]
    token MONTH = "0[1-9]|1[0-2]";
    token DAY = "0[1-9]|[12][0-9]|3[01]";
    token HEX = "#[0-9a-f]+";
    token TAG = "#[a-z]+";
    #[contextual]
    token NAME = "[a-z]+";
    pub rule date = MONTH "-" DAY (HEX | TAG);
    pub rule marks = r"\sum" r"c++" r"[x]" r"\" r"**" r"||" "[0-9]+";
    pub rule words = "option" ":" NAME | "optional" "=" NAME ("as" NAME | NAME);
}

fn main() {}
