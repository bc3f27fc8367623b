create type post_status as enum ('draft', 'published');

create table authors (
  id serial primary key,
  name text not null
);

create table posts (
  id serial primary key,
  author_id integer not null references authors,
  title text not null unique,
  status post_status not null default 'draft',
  views bigint not null default 9007199254740993,
  extra jsonb,
  created_at timestamptz not null default '2031-05-06T07:08:09Z'
);

create index on posts (author_id);
create index on posts (status);

insert into authors (name) values ('Ada');
insert into posts (author_id, title, status)
  select 1, 'Post ' || n, (case when n % 2 = 0 then 'published' else 'draft' end)::post_status
  from generate_series(1, 25) as n;
