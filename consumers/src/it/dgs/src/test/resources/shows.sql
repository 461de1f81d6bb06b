delete from show;
insert into show (id, title, owner, released) values (1, 'a', 'ann', false), (2, 'b', 'bob', true), (3, 'c', 'bob', false);
