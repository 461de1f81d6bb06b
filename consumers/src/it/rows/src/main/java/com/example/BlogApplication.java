package com.example;

import java.util.List;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import jakarta.persistence.EntityManager;
import jakarta.validation.constraints.NotBlank;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.Repository;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
class BlogApplication {

	@GraphQlRepository
	interface Posts extends JpaRepository<Post, Long>, JpaSpecificationExecutor<Post> {

	}

	@GraphQlRepository(typeName = "Article")
	interface Articles extends Repository<Post, Long>, QuerydslPredicateExecutor<Post> {

	}

	@Controller
	static class PostController {

		private final Posts posts;

		private final EntityManager entities;

		PostController(Posts posts, EntityManager entities) {
			this.posts = posts;
			this.entities = entities;
		}

		@QueryMapping
		List<Post> unfiltered() {
			return this.posts.findAll(Sort.by("id"));
		}

		/** Gives no rows, so nothing but the query can have left any out. */
		@QueryMapping
		List<String> titles(@AllowedRows(type = "Post") Specification<Post> allowed) {
			return this.posts.findAll(allowed, Sort.by("id")).stream().map(Post::getTitle).toList();
		}

		@MutationMapping
		@Transactional
		Post rename(@Argument long id, @Argument @NotBlank String title) {
			Post post = this.posts.findById(id).orElseThrow();
			post.setTitle(title);
			return post;
		}

		@MutationMapping
		@Transactional
		Post handOver(@Argument long id, @Argument long author, @AllowedRows(action = "update") RowFilter allowed) {
			Post post = this.posts.findById(id).orElseThrow();
			post.setAuthor(this.entities.find(Author.class, author));
			return allowed.require(post);
		}

		@MutationMapping
		@Transactional
		long deleteMine(@AllowedRows(type = "Post", action = "delete") Specification<Post> allowed) {
			List<Post> mine = this.posts.findAll(allowed);
			this.posts.deleteAll(mine);
			return mine.size();
		}

	}

}
