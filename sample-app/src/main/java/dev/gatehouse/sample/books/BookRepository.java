package dev.gatehouse.sample.books;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import dev.gatehouse.sample.common.ClientException;
import dev.gatehouse.sample.common.NodeType;
import jakarta.persistence.LockModeType;

import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

public interface BookRepository extends JpaRepository<StoredBook, Long> {

	List<StoredBook> findByOrderById(Limit limit);

	@Query("""
			from StoredBook
			where title ilike %?#{escape([0])}% escape ?#{escapeCharacter()}
			   or author ilike %?#{escape([0])}% escape ?#{escapeCharacter()}
			order by id""")
	List<StoredBook> search(String text, Limit limit);

	@Query("select isbn13 from StoredBook where isbn13 in :candidates")
	Set<String> findTakenIsbns(Collection<String> candidates);

	@NativeQuery("""
			select * from (
				select book.*, row_number() over (partition by shipper_id order by id desc) as place
				from book where shipper_id in (:shippers)) ranked
			where place <= :each order by id desc""")
	List<StoredBook> findNewestOfShippers(List<Long> shippers, int each);

	@Lock(LockModeType.PESSIMISTIC_WRITE)
	Optional<StoredBook> findLockedById(long id);

	/** The book of each row, in one query. A book deleted meanwhile is left out. */
	default <T> Map<T, Book> findBookOfEach(List<T> rows, Function<T, Long> bookKey) {
		Map<Long, Book> byKey = findAllById(rows.stream().map(bookKey).distinct().toList()).stream()
			.map(StoredBook::toBook)
			.collect(Collectors.toMap(Book::key, Function.identity()));
		Map<T, Book> byRow = new HashMap<>();
		rows.forEach((row) -> byRow.computeIfAbsent(row, bookKey.andThen(byKey::get)));
		return byRow;
	}

	default StoredBook require(String id) {
		return NodeType.BOOK.key(id).flatMap(this::findById).orElseThrow(() -> ClientException.notFound("book"));
	}

	/**
	 * Like {@link #require}, and keeps others from changing the book until the
	 * transaction ends.
	 */
	default StoredBook lock(String id) {
		return NodeType.BOOK.key(id).flatMap(this::findLockedById).orElseThrow(() -> ClientException.notFound("book"));
	}

}
