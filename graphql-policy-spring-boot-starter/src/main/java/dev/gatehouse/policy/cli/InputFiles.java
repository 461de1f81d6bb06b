package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.JsonText;

/** Reads what the command line names, and says in one line why it cannot. */
final class InputFiles {

	private InputFiles() {
	}

	/** The named files, and those with these endings in the named folders, each once. */
	static List<Path> files(List<Path> paths, List<String> endings) {
		Map<Path, Path> files = new LinkedHashMap<>();
		for (Path path : paths) {
			try {
				for (Path file : Files.isDirectory(path) ? inFolder(path, endings) : List.of(path)) {
					// A pipe, as a shell makes for <(git show ...), has no real path.
					files.putIfAbsent(Files.isRegularFile(file) ? file.toRealPath() : file, file);
				}
			}
			catch (IOException ex) {
				throw unusable(path, ex);
			}
			catch (UncheckedIOException ex) {
				throw unusable(path, Objects.requireNonNull(ex.getCause()));
			}
		}
		return new ArrayList<>(files.values());
	}

	private static List<Path> inFolder(Path folder, List<String> endings) throws IOException {
		try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
			List<Path> found = all.filter(Files::isRegularFile)
				.filter((file) -> endings.stream().anyMatch(file.toString()::endsWith))
				.filter((file) -> StreamSupport.stream(folder.relativize(file).spliterator(), false)
					.noneMatch((step) -> step.toString().startsWith(".")))
				.sorted()
				.toList();
			if (found.isEmpty()) {
				throw new BadInputException(folder + ": The folder has no " + String.join(" or ", endings) + " file.");
			}
			return found;
		}
	}

	/** The named files, and the JSON files in the named folders. */
	static List<PolicyFile> jsonFiles(List<Path> paths) {
		return files(paths, List.of(".json")).stream().map(InputFiles::json).toList();
	}

	private static PolicyFile json(Path file) {
		try (InputStream in = Files.newInputStream(file)) {
			return PolicyFile.read(file.toString(), in);
		}
		catch (IOException ex) {
			throw unusable(file, ex);
		}
	}

	/** A JSON object, given in place or as {@code @file}. */
	static Map<String, Object> object(String option, String value) {
		return value.startsWith("@") ? JsonText.object(json(Path.of(value.substring(1))))
				: JsonText.object(option, value);
	}

	static String text(Path file) {
		try {
			return Files.readString(file);
		}
		catch (IOException ex) {
			throw unusable(file, ex);
		}
	}

	static BadInputException unusable(Path path, IOException ex) {
		if (ex instanceof NoSuchFileException) {
			return new BadInputException(path + ": No such file or folder.");
		}
		if (ex instanceof CharacterCodingException) {
			return new BadInputException(path + ": The file is not UTF-8. Save it as UTF-8.");
		}
		return new BadInputException(
				path + ": " + ((ex instanceof AccessDeniedException) ? "Permission denied" : ex.getMessage()) + ".");
	}

}
