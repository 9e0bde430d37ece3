%start statements
%left "or"
%left "and"
%left "==" "!="
%left "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%right "not"
%left "(" "[" "."
%%
statements: | statements statement;
block: "{" statements "}";
statement
    : "import" path ";"
    | "struct" "NAME" "{" names "}"
    | "fn" "NAME" "(" names ")" block
    | "let" "NAME" "=" expr ";"
    | "const" "NAME" "=" expr ";"
    | conditional
    | "while" expr block
    | "for" "NAME" "in" expr block
    | "loop" block
    | "return" ";"
    | "return" expr ";"
    | "break" ";"
    | "continue" ";"
    | expr ";"
    | expr "=" expr ";";
conditional: "if" expr block | "if" expr block "else" block | "if" expr block "else" conditional;
path: "NAME" | path "." "NAME";
names: | some_names;
some_names: "NAME" | some_names "," "NAME";
exprs: | some_exprs;
some_exprs: expr | some_exprs "," expr;
expr
    : expr "or" expr | expr "and" expr
    | expr "==" expr | expr "!=" expr
    | expr "<" expr | expr "<=" expr | expr ">" expr | expr ">=" expr
    | expr "+" expr | expr "-" expr
    | expr "*" expr | expr "/" expr | expr "%" expr
    | "-" expr %prec "not" | "not" expr
    | expr "(" exprs ")" | expr "[" expr "]" | expr "." "NAME"
    | "nil" | "true" | "false" | "NUMBER" | "STRING" | "NAME"
    | "[" exprs "]" | "(" expr ")";
