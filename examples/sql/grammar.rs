use super::ast::*;

ll1::grammar! {
    /// SQLite 3.40's queries, inserts, updates and deletes, and the statements that create and drop
    /// tables and views. The rules are those of its syntax diagrams.
    ///
    /// Where a word fits as a keyword and as a name, the keyword wins. Where SQLite commits to a
    /// keyword and then fails, as in `SELECT cast FROM t`, this parser finds the name.
    #[ignore_case]
    #[rewrite]
    #[lookahead(*)]
    pub mod sql;

    skip r"[ \t\n\f\r]+";
    // As in SQLite, a carriage return alone does not end a comment.
    skip COMMENT = r"--[^\n]*";
    // The end of the input closes a comment too.
    skip BLOCK_COMMENT = r"/\*([^*]|\*+[^*/])*(\*+/|\**)";

    fragment LETTER = r"[A-Za-z_[^\x00-\x7F]]";
    fragment NAME_PART = "(?&LETTER)|[0-9$]";
    fragment DECIMAL = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?";

    // These are reserved for statements that are not parsed here.
    #[allow(unused_token)]
    token RESERVED = "(?i-u)add|alter|commit|index|to|transaction";
    #[label("a name")]
    token NAME = "(?&LETTER)(?&NAME_PART)*";
    #[label("a quoted name")]
    token QUOTED_NAME = r#""([^"]|"")*"|`([^`]|``)*`|\[[^\]]*\]"#;
    #[label("a string")]
    token STRING = "'([^']|'')*'";
    #[label("a blob")]
    token BLOB = "[xX]'([0-9A-Fa-f]{2})*'";
    #[label("a number")]
    token NUMBER = "(?&DECIMAL)|0[xX][0-9A-Fa-f]+";
    #[label("a parameter")]
    token PARAMETER = r"\?[0-9]*|[:@$](::)*(?&NAME_PART)((?&NAME_PART)|::)*(\([^\s)]*\))?";
    // No rule takes this. It keeps `1st` and `x'5'` from being read as a value and its alias.
    #[allow(unused_token)]
    token MALFORMED = "(?&DECIMAL)(?&LETTER)(?&NAME_PART)*|[xX]'[^']*'";

    // The other non-reserved keywords, such as `VACUUM`, are in no rule, and so are plain names.
    contextual "abort", "action", "always", "asc", "by", "cascade", "cast", "conflict", "current",
        "current_date", "current_time", "current_timestamp", "deferred", "desc", "do", "end",
        "exclude", "fail", "filter", "first", "following", "generated", "glob", "groups", "if",
        "ignore", "immediate", "initially", "key", "last", "like", "match", "materialized", "no",
        "nulls", "offset", "others", "over", "partition", "preceding", "raise", "range",
        "recursive", "regexp", "replace", "restrict", "rollback", "row", "rows", "temp",
        "temporary", "ties", "unbounded", "view", "window", "with", "without";

    /// Parses statements with semicolons between them.
    pub rule script -> Script<'input> = statements:(@statement)? ++ ";" {
        Script { statements: statements.into_iter().flatten().collect() }
    };

    rule statement -> Statement<'input>
        = select:select_stmt        { Statement::Select(select) }
        | insert:insert_stmt        { Statement::Insert(insert) }
        | update:update_stmt        { Statement::Update(update) }
        | delete:delete_stmt        { Statement::Delete(delete) }
        | table:create_table_stmt   { Statement::CreateTable(table) }
        | view:create_view_stmt     { Statement::CreateView(view) }
        | "drop" kind:object_kind if_exists:("if" "exists")? name:object_name {
            Statement::Drop { kind, if_exists: if_exists.is_some(), name }
        };
    rule object_kind -> ObjectKind = "table" { ObjectKind::Table } | "view" { ObjectKind::View };

    // Queries

    rule select_stmt -> Box<Select<'input>>
        = with:with_clause? first:select_core rest:(compound_operator select_core)*
          order_by:list<order_by> limit:limit? {?
            Select { with, first, rest, order_by, limit }.checked()
        };
    rule with_clause -> With<'input> = "with" recursive:"recursive"? tables:common_table ++ "," {
        With { recursive: recursive.is_some(), tables }
    };
    rule common_table -> CommonTable<'input>
        = name:name columns:list<column_names> "as" materialized:materialized?
          "(" select:select_stmt ")" {
            CommonTable { name, columns, materialized, select }
        };
    rule materialized -> bool = not:not "materialized" { !not };
    rule compound_operator -> CompoundOp
        = "union" { CompoundOp::Union } | "union" "all" { CompoundOp::UnionAll }
        | "intersect" { CompoundOp::Intersect } | "except" { CompoundOp::Except };

    rule select_core -> Core<'input>
        = "select" distinct:distinct columns:result_column ++ "," from:("from" join_clause)?
          filter:where_clause? group_by:list<group_by> having:("having" expr)?
          windows:list<window_clause> {
            let core = SimpleSelect { distinct, columns, from, filter, group_by, having, windows };
            Core::Select(Box::new(core))
        }
        | "values" rows:("(" exprs ")") ++ "," { Core::Values(rows) };
    rule distinct -> bool = "distinct" { true } | "all"? { false };
    rule result_column -> ResultColumn<'input>
        = "*"                       { ResultColumn::All }
        | table:name "." "*"        { ResultColumn::AllOf(table) }
        | value:expr alias:alias?   { ResultColumn::Expr { value, alias } };
    rule where_clause -> Expr<'input> = "where" expr;
    rule group_by -> Vec<Expr<'input>> = "group" "by" exprs;
    rule order_by -> Vec<OrderingTerm<'input>> = "order" "by" ordering_term ++ ",";
    rule ordering_term -> OrderingTerm<'input>
        = value:expr direction:direction? nulls:nulls? { OrderingTerm { value, direction, nulls } };
    rule direction -> Direction = "asc" { Direction::Asc } | "desc" { Direction::Desc };
    rule nulls -> Nulls = "nulls" "first" { Nulls::First } | "nulls" "last" { Nulls::Last };
    rule limit -> Limit<'input>
        = "limit" count:expr offset:("offset" expr)?    { Limit { count, offset } }
        | "limit" offset:expr "," count:expr            { Limit { count, offset: Some(offset) } };

    rule join_clause -> Tables<'input>
        = first:table_or_subquery joins:join* { Tables { first, joins } };
    rule join -> Join<'input>
        = op:join_operator source:table_or_subquery constraint:join_constraint? {
            Join { natural: op.0, kind: op.1, source, constraint }
        };
    rule join_operator -> (bool, JoinKind)
        = ","                                       { (false, JoinKind::Comma) }
        | natural:"natural"? kind:join_kind "join"  { (natural.is_some(), kind) };
    rule join_kind -> JoinKind
        = "left" "outer"? { JoinKind::Left } | "right" "outer"? { JoinKind::Right }
        | "full" "outer"? { JoinKind::Full } | "cross" { JoinKind::Cross }
        | "inner"? { JoinKind::Inner };
    rule join_constraint -> JoinConstraint<'input>
        = "on" condition:expr           { JoinConstraint::On(condition) }
        | "using" columns:column_names  { JoinConstraint::Using(columns) };
    rule table_or_subquery -> Source<'input>
        = name:object_name alias:alias? index:index_hint? {
            Source::Table(Table { name, alias, index })
        }
        | name:object_name "(" args:expr ** "," ")" alias:alias? {
            Source::Function { name, args, alias }
        }
        | "(" select:select_stmt ")" alias:alias? { Source::Select { select, alias } }
        | "(" tables:join_clause ")" alias:alias? {
            Source::Group { tables: Box::new(tables), alias }
        };
    rule index_hint -> IndexHint<'input>
        = "indexed" "by" index:name { IndexHint::By(index) }
        | "not" "indexed"           { IndexHint::NotIndexed };

    rule window_clause -> Vec<(&str, Window<'input>)> = "window" (name "as" window_defn) ++ ",";
    rule window_defn -> Window<'input>
        = "(" base:name? partition_by:list<partition_by> order_by:list<order_by>
          frame:frame_spec? ")" {
            Window { base, partition_by, order_by, frame }
        };
    rule partition_by -> Vec<Expr<'input>> = "partition" "by" exprs;
    rule frame_spec -> Frame<'input>
        = unit:frame_unit "between" start:frame_bound<"preceding"> "and"
          end:frame_bound<"following"> exclude:exclude? {
            Frame { unit, start, end: Some(end), exclude }
        }
        | unit:frame_unit start:frame_bound<"preceding"> exclude:exclude? {
            Frame { unit, start, end: None, exclude }
        };
    rule frame_unit -> FrameUnit
        = "range" { FrameUnit::Range } | "rows" { FrameUnit::Rows }
        | "groups" { FrameUnit::Groups };
    rule frame_bound<side> -> Bound<'input>
        = "unbounded" side          { Bound::Unbounded }
        | "current" "row"           { Bound::CurrentRow }
        | distance:expr "preceding" { Bound::Preceding(distance) }
        | distance:expr "following" { Bound::Following(distance) };
    rule exclude -> Exclude
        = "exclude" "no" "others"   { Exclude::NoOthers }
        | "exclude" "current" "row" { Exclude::CurrentRow }
        | "exclude" "group"         { Exclude::Group }
        | "exclude" "ties"          { Exclude::Ties };

    // Expressions

    rule exprs -> Vec<Expr<'input>> = expr ++ ",";
    rule expr -> Expr<'input>
        = value:literal_value                           { Expr::Literal(value) }
        | text:PARAMETER                                { Expr::Parameter(text) }
        | "cast" "(" value:expr "as" ty:type_name? ")"  { Expr::Cast(Box::new((value, ty))) }
        | "raise" "(" raise:raise ")"                   { Expr::Raise(raise) }
        | name:(identifier | "indexed" | join_keyword)  { Expr::column(None, None, name) }
        | table:name "." name:name                      { Expr::column(None, Some(table), name) }
        | schema:name "." table:name "." name:name {
            Expr::column(Some(schema), Some(table), name)
        }
        | name:(identifier | "indexed") "(" args:arguments ")"
          filter:filter_clause? over:over_clause? {
            Expr::Call(Box::new(Call { name, args, filter, over }))
        }
        | "(" select:select_stmt ")"                    { Expr::Select(select) }
        | "(" values:exprs ")"                          { Expr::parenthesized(values) }
        | "exists" "(" select:select_stmt ")"           { Expr::Exists(select) }
        | "case" subject:expr? branches:("when" expr "then" expr)+ otherwise:("else" expr)? "end" {
            Expr::Case(Box::new(Case { subject, branches, otherwise }))
        }
        | #[left(1)]     a:expr "or" b:expr             { Expr::binary(a, BinOp::Or, b) }
        | #[left(2)]     a:expr "and" b:expr            { Expr::binary(a, BinOp::And, b) }
        | #[prefix(3)]   "not" a:expr                   { Expr::Unary(UnOp::Not, Box::new(a)) }
        | #[left(4)]     a:expr op:equality b:expr      { Expr::binary(a, op, b) }
        | #[left(4)]     a:expr not:not "between" #[level(3)] low:expr "and" high:expr {
            Expr::test(a, not, Test::Between { low, high })
        }
        | #[left(4)]     a:expr not:not op:like pattern:expr {
            Expr::test(a, not, Test::Like { op, pattern, escape: None })
        }
        | #[left(4)]     a:expr not:not op:like #[level(5)] pattern:expr "escape" escape:expr {
            Expr::test(a, not, Test::Like { op, pattern, escape: Some(escape) })
        }
        | #[postfix(4)]  a:expr not:not "in" set:set    { Expr::test(a, not, Test::In(set)) }
        | #[postfix(4)]  a:expr "isnull"                { Expr::test(a, false, Test::Null) }
        | #[postfix(4)]  a:expr ("notnull" | "not" "null") { Expr::test(a, true, Test::Null) }
        | #[left(5)]     a:expr op:comparison b:expr    { Expr::binary(a, op, b) }
        | #[left(6)]     a:expr op:bitwise b:expr       { Expr::binary(a, op, b) }
        | #[left(7)]     a:expr op:additive b:expr      { Expr::binary(a, op, b) }
        | #[left(8)]     a:expr op:multiplicative b:expr { Expr::binary(a, op, b) }
        | #[left(9)]     a:expr op:extraction b:expr    { Expr::binary(a, op, b) }
        | #[postfix(10)] a:expr "collate" name:word     { Expr::Collate(Box::new(a), name) }
        | #[prefix(11)]  op:unary a:expr                { Expr::Unary(op, Box::new(a)) };

    rule equality -> BinOp
        = ("=" | "==") { BinOp::Eq } | ("<>" | "!=") { BinOp::Ne }
        | "is" not:not distinct:("distinct" "from")? {
            if not == distinct.is_some() { BinOp::Is } else { BinOp::IsNot }
        };
    rule like -> LikeOp
        = "like" { LikeOp::Like } | "glob" { LikeOp::Glob }
        | "regexp" { LikeOp::Regexp } | "match" { LikeOp::Match };
    rule comparison -> BinOp
        = "<" { BinOp::Lt } | "<=" { BinOp::Le } | ">" { BinOp::Gt } | ">=" { BinOp::Ge };
    rule bitwise -> BinOp
        = "&" { BinOp::BitAnd } | "|" { BinOp::BitOr } | "<<" { BinOp::Shl } | ">>" { BinOp::Shr };
    rule additive -> BinOp = "+" { BinOp::Add } | "-" { BinOp::Sub };
    rule multiplicative -> BinOp = "*" { BinOp::Mul } | "/" { BinOp::Div } | "%" { BinOp::Mod };
    rule extraction -> BinOp
        = "||" { BinOp::Concat } | "->" { BinOp::Extract } | "->>" { BinOp::ExtractValue };
    rule unary -> UnOp = sign | "~" { UnOp::BitNot };
    rule sign -> UnOp = "+" { UnOp::Plus } | "-" { UnOp::Minus };
    // In `a IS NOT b`, the `NOT` belongs to `IS`.
    #[allow(ambiguous)]
    rule not -> bool = "not" { true } | () { false };

    rule literal_value -> Literal<'input>
        = text:NUMBER { Literal::Number(text) } | text:STRING { Literal::String(text) }
        | text:BLOB { Literal::Blob(text) } | "null" { Literal::Null }
        | "current_time" { Literal::CurrentTime } | "current_date" { Literal::CurrentDate }
        | "current_timestamp" { Literal::CurrentTimestamp };
    rule set -> Set<'input>
        = "(" select:select_stmt ")"                    { Set::Select(select) }
        | "(" values:expr ** "," ")"                    { Set::List(values) }
        | name:object_name args:("(" expr ** "," ")")?  { Set::Table { name, args } };
    rule arguments -> Arguments<'input>
        = "*"                                   { Arguments::Star }
        | distinct:distinct values:expr ** ","  { Arguments::List { distinct, values } };
    rule filter_clause -> Expr<'input> = "filter" "(" where_clause ")";
    rule over_clause -> Over<'input>
        = "over" name:name          { Over::Named(name) }
        | "over" window:window_defn { Over::Window(Box::new(window)) };
    rule raise -> Raise<'input>
        = "ignore"                      { Raise::Ignore }
        | "rollback" "," message:name   { Raise::Rollback(message) }
        | "abort" "," message:name      { Raise::Abort(message) }
        | "fail" "," message:name       { Raise::Fail(message) };
    rule type_name -> Type<'input>
        = words:word+ size:("(" signed_number ("," signed_number)? ")")? { Type { words, size } };
    rule signed_number -> SignedNumber<'input>
        = sign:sign? digits:NUMBER { SignedNumber { sign, digits } };

    // Changes to rows

    rule insert_stmt -> Box<Insert<'input>>
        = with:with_clause? or:insert_verb "into" name:object_name alias:("as" name)?
          columns:list<column_names> rows:inserted_rows returning:list<returning_clause> {
            Box::new(Insert { with, or, name, alias, columns, rows, returning })
        };
    rule insert_verb -> Option<Resolution>
        = "insert" ("or" resolution)? | "replace" { Some(Resolution::Replace) };
    rule resolution -> Resolution
        = "abort" { Resolution::Abort } | "fail" { Resolution::Fail }
        | "ignore" { Resolution::Ignore } | "replace" { Resolution::Replace }
        | "rollback" { Resolution::Rollback };
    rule inserted_rows -> Rows<'input>
        = select:select_stmt upserts:list<upsert_clause>    { Rows::Select { select, upserts } }
        | "default" "values"                                { Rows::Default };
    // Only the last may lack a target.
    rule upsert_clause -> Vec<Upsert<'input>>
        = mut upserts:targeted_upsert+ last:general_upsert? { upserts.extend(last); upserts }
        | only:general_upsert                               { vec![only] };
    rule targeted_upsert -> Upsert<'input>
        = "on" "conflict" columns:indexed_columns filter:where_clause? "do" action:upsert_action {
            Upsert { target: Some(ConflictTarget { columns, filter }), action }
        };
    rule general_upsert -> Upsert<'input>
        = "on" "conflict" "do" action:upsert_action { Upsert { target: None, action } };
    rule upsert_action -> UpsertAction<'input>
        = "nothing"                                     { UpsertAction::Nothing }
        | "update" set:assignments filter:where_clause? { UpsertAction::Update { set, filter } };

    rule update_stmt -> Box<Update<'input>>
        = with:with_clause? "update" or:("or" resolution)? table:qualified_table_name
          set:assignments from:("from" join_clause)? scope:scope {
            Box::new(Update { with, or, table, set, from, scope })
        };
    rule assignments -> Vec<Assignment<'input>> = "set" assignment ++ ",";
    rule assignment -> Assignment<'input>
        = column:name ("=" | "==") value:expr { Assignment { columns: vec![column], value } }
        | columns:column_names ("=" | "==") value:expr { Assignment { columns, value } };
    rule delete_stmt -> Box<Delete<'input>>
        = with:with_clause? "delete" "from" table:qualified_table_name scope:scope {
            Box::new(Delete { with, table, scope })
        };
    rule qualified_table_name -> Table<'input>
        = name:object_name alias:("as" name)? index:index_hint? { Table { name, alias, index } };
    rule scope -> Scope<'input>
        = filter:where_clause? returning:list<returning_clause>
          order_by:list<order_by> limit:limit? {
            Scope { filter, returning, order_by, limit }
        };
    rule returning_clause -> Vec<ResultColumn<'input>> = "returning" result_column ++ ",";

    // Tables and views

    rule create_table_stmt -> Box<CreateTable<'input>> = head:create<"table"> body:table_body {
        Box::new(CreateTable { head, body })
    };
    rule create_view_stmt -> Box<CreateView<'input>>
        = head:create<"view"> columns:list<column_names> "as" select:select_stmt {
            Box::new(CreateView { head, columns, select })
        };
    rule create<kind> -> Create<'input>
        = "create" temp:("temp" | "temporary")? kind unless:("if" "not" "exists")?
          name:object_name {
            Create { temporary: temp.is_some(), if_not_exists: unless.is_some(), name }
        };
    rule table_body -> TableBody<'input>
        = "as" select:select_stmt { TableBody::Select(select) }
        | "(" columns:column_def ++ "," constraints:list<table_constraints> ")"
          options:table_option ** "," {
            TableBody::Columns { columns, constraints, options }
        };
    // To SQLite, `ROWID` and `STRICT` are names and not keywords.
    rule table_option -> TableOption
        = without:"without"? name:name {? TableOption::named(without.is_some(), name) };
    rule column_def -> ColumnDef<'input>
        = name:name ty:type_name? constraints:named<column_constraint>* {
            ColumnDef { name, ty, constraints }
        };
    rule named<constraint -> T> -> Named<'input, T>
        = name:("constraint" name)? constraint:constraint { Named { name, constraint } };

    rule column_constraint -> ColumnConstraint<'input>
        = "primary" "key" direction:direction? on_conflict:conflict_clause auto:"autoincrement"? {
            ColumnConstraint::PrimaryKey { direction, on_conflict, autoincrement: auto.is_some() }
        }
        | not:not "null" on_conflict:conflict_clause {
            ColumnConstraint::Null { not, on_conflict }
        }
        | "unique" on_conflict:conflict_clause          { ColumnConstraint::Unique { on_conflict } }
        | "check" "(" condition:expr ")"                { ColumnConstraint::Check(condition) }
        | "default" value:default_value                 { ColumnConstraint::Default(value) }
        | "collate" name:word                           { ColumnConstraint::Collate(name) }
        | key:foreign_key_clause                        { ColumnConstraint::References(key) }
        | ("generated" "always")? "as" "(" value:expr ")" storage:storage? {
            ColumnConstraint::Generated { value, storage }
        };
    rule storage -> Storage = name:identifier {? Storage::named(name) };
    rule default_value -> DefaultValue<'input>
        = "(" value:expr ")"                { DefaultValue::Expr(value) }
        | sign:sign? value:literal_value    { DefaultValue::Literal { sign, value } }
        | name:(identifier | "indexed")     { DefaultValue::Name(name) };
    // SQLite needs a comma only before the first.
    rule table_constraints -> Vec<Named<'input, TableConstraint<'input>>>
        = "," named<table_constraint> ++ (","?);
    rule table_constraint -> TableConstraint<'input>
        = "primary" "key" "(" columns:ordering_term ++ "," auto:"autoincrement"? ")"
          on_conflict:conflict_clause {
            TableConstraint::PrimaryKey { columns, autoincrement: auto.is_some(), on_conflict }
        }
        | "unique" columns:indexed_columns on_conflict:conflict_clause {
            TableConstraint::Unique { columns, on_conflict }
        }
        | "check" "(" condition:expr ")" on_conflict:conflict_clause {
            TableConstraint::Check { condition, on_conflict }
        }
        | "foreign" "key" columns:column_names key:foreign_key_clause {
            TableConstraint::ForeignKey { columns, key }
        };
    rule indexed_columns -> Vec<OrderingTerm<'input>> = "(" ordering_term ++ "," ")";
    rule conflict_clause -> Option<Resolution> = ("on" "conflict" resolution)?;

    rule foreign_key_clause -> ForeignKey<'input>
        = "references" table:name columns:list<column_names> rules:key_rule* deferral:deferral? {
            ForeignKey { table, columns, rules, deferral }
        };
    rule key_rule -> KeyRule<'input>
        = "on" "delete" action:key_action   { KeyRule::OnDelete(action) }
        | "on" "update" action:key_action   { KeyRule::OnUpdate(action) }
        | "match" name:name                 { KeyRule::Match(name) };
    rule key_action -> KeyAction
        = "set" "null" { KeyAction::SetNull } | "set" "default" { KeyAction::SetDefault }
        | "cascade" { KeyAction::Cascade } | "restrict" { KeyAction::Restrict }
        | "no" "action" { KeyAction::NoAction };
    rule deferral -> Deferral
        = not:not "deferrable" initially:("initially" check_time)? { Deferral { not, initially } };
    rule check_time -> CheckTime
        = "deferred" { CheckTime::Deferred } | "immediate" { CheckTime::Immediate };

    // A clause that holds a list, which is empty if the clause is left out.
    rule list<clause -> T> -> T = items:clause? { items.unwrap_or_default() };

    // Names

    rule object_name -> ObjectName<'input>
        = schema:(name ".")? name:name { ObjectName { schema, name } };
    rule column_names -> Vec<&str> = "(" name ++ "," ")";
    rule alias -> &str = "as" name | word;

    // Where it could be nothing else, a name can also be `INDEXED` or a word of a join.
    rule name -> &str = word | "indexed" | join_keyword;
    rule word -> &str = identifier | STRING;
    rule identifier -> &str = NAME | QUOTED_NAME;
    rule join_keyword -> &str = "cross" | "full" | "inner" | "left" | "natural" | "outer" | "right";
}
