ll1::grammar! {
    #[allow(unreachable_rule)]
    pub mod awkward;

    skip r"\s+";

    pub rule r_self = "if" sum_of_terms "then" r_self self_prime | "\\" | "\"";
    #[greedy] rule self_prime = "else" r_self | ();
    rule sum_of_terms = r_1st_term sum_of_terms_prime;
    rule sum_of_terms_prime = "+" r_1st_term sum_of_terms_prime | ();
    rule r_1st_term = "x";
    rule unused = "y";
}
