package com.example;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;

@SpringBootApplication
class ShopApplication {

	@Bean
	SecurityFilterChain security(HttpSecurity http) throws Exception {
		return http.authorizeHttpRequests((requests) -> requests.requestMatchers("/graphql").permitAll()).build();
	}

	record Book(String title, int cost) {
	}

	@Controller
	static class ShopController {

		@QueryMapping
		Book book() {
			return new Book("Emma", 7);
		}

		@QueryMapping
		int sales() {
			return 3;
		}

	}

}
