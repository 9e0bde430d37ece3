//! Statements of our own. A corpus test has SQLite confirm each.

/// Statements as printed. They are parsed in lower case.
const CANONICAL: &[&str] = &[
    "SELECT DISTINCT *, t.*, s.t.c AS d FROM s.t AS u WHERE a GROUP BY b, c HAVING d",
    "SELECT 1 UNION SELECT 2 UNION ALL VALUES (3), (4) INTERSECT SELECT 5 EXCEPT SELECT 6 LIMIT 1",
    "SELECT a FROM t ORDER BY a ASC NULLS FIRST, b DESC, c NULLS LAST LIMIT 1 OFFSET 2",
    "WITH RECURSIVE a (b, c) AS MATERIALIZED (VALUES (1, 2)), d AS NOT MATERIALIZED (SELECT 1) SELECT 2",
    "SELECT * FROM a, b CROSS JOIN c NATURAL FULL JOIN d RIGHT JOIN e USING (f, g) JOIN h ON i",
    "SELECT * FROM a INDEXED BY i, b AS c NOT INDEXED, s.f(1, 2) AS g, h()",
    "SELECT * FROM ((SELECT 1) AS a JOIN (b, c)) AS d",
    "SELECT count(*) FILTER (WHERE a) OVER w, f() OVER () WINDOW w AS (), v AS (w ORDER BY a)",
    "SELECT f() OVER (PARTITION BY a, b ORDER BY c ROWS UNBOUNDED PRECEDING EXCLUDE NO OTHERS)",
    "SELECT f() OVER (RANGE BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW)",
    "SELECT f() OVER (GROUPS BETWEEN CURRENT ROW AND 1 FOLLOWING EXCLUDE GROUP)",
    "SELECT f() OVER (ROWS 1 PRECEDING EXCLUDE TIES)",
    "INSERT INTO s.t AS u (a, b) VALUES (1, 2), (3, 4) RETURNING *, a AS b",
    "WITH a AS (SELECT 1) INSERT OR IGNORE INTO t SELECT * FROM a WHERE b ON CONFLICT DO NOTHING",
    "INSERT OR ABORT INTO t DEFAULT VALUES",
    "INSERT INTO t VALUES (1) ON CONFLICT (a DESC) WHERE b DO NOTHING ON CONFLICT DO UPDATE SET a = 1 WHERE c",
    "WITH a AS (SELECT 1) UPDATE OR FAIL t AS u SET a = 1, (b, c) = (2, 3) FROM v WHERE d RETURNING e",
    "WITH a AS (SELECT 1) DELETE FROM s.t INDEXED BY i WHERE a RETURNING b ORDER BY c LIMIT 1",
    "CREATE TEMP TABLE IF NOT EXISTS t AS SELECT 1",
    "CREATE TABLE t (a, b double precision, c decimal(+10, -2), d 'text'(3))",
    "CREATE TABLE t (a int CONSTRAINT k PRIMARY KEY DESC ON CONFLICT ROLLBACK) WITHOUT ROWID, STRICT",
    "CREATE TABLE t (a integer PRIMARY KEY AUTOINCREMENT NOT NULL UNIQUE CHECK (a) COLLATE nocase, b NULL)",
    "CREATE TABLE t (a DEFAULT -1, b DEFAULT (1 + 2), c DEFAULT true, d DEFAULT CURRENT_TIME NOT NULL)",
    "CREATE TABLE t (a REFERENCES u (b) ON DELETE SET NULL ON UPDATE SET DEFAULT MATCH full NOT NULL)",
    "CREATE TABLE t (a REFERENCES u ON DELETE CASCADE ON UPDATE RESTRICT NOT DEFERRABLE INITIALLY IMMEDIATE)",
    "CREATE TABLE t (a, FOREIGN KEY (a) REFERENCES u ON DELETE NO ACTION DEFERRABLE INITIALLY DEFERRED)",
    "CREATE TABLE t (a integer, PRIMARY KEY (a AUTOINCREMENT), CONSTRAINT c UNIQUE (a) ON CONFLICT FAIL)",
    "CREATE VIEW v (a) AS SELECT 1",
    "DROP VIEW IF EXISTS s.v",
    "DROP TABLE t",
];

/// Statements, and their trees as printed.
const RESPELT: &[(&str, &str)] = &[
    (
        "sElEcT all a b, c 'd' from t u limit 1, 2",
        "SELECT a AS b, c AS 'd' FROM t AS u LIMIT 2 OFFSET 1",
    ),
    ("select/**/1--2\n/* * / **/+3 /* open", "SELECT 1 + 3"),
    ("select * from a inner join b left outer join c", "SELECT * FROM a JOIN b LEFT JOIN c"),
    ("replace into t values (1)", "INSERT OR REPLACE INTO t VALUES (1)"),
    ("update t set a == 1", "UPDATE t SET a = 1"),
    (
        "create temporary table t (a, check (a) unique (a))",
        "CREATE TEMP TABLE t (a, CHECK (a), UNIQUE (a))",
    ),
    (
        "create table t (a, b int generated always as (1) stored, c generated always as (2) virtual)",
        "CREATE TABLE t (a, b int AS (1) STORED, c AS (2) VIRTUAL)",
    ),
    (
        "select f() over, f() filter, f() over over",
        "SELECT f() AS over, f() AS filter, f() OVER over",
    ),
    ("select 1 window window window as ()", "SELECT 1 AS window WINDOW window AS ()"),
    ("select 1 from t window", "SELECT 1 FROM t AS window"),
    ("select case end when end then end end end", "SELECT CASE end WHEN end THEN end END AS end"),
    (
        "select like like like, left.left from left left join left",
        "SELECT like LIKE like, left.left FROM left LEFT JOIN left",
    ),
    (
        "select 1 order by desc desc limit offset offset offset",
        "SELECT 1 ORDER BY desc DESC LIMIT offset OFFSET offset",
    ),
];

