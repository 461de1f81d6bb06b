package dev.gatehouse.sample.signin;

import java.security.Principal;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

import dev.gatehouse.sample.accounts.Account;
import dev.gatehouse.sample.accounts.AccountRepository;
import dev.gatehouse.sample.accounts.Role;
import dev.gatehouse.sample.common.ClientException;
import dev.gatehouse.sample.common.UniqueKeys;
import dev.gatehouse.sample.tokens.OwnIssuer;
import dev.gatehouse.sample.tokens.TokenService;
import dev.gatehouse.sample.tokens.TokenService.Tokens;
import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.ViolationCode;

import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

@Controller
@OwnIssuer
class SignInController {

	private final AccountRepository accounts;

	private final PasswordEncoder passwords;

	private final TokenService tokens;

	private final SignInThrottle throttle;

	/** Checked for an unknown name, so that it takes as long as a wrong password. */
	private final String decoyHash;

	SignInController(AccountRepository accounts, PasswordEncoder passwords, TokenService tokens,
			SignInThrottle throttle) {
		this.accounts = accounts;
		this.passwords = passwords;
		this.tokens = tokens;
		this.throttle = throttle;
		this.decoyHash = Objects.requireNonNull(passwords.encode(UUID.randomUUID().toString()));
	}

	@MutationMapping
	@ViolationCode("UsernameTaken")
	Account register(@Argument RegistrationInput input) {
		try {
			return this.accounts
				.save(new Account(input.username(), input.email(), hash(input.password()), Role.CUSTOMER));
		}
		catch (DataIntegrityViolationException ex) {
			Violation taken = Violation.of("UsernameTaken").withMessage("is taken").at("input", "username");
			throw UniqueKeys.isDuplicate(ex) ? new InvalidInputException(taken) : ex;
		}
	}

	@MutationMapping
	Tokens getJWT(@Argument String username, @Argument String password) {
		this.throttle.begin(username);
		Optional<Account> account = username.matches(RegistrationInput.USERNAME)
				? this.accounts.findByUsername(username) : Optional.empty();
		boolean matches = this.passwords.matches(password,
				account.map(Account::getPasswordHash).orElse(this.decoyHash));
		if (!matches || account.isEmpty() || !Password.Check.isReadWhole(password)) {
			throw new ClientException(ClientException.Kind.UNAUTHORIZED, "Wrong username or password");
		}
		this.throttle.succeeded(username);
		return this.tokens.signIn(username, account.get().getPasswordVersion());
	}

	@MutationMapping
	Tokens refreshJWT(@Argument String refreshToken) {
		return this.tokens.read(refreshToken)
			.filter((token) -> this.accounts.findByUsername(token.username())
				.filter((account) -> account.getPasswordVersion() == token.passwordVersion())
				.isPresent())
			.map(this.tokens::refresh)
			.orElseThrow(() -> new ClientException(ClientException.Kind.UNAUTHORIZED,
					"The refresh token is not valid. Sign in again."));
	}

	@MutationMapping
	@Transactional
	Tokens changePassword(@Argument @Password String newPassword, Principal caller) {
		String hash = hash(newPassword);
		Account account = this.accounts.findLockedByUsername(caller.getName())
			.orElseThrow(() -> ClientException.notFound("user"));
		account.changePassword(hash);
		return this.tokens.signIn(account.getUsername(), account.getPasswordVersion());
	}

	private String hash(String password) {
		return Objects.requireNonNull(this.passwords.encode(password));
	}

}
