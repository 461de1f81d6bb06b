package dev.gatehouse.policy.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

import org.jspecify.annotations.Nullable;

/** The bytes of one file, and the name that reports give it. */
public final class PolicyFile {

	/** The largest file that is read. */
	public static final int MAX_BYTES = 10 * 1024 * 1024;

	private final String name;

	private final byte[] bytes;

	public PolicyFile(String name, byte[] bytes) {
		this.name = name;
		this.bytes = bytes;
	}

	public static PolicyFile of(String name, String json) {
		return new PolicyFile(name, json.getBytes(StandardCharsets.UTF_8));
	}

	/** Reads no more than it takes to tell that a file is too large. */
	public static PolicyFile read(String name, InputStream in) throws IOException {
		return new PolicyFile(name, in.readNBytes(MAX_BYTES + 1));
	}

	/** A short hash of the files' contents, the same on every machine. */
	public static String version(List<PolicyFile> files) {
		try {
			MessageDigest digest = MessageDigest.getInstance("SHA-256");
			for (PolicyFile file : files) {
				digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(file.bytes.length).array());
				digest.update(file.bytes);
			}
			return HexFormat.of().formatHex(digest.digest(), 0, 8);
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException("Every JDK has SHA-256", ex);
		}
	}

	public String name() {
		return this.name;
	}

	/** Decodes the file to the start of a buffer, or reports why not and returns null. */
	@Nullable CharBuffer text(Problems problems) {
		if (this.bytes.length > MAX_BYTES) {
			problems.add(Position.of(this.name),
					"The file is larger than the limit of 10 MB. Split it into several files.");
			return null;
		}
		Charset charset = charset();
		ByteBuffer in = ByteBuffer.wrap(this.bytes);
		CharBuffer out = CharBuffer.allocate(this.bytes.length);
		boolean invalid = charset.newDecoder().decode(in, out, true).isError();
		out.flip();
		while (out.hasRemaining() && out.charAt(0) == '\uFEFF') {
			out.get();
		}
		if (invalid) {
			String text = out.toString();
			int line = 1 + (int) text.chars().filter((c) -> c == '\n').count();
			problems.add(new Position(this.name, line, text.length() - text.lastIndexOf('\n')),
					"The byte 0x" + HexFormat.of().withUpperCase().toHexDigits(in.get()) + " is not valid "
							+ charset.name() + " here. Save the file as UTF-8.");
			return null;
		}
		return out.compact().flip();
	}

	// JSON starts with an ASCII character, so zero bytes show the encoding of an unmarked
	// file.
	private Charset charset() {
		if (at(0) == 0 && at(1) == 0) {
			return Charset.forName("UTF-32BE");
		}
		if (at(2) == 0 && at(3) == 0) {
			return Charset.forName("UTF-32LE");
		}
		if (at(0) == 0 || (at(0) == 0xFE && at(1) == 0xFF)) {
			return StandardCharsets.UTF_16BE;
		}
		if (at(1) == 0 || (at(0) == 0xFF && at(1) == 0xFE)) {
			return StandardCharsets.UTF_16LE;
		}
		return StandardCharsets.UTF_8;
	}

	private int at(int index) {
		return (index < this.bytes.length) ? this.bytes[index] & 0xFF : -1;
	}

}
