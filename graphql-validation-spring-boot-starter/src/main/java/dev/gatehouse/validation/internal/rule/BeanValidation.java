package dev.gatehouse.validation.internal.rule;

import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;

/**
 * The application's Bean Validation.
 *
 * @param validator the application's own validator
 * @param factory the source of messages, the clock and the built-in checks
 * @param derivable whether the factory is the one behind the validator, so that an equal
 * validator can be made from it
 */
public record BeanValidation(Validator validator, ValidatorFactory factory, boolean derivable) {

}
