// Its automaton would have two billion states.
ll1::grammar! {
    mod g;
    token FINE = "c+";
    token HUGE = "(a|b)*a(a|b){30}";
    pub rule s = FINE HUGE;
}

fn main() {}
