insert into book (title, author, isbn, isbn13, price_bought, shipper_id, version) values
    ('Pride and Prejudice', 'Jane Austen', '9780141439518', '9780141439518', 7.99, 1, 0),
    ('Frankenstein', 'Mary Shelley', '9780141439471', '9780141439471', 8.50, 1, 0),
    ('Moby-Dick', 'Herman Melville', '9780142437247', '9780142437247', 13.25, 2, 0),
    ('Jane Eyre', 'Charlotte Bronte', '9780141441146', '9780141441146', 9.10, 3, 0),
    ('Great Expectations', 'Charles Dickens', '9780141439563', '9780141439563', 6.75, 2, 0);

insert into borrowing (book_id, borrower, borrowed_at, due_on, returned_at)
select id, 'customer', current_timestamp - interval '30' day, current_date - interval '16' day,
       current_timestamp - interval '20' day
from book where title in ('Frankenstein', 'Moby-Dick');

insert into borrowing (book_id, borrower, borrowed_at, due_on)
select id, 'customer', current_timestamp, current_date + interval '14' day
from book where title = 'Jane Eyre';

insert into review (book_id, writer, text, status) values
    (3, 'librarian', 'Skip the chapters on whales at your peril.', 'PUBLISHED'),
    (1, 'librarian', 'Spoiler: they marry.', 'HIDDEN'),
    (2, 'customer', 'The monster has all the best lines.', 'PUBLISHED'),
    (4, 'customer', 'Halfway through. Who is in the attic?', 'DRAFT');
