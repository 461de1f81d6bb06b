package com.example;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

import com.example.ShowApplication.Shows;
import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsDataFetchingEnvironment;
import com.netflix.graphql.dgs.DgsDataLoader;
import com.netflix.graphql.dgs.DgsEntityFetcher;
import com.netflix.graphql.dgs.DgsMutation;
import com.netflix.graphql.dgs.DgsQuery;
import com.netflix.graphql.dgs.DgsSubscription;
import com.netflix.graphql.dgs.InputArgument;
import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import org.dataloader.BatchLoaderEnvironment;
import org.dataloader.MappedBatchLoaderWithContext;
import reactor.core.publisher.Flux;

import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.transaction.annotation.Transactional;

@DgsComponent
class ShowFetchers {

	private final Shows shows;

	private final RowFilters filters;

	ShowFetchers(Shows shows, RowFilters filters) {
		this.shows = shows;
		this.filters = filters;
	}

	@DgsQuery
	List<Show> shows() {
		return this.shows.findAll(Sort.by("id"));
	}

	@DgsSubscription
	Flux<Show> premieres() {
		return Flux.fromIterable(shows());
	}

	@DgsEntityFetcher(name = "Show")
	Show entity(Map<String, Object> key) {
		return this.shows.findById(Long.valueOf((String) key.get("id"))).orElseThrow();
	}

	@DgsData(parentType = "Show")
	int budget() {
		return 7;
	}

	@DgsData(parentType = "Show")
	CompletableFuture<Show> next(DgsDataFetchingEnvironment environment) {
		return environment.<Long, Show>getDataLoader("shows").load(environment.<Show>getSource().getId() + 1);
	}

	@DgsData(parentType = "Show")
	CompletableFuture<Long> allowedInLoader(DgsDataFetchingEnvironment environment) {
		return environment.<Long, Long>getDataLoader("counts").load(0L);
	}

	@DgsQuery
	long allowedByParameter(@AllowedRows Specification<Show> allowed) {
		return this.shows.count(allowed);
	}

	@DgsQuery
	long allowedByBean(DgsDataFetchingEnvironment environment) {
		return this.shows
			.count(this.filters.forRequest(environment.getGraphQlContext(), "Show", "read").specification());
	}

	@DgsMutation
	@Transactional
	Show rename(@InputArgument Long id, @InputArgument String title) {
		Show show = this.shows.findById(id).orElseThrow();
		show.setTitle(title);
		return show;
	}

	@DgsMutation
	@Transactional
	Show handOver(@InputArgument Long id, @InputArgument String to, @AllowedRows(action = "update") RowFilter allowed) {
		Show show = this.shows.findById(id).orElseThrow();
		show.setOwner(to);
		return allowed.require(show);
	}

	@DgsDataLoader(name = "shows")
	record ShowLoader(Shows shows) implements MappedBatchLoaderWithContext<Long, Show> {

		@Override
		public CompletionStage<Map<Long, Show>> load(Set<Long> ids, BatchLoaderEnvironment environment) {
			return CompletableFuture.supplyAsync(
					() -> this.shows.findAllById(ids).stream().collect(Collectors.toMap(Show::getId, (show) -> show)));
		}

	}

	@DgsDataLoader(name = "counts")
	record CountLoader(Shows shows, RowFilters filters) implements MappedBatchLoaderWithContext<Long, Long> {

		@Override
		public CompletionStage<Map<Long, Long>> load(Set<Long> keys, BatchLoaderEnvironment environment) {
			Specification<Show> allowed = this.filters.forRequest(environment.getContext(), "Show", "read")
				.specification();
			return CompletableFuture.supplyAsync(() -> Map.of(0L, this.shows.count(allowed)));
		}

	}

}
