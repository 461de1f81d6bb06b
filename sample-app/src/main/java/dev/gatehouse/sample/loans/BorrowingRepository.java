package dev.gatehouse.sample.loans;

import java.util.List;
import java.util.Optional;
import java.util.Set;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.NativeQuery;

interface BorrowingRepository extends JpaRepository<Borrowing, Long>, JpaSpecificationExecutor<Borrowing> {

	Optional<Borrowing> findByBookIdAndReturnedAtIsNull(long bookId);

	@NativeQuery("""
			select * from (
				select borrowing.*, row_number() over (partition by book_id order by id desc) as place
				from borrowing where book_id in (:books) and (returned_at is not null) in (:returned)) ranked
			where place <= :each order by id desc""")
	List<Borrowing> findNewestOfBooks(List<Long> books, Set<Boolean> returned, int each);

}
