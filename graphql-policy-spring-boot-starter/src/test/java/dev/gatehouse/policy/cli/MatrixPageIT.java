package dev.gatehouse.policy.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

import static org.assertj.core.api.Assertions.assertThat;

/** Opens the page in headless Chromium, which comes with its driver from the PATH. */
class MatrixPageIT extends CliFixture {

	private static final String POSTS = "src/test/resources/posts/";

	private static ChromeDriver browser;

	@BeforeAll
	static void openBrowser() {
		ChromeOptions options = new ChromeOptions().setBinary(program("chromium"))
			.addArguments("--headless", "--window-size=1100,960", "--hide-scrollbars", "--disable-gpu",
					"--disable-dev-shm-usage", "--disable-background-networking", "--disable-component-update",
					"--host-resolver-rules=MAP * ~NOTFOUND");
		if ("root".equals(System.getProperty("user.name"))) {
			options.addArguments("--no-sandbox");
		}
		browser = new ChromeDriver(
				new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build(), options);
	}

	private static File program(String name) {
		return Stream.of(System.getenv("PATH").split(File.pathSeparator))
			.map((folder) -> new File(folder, name))
			.filter(File::canExecute)
			.findFirst()
			.orElseThrow(() -> new IllegalStateException(name + " is not on the PATH. .ci/services installs it."));
	}

	@AfterAll
	static void closeBrowser() {
		if (browser != null) {
			browser.quit();
		}
	}

	// A script or style that the page's own security policy refuses would show here.
	@AfterEach
	void consoleIsClean() {
		assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
	}

	private void open(String policies) {
		Path page = this.folder.resolve("matrix.html");
		run("matrix", "-s", POSTS + "schema.graphqls", "-p", policies, "-f", "html", "-o", page.toString()).is(0);
		browser.get(page.toUri().toString());
	}

	private static List<String> shown(String selector) {
		return browser.findElements(By.cssSelector(selector))
			.stream()
			.filter(WebElement::isDisplayed)
			.map((element) -> element.getText().replace('\n', ' '))
			.toList();
	}

	private static WebElement cell(String line, int column) {
		return browser.findElement(By.xpath("//tbody/tr[starts-with(th, '%s')]/td[%d]".formatted(line, column)));
	}

	@Test
	void actionsShowTheirConditionsAndASelectedCellItsReason() throws IOException {
		open(POSTS + "policies.json");
		assertThat(cell("Post:read", 1).getText()).contains("conditional", "status equals \"PUBLISHED\"");
		cell("Post:update", 2).click();
		assertThat(shown("#subject")).containsExactly("authenticated on Post:update: conditional");
		assertThat(shown("#details").get(0)).contains("allow if the object's author.login equals claim sub",
				"deny if the object's locked equals true");
		Files.write(Path.of("target", "matrix.png"), browser.getScreenshotAs(OutputType.BYTES));
	}

	@Test
	void searchNarrowsLinesAndColumnsAndArrowKeysSkipWhatIsHidden() {
		open(POSTS + "policies.json");
		browser.findElement(By.id("fields")).sendKeys("locked");
		assertThat(shown("tbody th")).containsExactly("Post:update rows", "Post:delete rows");
		assertThat(shown("#count")).containsExactly("2 of 11 shown");
		cell("Post:update", 2).click();
		browser.switchTo().activeElement().sendKeys(Keys.ARROW_RIGHT);
		browser.switchTo().activeElement().sendKeys(Keys.ARROW_DOWN);
		assertThat(shown("#subject")).containsExactly("role:editor on Post:delete: conditional");
		browser.findElement(By.id("principals")).sendKeys("anonym");
		assertThat(shown("thead th")).containsExactly("Field or action", "anonymous");
		assertThat(shown("#empty")).containsExactly("Nothing matches.");
	}

	@Test
	void markupInNamesAndLiteralsStaysText() {
		open(file("p.json", """
				[{'id': '<i>id</i>', 'description': '\\"><img src=x>', 'principal': 'role:<b>r</b>',
				  'conditions': {'where': {'title': '</td><script>document.title=1</script>{{script}}'}},
				  'allow': {'Post': {'rows': 'read'}}}]"""));
		cell("Post:read", 3).click();
		assertThat(browser.findElements(By.cssSelector("i, b, img, table script"))).isEmpty();
		assertThat(browser.getTitle()).isEqualTo("Who can do what");
		assertThat(shown("td.selected").get(0)).contains("<i>id</i>", "<script>document.title=1</script>{{script}}");
		assertThat(shown("footer").get(0)).contains("role:<b>r</b> on", "\"><img src=x>");
	}

}
