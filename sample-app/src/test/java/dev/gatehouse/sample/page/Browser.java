package dev.gatehouse.sample.page;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium and its driver, both from the PATH. Nothing is downloaded. */
final class Browser {

	private Browser() {
	}

	static ChromeDriver open() {
		ChromeOptions options = new ChromeOptions().setBinary(find("chromium"))
			.addArguments("--headless", "--window-size=1180,1300", "--hide-scrollbars", "--disable-gpu",
					"--disable-quic", "--disable-dev-shm-usage", "--no-first-run", "--disable-background-networking",
					"--disable-component-update", "--disable-sync",
					"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
		if ("root".equals(System.getProperty("user.name"))) {
			// Chromium will not start as root otherwise.
			options.addArguments("--no-sandbox");
		}
		return new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(find("chromedriver")).build(),
				options);
	}

	private static File find(String program) {
		return Stream.of(System.getenv("PATH").split(File.pathSeparator))
			.map((folder) -> Path.of(folder, program))
			.filter(Files::isExecutable)
			.findFirst()
			.orElseThrow(() -> new IllegalStateException(program + " is not on the PATH. .ci/services installs it."))
			.toFile();
	}

}