/// Expressions, and their trees as printed.
const EXPRESSIONS: &[(&str, &str)] = &[
    ("a or b and not c = d < e & f", "a OR (b AND (NOT (c = (d < (e & f)))))"),
    ("a << b + c * d || -e collate f", "a << (b + (c * (d || ((-e) COLLATE f))))"),
    ("a - b - c % d / e -> f ->> g", "(a - b) - ((c % d) / ((e -> f) ->> g))"),
    ("a == b != c <> d >= e | ~+f >> g", "((a = b) <> c) <> (d >= ((e | (~(+f))) >> g))"),
    ("a is not b, a is (not b), a * not b + c", "a IS NOT b, a IS (NOT b), a * (NOT (b + c))"),
    ("a is distinct from b is not distinct from c", "(a IS NOT b) IS c"),
    (
        "a isnull + 1, a = b notnull, not a not null",
        "(a ISNULL) + 1, (a = b) NOT NULL, NOT (a NOT NULL)",
    ),
    ("a not between b = c and d and e", "(a NOT BETWEEN (b = c) AND d) AND e"),
    ("a between b between c and d and e = f", "(a BETWEEN (b BETWEEN c AND d) AND e) = f"),
    ("a like b < c escape d || e not glob f", "(a LIKE (b < c) ESCAPE (d || e)) NOT GLOB f"),
    ("a match b regexp c", "(a MATCH b) REGEXP c"),
    ("a in () not in (1, 2) in s.t in f(1)", "(((a IN ()) NOT IN (1, 2)) IN s.t) IN f(1)"),
    ("a in (select 1), a in ((select 1), 2)", "a IN (SELECT 1), a IN ((SELECT 1), 2)"),
    ("((a)), (a, b), not exists (values (1))", "a, (a, b), NOT EXISTS (VALUES (1))"),
    ("case when a then b when c then d else e end", "CASE WHEN a THEN b WHEN c THEN d ELSE e END"),
    (
        "cast(a as big int), f(distinct a), f(all a, b)",
        "CAST(a AS big int), f(DISTINCT a), f(a, b)",
    ),
    ("raise(ignore), raise(abort, 'no')", "RAISE(IGNORE), RAISE(ABORT, 'no')"),
    ("raise(fail, a), raise(rollback, a)", "RAISE(FAIL, a), RAISE(ROLLBACK, a)"),
    ("null, current_date, current_timestamp", "NULL, CURRENT_DATE, CURRENT_TIMESTAMP"),
    ("1., .5e-3, 1E5, 0xfF, X'0a', 'it''s'", "1., .5e-3, 1E5, 0xfF, X'0a', 'it''s'"),
    ("?, ?2, :a, @b, $c::d(e)", "?, ?2, :a, @b, $c::d(e)"),
    (r#""a""b", `c``d`, [e f], 'g'.'h', é$1"#, r#""a""b", `c``d`, [e f], 'g'.'h', é$1"#),
];

/// Statements, and their trees as printed.
pub fn valid() -> impl Iterator<Item = (String, String)> {
    let canonical = CANONICAL.iter().map(|text| (text.to_lowercase(), text.to_string()));
    let respelt = RESPELT.iter().map(|(text, printed)| (text.to_string(), printed.to_string()));
    let selects = EXPRESSIONS
        .iter()
        .map(|(text, printed)| (format!("select {text}"), format!("SELECT {printed}")));
    canonical.chain(respelt).chain(selects)
}

pub const INVALID: &[&str] = &[
    "select",
    "select 1,",
    "select a b c",
    "select * a",
    "select s.t.*",
    "select a.b.c.d",
    "select 1st",
    "select 1e",
    "select 0x",
    "select x'0'",
    "select 'a",
    "select [a",
    "select ()",
    "select 'f'(1)",
    "select left(1)",
    "select f(distinct *)",
    "select a = b escape c",
    "select a between b or c and d",
    "select case a end",
    "select 1 limit 1 union select 2",
    "(select 1)",
    "values (1) order by 1",
    "select 1 union values (1) limit 1",
    "select * from a on b",
    "select * from a left inner join b",
    "select * from f() indexed by i",
    "select f() over (rows between 1 preceding)",
    "insert into t u values (1)",
    "insert into t default values on conflict do nothing",
    "insert into t values (1) on conflict do nothing on conflict do nothing",
    "update t set t.a = 1",
    "delete t",
    "create table t ()",
    "create table t (check (1), a)",
    "create table t (a default 1 + 2)",
    "create table t (a) without strict",
    "create table t (a, b as (1) kept)",
];

/// SQLite commits to a keyword wherever one can come next.
pub const ONLY_SQLITE_REFUSES: &[&str] = &[
    "select cast from t",
    "select f() over (rows unbounded following)",
    "select a like from t",
    "select (with)",
    "select current_date.a",
    "create table if (a)",
    "insert into t select * from u on conflict do nothing",
];

/// SQLite's parser takes a little that its diagrams do not show.
pub const ONLY_SQLITE_TAKES: &[&str] = &[
    "select * from a left left join b",
    "select * from a outer left join b",
    "create table t (a constraint c)",
    "create table t (a deferrable)",
    "select 0x1g",
    "select #a",
];
