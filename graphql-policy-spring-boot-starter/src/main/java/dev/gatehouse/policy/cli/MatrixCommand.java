package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

import dev.gatehouse.policy.internal.review.JsonText;
import dev.gatehouse.policy.internal.review.Matrix;
import dev.gatehouse.policy.internal.review.MatrixPage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "matrix",
		description = "Shows principals against guarded fields and actions on rows: allow, deny or conditional.")
final class MatrixCommand extends PolicyCommand {

	@Option(names = { "-f", "--format" }, paramLabel = "FORMAT", description = "text (the default), json or html.")
	Format format = Format.TEXT;

	@Option(names = { "-o", "--output" }, paramLabel = "FILE", description = "Write to this file, in UTF-8.")
	@Nullable Path output;

	@Override
	boolean run(ApplicationOptions.Loaded loaded, PrintWriter out) {
		Matrix matrix = Matrix.of(loaded.setup());
		String text = switch (this.format) {
			case TEXT -> String.join(System.lineSeparator(), matrix.text()) + System.lineSeparator();
			case JSON -> JsonText.write(matrix.toMap()) + System.lineSeparator();
			case HTML -> MatrixPage.render(matrix, loaded.version());
		};
		ProblemPrinter.print(this.spec.commandLine().getErr(), "warning", loaded.settings().notEnforced());
		if (this.output == null) {
			out.print(text);
			return true;
		}
		try {
			Files.write(this.output, text.getBytes(StandardCharsets.UTF_8));
			return true;
		}
		catch (IOException ex) {
			throw InputFiles.unusable(this.output, ex);
		}
	}

	enum Format {

		TEXT, JSON, HTML

	}

}
