package com.example;

import java.time.DayOfWeek;
import java.util.Map;
import java.util.function.Predicate;

import dev.gatehouse.validation.ConstraintDirective;
import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.ValidateField;
import graphql.schema.GraphQLInputType;
import jakarta.validation.constraints.Size;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;

@SpringBootApplication
class DeskApplication {

	record Desk(String room, int price) {
	}

	/** Has no setters, so it binds only by the setting below. */
	static class Booking {

		@Size(max = 5)
		private String guest = "";

		private DayOfWeek day = DayOfWeek.MONDAY;

	}

	@Component
	static class Binding implements BeanPostProcessor {

		@Override
		public Object postProcessBeforeInitialization(Object bean, String name) {
			if (bean instanceof AnnotatedControllerConfigurer controllers) {
				controllers.setFallBackOnDirectFieldAccess(true);
				controllers.addFormatterRegistrar((registry) -> registry.addConverter(String.class, DayOfWeek.class,
						(number) -> DayOfWeek.of(Integer.parseInt(number))));
			}
			return bean;
		}

	}

	@InputValidator("BookingInput")
	static class BookingRules {

		@ValidateField
		String guest(String guest) {
			return guest.strip();
		}

	}

	@Component
	static class Even implements ConstraintDirective {

		@Override
		public String definition() {
			return "directive @Even on INPUT_FIELD_DEFINITION";
		}

		@Override
		public Predicate<Object> compile(Map<String, Object> arguments, GraphQLInputType type) {
			return (value) -> (Integer) value % 2 == 0;
		}

	}

	@Controller
	static class DeskController {

		@QueryMapping
		Desk desk() {
			return new Desk("north", 7);
		}

		@MutationMapping
		String book(@Argument Booking input) {
			return input.guest + " on " + input.day;
		}

	}

}
