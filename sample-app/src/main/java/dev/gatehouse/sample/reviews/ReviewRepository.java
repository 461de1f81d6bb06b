package dev.gatehouse.sample.reviews;

import java.util.Optional;

import dev.gatehouse.sample.common.IdCursors;
import dev.gatehouse.sample.common.Pages;
import jakarta.persistence.LockModeType;

import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.data.query.QueryByExampleDataFetcher;
import org.springframework.graphql.data.query.QueryByExampleDataFetcher.QueryByExampleBuilderCustomizer;

/**
 * Answers {@code Query.reviews} and {@code Query.review}. The policy starter adds the
 * caller's rule to their SQL.
 */
@GraphQlRepository
public interface ReviewRepository
		extends JpaRepository<Review, Long>, JpaSpecificationExecutor<Review>, QueryByExampleBuilderCustomizer<Review> {

	@Lock(LockModeType.PESSIMISTIC_WRITE)
	Optional<Review> findLockedById(long id);

	@Override
	default QueryByExampleDataFetcher.Builder<Review, ?> customize(
			QueryByExampleDataFetcher.Builder<Review, ?> builder) {
		return builder.sortBy(IdCursors.ORDER)
			.cursorStrategy(new IdCursors())
			.defaultScrollSubrange(Pages.DEFAULT_SIZE, (forward) -> ScrollPosition.keyset());
	}

}
