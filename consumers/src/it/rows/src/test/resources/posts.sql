delete from post_tags;
delete from post_reviewers;
delete from post;
delete from author;
insert into author (id, login) values (1, 'ann'), (2, 'bob');
insert into post (id, title, status, stars, written, author_id) values
  (1, 'a', 'DRAFT', 1, timestamp '2020-01-01 00:00:00', 2),
  (2, 'b', 'DRAFT', 3, current_timestamp, 1),
  (3, 'c', 'PUBLISHED', 5, timestamp '2021-01-01 00:00:00', 2),
  (4, 'd', null, null, null, null),
  (5, 'e', 'PUBLISHED', 2, current_timestamp, 1);
insert into post_reviewers (post_id, reviewers_id) values (3, 1), (3, 2), (4, 1), (5, 2);
insert into post_tags (post_id, tags) values (1, 'java'), (1, 'secret'), (2, 'java'), (3, 'sql');
