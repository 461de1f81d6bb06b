package dev.gatehouse.sample.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.sample.support.RunningSample;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

import org.springframework.util.StringUtils;

import static dev.gatehouse.sample.support.Fixtures.newIsbn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class PageIT extends RunningSample {

	private static ChromeDriver browser;

	@BeforeAll
	static void openBrowser() {
		browser = Browser.open();
	}

	@AfterAll
	static void closeBrowser() {
		if (browser != null) {
			browser.quit();
		}
	}

	@BeforeEach
	void openPage() {
		browser.get(anonymous().url("/"));
		awaitLive();
	}

	@AfterEach
	void consoleIsClean() {
		browser.get("about:blank");
		assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
	}

	@Test
	void deniedCellsAreLockedForEveryoneButStaff() throws IOException {
		assertThat(shown("td.priceBought, td.borrowings")).hasSize(10).containsOnly("Locked");
		screenshot("anonymous");
		for (String account : List.of("customer", "librarian")) {
			signIn(account);
			assertThat(shown("td.priceBought, td.borrowings")).hasSize(10).containsOnly("Locked");
		}
		signIn("staff");
		assertThat(shown("td.priceBought")).containsExactly("6.75", "9.10", "13.25", "8.50", "7.99");
		assertThat(shown("td.borrowings")).containsOnlyOnce("customer");
		screenshot("staff");
	}

	@Test
	void rowsAndButtonsComeAndGoWithTheAccount() throws IOException {
		String draft = "Halfway through. Who is in the attic?";
		String monster = "The monster has all the best lines.";
		String hidden = "Spoiler: they marry.";
		String whales = "Skip the chapters on whales at your peril.";
		awaitRows(List.of(monster, whales), List.of(), "Sign in to see them");
		signIn("librarian");
		awaitRows(List.of(monster, hidden, whales), List.of("Delete", "Edit", "Withdraw", "Delete"), "0 in all");
		signIn("staff");
		awaitRows(List.of(monster, hidden, whales), List.of("Hide", "Restore", "Hide"), "3 in all");
		signIn("customer");
		awaitRows(List.of(draft, monster, whales), List.of("Edit", "Publish", "Delete", "Edit", "Withdraw", "Delete"),
				"3 in all");
		assertThat(shown("#borrowings strong")).containsExactly("Jane Eyre", "Moby-Dick", "Frankenstein");
		screenshot("customer");
	}

	@Test
	void newReviewAppearsAsTextAndItsButtonsWork() {
		signIn("customer");
		eventually(() -> assertThat(shown("#total")).containsExactly("3 in all"));
		as("customer")
			.send("mutation { createReview(bookId: \"%s\", text: \"<img src=x>\", draft: true) { id } }"
				.formatted(as("librarian").createBook("Reviewed")))
			.errors()
			.verify();
		eventually(() -> assertThat(shown("#reviews .text")).startsWith("<img src=x>"));
		clickOnNewestReview("Edit");
		browser.switchTo().alert().sendKeys("Better");
		browser.switchTo().alert().accept();
		eventually(() -> assertThat(shown("#reviews .text")).startsWith("Better"));
		clickOnNewestReview("Publish");
		eventually(() -> assertThat(count("review where text = 'Better' and status = 'PUBLISHED'")).isOne());
		clickOnNewestReview("Delete");
		eventually(() -> assertThat(shown("#reviews .text")).hasSize(3).doesNotContain("Better"));
	}

	@Test
	void everyRowOfALongListIsLockedAndOlderBooksFollow() {
		IntStream.range(0, 20).forEach((i) -> as("librarian").createBook("Book " + i));
		openPage();
		assertThat(shown("td.priceBought")).hasSize(20).containsOnly("Locked");
		browser.findElement(By.id("more")).click();
		eventually(() -> assertThat(shown("td.title")).hasSize(25).endsWith("Pride and Prejudice"));
	}

	@Test
	void newBookAppearsAsTextWithoutAReload() {
		as("librarian").createBook("<img src=x> & co");
		eventually(() -> assertThat(shown("tr.new td")).startsWith("<img src=x> & co").endsWith("Locked", "Locked"));
	}

	@Test
	void formMarksEachInvalidInputWhileTypingAndStoresNothing() throws IOException {
		signIn("librarian");
		browser.findElement(By.id("shipper")).sendKeys("Speedy");
		browser.findElement(By.name("books.0.title"))
			.sendKeys("Middlemarch", Keys.TAB, "George Eliot", Keys.TAB, "9780141439549");
		browser.findElement(By.id("add")).click();
		browser.findElement(By.name("books.1.title")).sendKeys("Dracula", Keys.TAB, " ", Keys.TAB, "97801414398");
		eventually(() -> assertThat(invalidInputs())
			.isEqualTo(Map.of("books.1.author", "must not be blank", "books.1.isbn", "invalid ISBN")));
		screenshot("sample");
		browser.findElement(By.name("books.1.author")).sendKeys("Bram Stoker", Keys.TAB, "9780141439549");
		eventually(() -> assertThat(invalidInputs()).isEqualTo(Map.of("books.1.isbn", "belongs to another book")));
		browser.findElement(By.cssSelector("[aria-label='Remove book 1']")).click();
		eventually(() -> assertThat(shown("#outcome")).containsExactly("Ready to import"));
		assertThat(invalidInputs()).isEmpty();
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@Test
	void formSaysWhenTheAccountMayNotImport() {
		signIn("customer");
		eventually(() -> assertThat(shown("#outcome"))
			.containsExactly("Sign in as the librarian or staff to import books."));
	}

	@Test
	void keyboardAloneSignsInAndImports() {
		tabTo("Librarian");
		press(Keys.ENTER);
		awaitAccount("librarian");
		tabTo("Title");
		press("Emma", Keys.ENTER);
		eventually(() -> assertThat(browser.switchTo().activeElement().getAccessibleName()).isEqualTo("Author"));
		press("Jane Austen", Keys.TAB, newIsbn(), Keys.ENTER);
		eventually(() -> assertThat(shown("#outcome")).containsExactly("Imported 1 book"));
		eventually(() -> assertThat(shown("td.title")).startsWith("Emma"));
	}

	@Test
	void everyInputHasALabel() {
		browser.findElement(By.id("add")).click();
		assertThat(browser.findElements(By.cssSelector("input, select"))).extracting(WebElement::getAccessibleName)
			.containsExactly("Shipper", "Title", "Author", "ISBN", "Title", "Author", "ISBN");
	}

	/** The browser can resolve no host name, and a script that failed would be logged. */
	@Test
	void graphiQlRunsAQueryAndASubscriptionWithNoInternet() throws IOException {
		browser.get(anonymous().url("/graphiql"));
		runInGraphiQl("{ shipper(ShipperID: 1) { Phone } }");
		eventually(() -> assertThat(shown(".result-window").get(0)).contains("(503) 555-9831"));
		browser.findElement(By.cssSelector("[aria-label='Show Documentation Explorer']")).click();
		eventually(() -> assertThat(shown(".graphiql-doc-explorer-type-name")).contains("Query", "Subscription"));
		screenshot("graphiql");

		runInGraphiQl("subscription { bookAdded { title } }");
		eventually(() -> {
			as("librarian").createBook("Announced");
			assertThat(shown(".result-window").get(0)).contains("Announced");
		});
	}

	private static void awaitRows(List<String> reviews, List<String> buttons, String total) {
		eventually(() -> {
			assertThat(shown("#reviews .text")).isEqualTo(reviews);
			assertThat(shown("#reviews button")).isEqualTo(buttons);
			assertThat(shown("#total")).containsExactly(total);
		});
	}

	private static void clickOnNewestReview(String label) {
		eventually(() -> browser.findElement(By.xpath("//ul[@id='reviews']/li[1]/button[.='" + label + "']")).click());
	}

	private static void runInGraphiQl(String query) {
		String editor = ".graphiql-query-editor .CodeMirror";
		eventually(() -> assertThat(shown(editor)).hasSize(1));
		browser.executeScript("document.querySelector(arguments[0]).CodeMirror.setValue(arguments[1])", editor, query);
		// GraphiQL takes a moment to parse an edit, and stores it as it does.
		eventually(() -> assertThat(browser.executeScript("return localStorage['graphiql:query']")).isEqualTo(query));
		browser.findElement(By.className("graphiql-execute-button")).click();
	}

	private static void signIn(String account) {
		browser.findElement(By.cssSelector("#accounts [value=" + account + "]")).click();
		awaitAccount(account);
	}

	private static void awaitAccount(String account) {
		eventually(() -> assertThat(shown("[aria-pressed=true]")).containsExactly(StringUtils.capitalize(account)));
		awaitLive();
	}

	private static void awaitLive() {
		eventually(() -> assertThat(shown("#live")).containsExactly("Live"));
	}

	private static void tabTo(String name) {
		for (int i = 0; i < 20 && !name.equals(browser.switchTo().activeElement().getAccessibleName()); i++) {
			press(Keys.TAB);
		}
		assertThat(browser.switchTo().activeElement().getAccessibleName()).isEqualTo(name);
	}

	private static void press(CharSequence... keys) {
		new Actions(browser).sendKeys(keys).perform();
	}

	/** Each marked input's name, with the message that describes it. */
	private static Map<String, String> invalidInputs() {
		return browser.findElements(By.cssSelector("[aria-invalid=true]"))
			.stream()
			.collect(Collectors.toMap((input) -> input.getDomAttribute("name"),
					(input) -> browser.findElement(By.id(input.getDomAttribute("aria-describedby"))).getText()));
	}

	private static List<String> shown(String selector) {
		return browser.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
	}

	private static void eventually(ThrowingRunnable assertion) {
		await().atMost(Duration.ofSeconds(20))
			.ignoreException(StaleElementReferenceException.class)
			.untilAsserted(assertion);
	}

	private static void screenshot(String name) throws IOException {
		Files.write(Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
				browser.getScreenshotAs(OutputType.BYTES));
	}

}
