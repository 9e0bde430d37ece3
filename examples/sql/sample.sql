-- A lending library. Many of its names are keywords too: key, row, last, action, end.
create table if not exists book (
    key integer primary key autoincrement,
    title text not null collate nocase,
    row int check (row between 1 and 40),
    sequel_to integer references book (key) on delete set null,
    unique (title, row) on conflict ignore
) strict;

create table loan (book, reader, action default 'lent', start, end, days as (end - start));

insert into book (title, row) values ('Emma', 3), ('Les Misérables', 12)
    on conflict (title, row) do update set row = excluded.row + 1
    returning key;

/* Each book of a series, with how its loans add up. */
with recursive series (key, place) as (
    select key, 1 from book where sequel_to isnull
    union all
    select book.key, place + 1 from book join series on sequel_to = series.key
)
select title, place, max(end) last, sum(count(*)) over earlier total
from series natural join book left join loan on loan.book = key
where title not like 'The %' and action in ('lent', 'renewed')
group by key
window earlier as (order by place rows between unbounded preceding and current row)
order by last desc nulls last
limit 10;

update loan set action = case when days > 28 then 'late' else action end where reader = :reader;

delete from book where not exists (select 1 from loan where book = key);
