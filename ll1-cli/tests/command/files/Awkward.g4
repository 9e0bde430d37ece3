/*
 * Names and texts that Rust could take amiss.
 */
grammar Awkward;

options { caseInsensitive = true; }
tokens { INDENT }

// Where it starts.
type : (self | error | 'begin' words 'end' | INDENT)* EOF ;

self
    : <assoc=right> self '^' self # Power // tightest
    | '-' self                    # Negation
    /* Two operators
       of one level */
    | self op=('+' | MINUS) self  # Sum
    | NUMBER                      # Number
    | GRAMMAR { count("}"); }     # Text
    ;

error : '<' .*? '>' | '!' ~(NUMBER | '!')+ '!' ;
words : rule token skip mod use pub mut fn crate true match contextual include r_self kind number ;
rule : 'a' ; token : 'b' ; skip : 'c' ; mod : 'd' ; use : 'e' ; pub : 'f' ; mut : 'g' ; fn : 'h' ;
crate : 'i' ; true : 'j' ; match : 'k' ; contextual : 'l' ; include : 'm' ; r_self : 'n' ;
kind : '"#' ; number : '\\' ;

MINUS   : '-' ;
POWER   : '^' ;
NUMBER  : DIGIT+ ;
DIGIT   : [0-9] ;
GRAMMAR : '\'' ~['\n]* '\'' | '\'\'\'' .*? '\'\'\'' ;
NOTE    : '(*' .*? '*)' -> channel(HIDDEN) ; // may span lines
BLANK   : [ \t\r\n]* -> skip ;
